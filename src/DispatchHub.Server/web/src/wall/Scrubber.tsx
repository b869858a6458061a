import { useComputed } from '@preact/signals';
import { useEffect, useState } from 'preact/hooks';
import { t } from '../common/language';
import { addDays, dateInWords, day, minute } from '../common/zone';
import { showMoment } from './state/focus';
import { desk, zone } from './state/picture';
import { view } from './state/view';

const step = 10;
/** Playing shows half a minute of the past every half second. */
const [playStep, playEveryMs] = [30, 500];

/** Drags through the last 24 hours, or through the picked day. Its right end is the present. */
export function Scrubber() {
  const [playing, setPlaying] = useState(false);
  const [present, setPresent] = useState<number>();
  const reported = useComputed(() => {
    const clock = desk.clock.value;
    return clock && clock.mode !== 'playback' ? clock.now - (clock.now % minute) : undefined;
  }).value;
  useEffect(() => setPresent((last) => reported ?? last), [reported]);

  const at = view.at.value;
  // An address may open in playback, with no word of the present.
  const date = view.day.value ?? (present === undefined && at !== undefined ? zone.value.date(at) : undefined);
  const end = Math.min(date ? zone.value.parse(addDays(date, 1)) - step : Infinity, present ?? Infinity) || Infinity;
  const start = date ? zone.value.parse(date) : end - day;
  const moveTo = (time: number) => showMoment(time >= end ? undefined : time);

  useEffect(() => {
    if (at === undefined) setPlaying(false);
    if (!playing || at === undefined) return;
    const timer = setTimeout(() => moveTo(at + playStep), playEveryMs);
    return () => clearTimeout(timer);
  }, [playing, at]);

  if (!(start < end && Number.isFinite(end))) return null;
  return (
    <div class="scrubber desk-only">
      <button class="small" disabled={at === undefined} onClick={() => setPlaying(!playing)}>
        {playing ? t('Pause', 'Пауза') : t('Play', 'Відтворити')}
      </button>
      <time>
        {dateInWords(zone.value.date(start))} {zone.value.clock(start)}
      </time>
      <input
        type="range"
        aria-label={t('Playback', 'Відтворення')}
        aria-valuetext={zone.value.exactClock(at ?? end)}
        min={start}
        max={end}
        step={step}
        value={at ?? end}
        onInput={(event) => moveTo(event.currentTarget.valueAsNumber)}
      />
      <time>{zone.value.clock(at ?? end)}</time>
    </div>
  );
}
