import { useComputed } from '@preact/signals';
import { around, lengthOf } from '../common/graph/span';
import { t } from '../common/language';
import { addDays, hour } from '../common/zone';
import { ActionButton } from './actions/ActionButton';
import { openDialog } from './actions/dialogs';
import { FindTrain } from './FindTrain';
import { enterKiosk } from './kiosk';
import { showDay, showLine, span } from './state/focus';
import { graph, now, shownDay } from './state/picture';
import { view } from './state/view';

const zoomHours = [1, 2, 4, 8, 12, 24];

export function Toolbar() {
  const [layout, day] = [graph.layout.value, view.day.value ?? shownDay.value];
  const present = useComputed(() => [view.day, view.at, view.from].every((choice) => choice.value === undefined)).value;
  const hours = useComputed(() => zoomHours.find((hours) => Math.abs(hours * hour - lengthOf(span.value)) < 60)).value;
  if (!layout || !day) return null;

  const zoom = (hours: number) => {
    if (view.from.value === undefined && now.value !== undefined) view.hours.value = hours;
    else span.value = around((span.value.from + span.value.to) / 2, hours * hour);
  };
  return (
    <div class="toolbar desk-only">
      <select aria-label={t('Line', 'Дільниця')} value={layout.line} onChange={(event) => showLine(event.currentTarget.value)}>
        {layout.lines.map(({ id, from, to }) => (
          <option key={id} value={id}>
            {id.includes(from) ? id : `${from} – ${to} (${id})`}
          </option>
        ))}
      </select>
      <div class="joined">
        <button aria-label={t('Day before', 'Попередня доба')} onClick={() => showDay(addDays(day, -1))}>
          ‹
        </button>
        <input
          type="date"
          aria-label={t('Day', 'Доба')}
          min="1970-01-02"
          max="2199-12-30"
          value={day}
          onChange={({ currentTarget: input }) => input.value && input.validity.valid && showDay(input.value)}
        />
        <button aria-label={t('Day after', 'Наступна доба')} onClick={() => showDay(addDays(day, 1))}>
          ›
        </button>
      </div>
      <button class={present ? '' : 'primary'} disabled={present} onClick={() => showDay(undefined)}>
        {t('Now', 'Зараз')}
      </button>
      <div class="joined" role="group" aria-label={t('Hours in view', 'Годин на екрані')}>
        {zoomHours.map((choice) => (
          <button key={choice} aria-current={choice === hours} onClick={() => zoom(choice)}>
            {choice}
            {choice === 24 && t(' h', ' год')}
          </button>
        ))}
      </div>
      <FindTrain />
      <span class="gap" />
      <ActionButton type="cause">{t('Record…', 'Записати…')}</ActionButton>
      <button class="quiet" onClick={enterKiosk}>
        {t('Kiosk', 'Табло')}
      </button>
      <button class="quiet" aria-label={t('Key and shortcuts', 'Позначення та клавіші')} onClick={() => openDialog({ kind: 'legend' })}>
        ?
      </button>
    </div>
  );
}
