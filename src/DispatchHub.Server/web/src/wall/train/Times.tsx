import { t } from '../../common/language';
import { minute, secondsOf } from '../../common/zone';
import { mayTake, openAction } from '../actions/dialogs';
import { zone } from '../state/picture';
import { nameOf } from '../state/reference';
import type { Actual, CallItem, RunDetail, RunItem } from './detail';

const sourceOf = ({ source }: Actual) =>
  ({
    reported: t('reported', 'повідомлено'),
    gps: 'GPS',
    circuit: t('track circuit', 'рейкове коло'),
    dispatcher: t('dispatcher', 'диспетчер'),
  })[source];

const exactly = (actual: Actual) => `${zone.value.exactClock(secondsOf(actual.at))} (${sourceOf(actual)})`;

/** Planned against actual. An actual time is a click from being corrected. */
export function Times({ detail: { run, discrepancies } }: { detail: RunDetail }) {
  return (
    <>
      <table class="times">
        <thead>
          <tr>
            <th rowSpan={2}>{t('Station', 'Станція')}</th>
            <th colSpan={2}>{t('Arrival', 'Прибуття')}</th>
            <th colSpan={2}>{t('Departure', 'Відправлення')}</th>
          </tr>
          <tr>{[0, 1].flatMap((i) => [<th key={`p${i}`}>{t('plan', 'план')}</th>, <th key={`a${i}`}>{t('actual', 'факт')}</th>])}</tr>
        </thead>
        <tbody>
          {run.calls.map((call, i) => (
            <tr key={i}>
              <th scope="row" title={nameOf(call.station)}>
                {nameOf(call.station)} <small>{call.track}</small>
              </th>
              <Time run={run} call={call} side="arrival" />
              <Time run={run} call={call} side="departure" />
            </tr>
          ))}
        </tbody>
      </table>
      {discrepancies.map(({ station, kept, other }, i) => (
        <p key={i} class="warn">
          {t('Sources differ:', 'Джерела розходяться:')} {nameOf(station)}, {exactly(kept)} / {exactly(other)}
        </p>
      ))}
    </>
  );
}

function Time({ run, call, side }: { run: RunItem; call: CallItem; side: 'arrival' | 'departure' }) {
  const [written, actual] = side === 'arrival' ? [call.plannedArrival, call.arrival] : [call.plannedDeparture, call.departure];
  if (!written) return <td colSpan={2} />;
  const planned = secondsOf(written);
  if (call.cancelled === side || call.cancelled === 'both')
    return (
      <td colSpan={2} class="soft">
        <s>{zone.value.clock(planned)}</s>
      </td>
    );

  const at = actual ? secondsOf(actual.at) : planned;
  const late = Math.floor((at - planned) / minute);
  const visit = run.calls.slice(0, run.calls.indexOf(call) + 1).filter(({ station }) => station === call.station).length;
  const correct = () => openAction('correct', { date: run.date, train: run.train, station: call.station, kind: side, at, visit });
  return (
    <>
      <td class="soft">{zone.value.clock(planned)}</td>
      <td>
        <button title={actual ? exactly(actual) : t('Enter the time', 'Ввести час')} disabled={!mayTake('correct')} onClick={correct}>
          {actual ? zone.value.clock(at) : '–'}
          {late > 0 && <sup class="warn">+{late}</sup>}
        </button>
      </td>
    </>
  );
}
