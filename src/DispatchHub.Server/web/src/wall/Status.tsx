import { t } from '../common/language';
import { dateInWords, minute } from '../common/zone';
import { showDay, showLine } from './state/focus';
import { refusal, staleFor } from './state/link';
import { desk, graph, mode, zone } from './state/picture';

/** A live line that has sent nothing for this long is worth a word. */
const quietAfter = 15 * minute;

export function Status() {
  const clock = desk.clock.value;
  if (!clock) return null;
  const { lastEvent } = clock;
  const stale = staleFor.value !== undefined;
  const quiet = clock.mode === 'live' && lastEvent !== undefined && clock.now - lastEvent > quietAfter;
  const words = {
    live: quiet ? `${t('No events since', 'Подій немає з')} ${zone.value.clock(lastEvent)}` : t('Live', 'Наживо'),
    latest: t('Latest recorded day', 'Остання записана доба'),
    day: t('Whole day', 'Уся доба'),
    playback: t('Playback', 'Відтворення'),
  };

  return (
    <>
      <h1 class="one-line">{graph.layout.value?.railway}</h1>
      <span class={`mode ${stale ? 'stale' : quiet ? 'quiet' : clock.mode}`} role="status">
        {stale ? t('No link', 'Немає зв’язку') : words[clock.mode]}
      </span>
      <span class="date">{dateInWords(clock.mode === 'day' ? clock.day : zone.value.date(clock.now))}</span>
      {clock.mode !== 'day' && <time class="clock">{zone.value.exactClock(clock.now)}</time>}
    </>
  );
}

/** Says across the whole screen that what is under it cannot be trusted. */
export function Warning() {
  if (refusal.value !== undefined) {
    const reset = () => {
      showLine(undefined);
      showDay(undefined);
    };
    return (
      <div class="warning" role="alert">
        {refusal.value} <button onClick={reset}>{t('Show the present', 'Показати поточний стан')}</button>
      </div>
    );
  }

  const [seconds, clock] = [staleFor.value, desk.clock.value];
  if (seconds === undefined) return null;
  const frozen = clock && mode.value === 'live' ? ` ${t('It stopped at', 'Воно зупинилося о')} ${zone.value.exactClock(clock.now)}.` : '';
  return (
    <div class="warning" role="alert">
      <b>{clock ? t('The picture is stale.', 'Зображення застаріло.') : t('No answer from the server.', 'Сервер не відповідає.')}</b>
      {frozen} {t('Reconnecting…', 'Відновлюємо зв’язок…')}
      <span aria-hidden="true">
        {Math.floor(seconds / minute)}:{String(seconds % minute).padStart(2, '0')}
      </span>
    </div>
  );
}
