import { say, t } from '../common/language';
import type { Diagram } from './study';

const wholeDay = 1440;

export function DiagramCard({ diagram }: { diagram: Diagram }) {
  const { minutes, lanes, bars } = diagram;
  const step = [1, 2, 5, 10, 30, 60].find((length) => minutes / length <= 20) ?? 120;
  const ticks = Array.from({ length: Math.ceil(minutes / step) }, (_, index) => index * step);
  const share = (minute: number) => `${(100 * minute) / minutes}%`;
  const tickLabel = (minute: number) => (minutes === wholeDay ? `${String(minute / 60).padStart(2, '0')}:00` : minute);
  return (
    <section class="card wide" aria-label={say(diagram.title)}>
      <h2>{say(diagram.title)}</h2>
      <div class="scrolls" tabIndex={0}>
        <div class="diagram" style={{ '--step': share(step) }}>
          <span class="soft">{minutes === wholeDay ? '' : t('min', 'хв')}</span>
          <div class="scale soft">
            {ticks.map((minute) => <span key={minute} style={{ left: share(minute) }}>{tickLabel(minute)}</span>)}
          </div>
          {lanes.map((name, lane) => [
            <span key={`name ${lane}`} class="soft number">{name}</span>,
            <div key={lane} class="lane">
              {bars.filter((bar) => bar.lane === lane).map(({ category, start, end, label, detail }, index) => (
                <span key={index} class={category} title={say(detail)} style={{ left: share(start), width: share(end - start) }}>
                  {say(label)}
                </span>
              ))}
            </div>,
          ])}
        </div>
      </div>
    </section>
  );
}
