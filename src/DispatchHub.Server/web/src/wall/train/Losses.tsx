import { useState } from 'preact/hooks';
import { say, t } from '../../common/language';
import { Problem } from '../../common/Problem';
import { useApi } from '../../common/useApi';
import { secondsOf } from '../../common/zone';
import { ActionButton } from '../actions/ActionButton';
import { showIncident } from '../state/focus';
import { desk, zone } from '../state/picture';
import { reference } from '../state/reference';
import type { LossItem, RunDetail, RunItem } from './detail';

export function Losses({ detail: { run, losses } }: { detail: RunDetail }) {
  return (
    <ul class="losses">
      {losses.map((loss, i) => (
        <Loss key={`${i} ${loss.incident}`} run={run} loss={loss} />
      ))}
    </ul>
  );
}

function Loss({ run: { date, train }, loss }: { run: RunItem; loss: LossItem }) {
  const [open, setOpen] = useState(false);
  const department = reference.value.departments.find(({ id }) => id === loss.department);
  const incident = desk.incidents.value?.items.find(({ key, runs }) => key === loss.incident && runs.length > 1);
  const step = { date, train, from: loss.from, to: loss.to, cause: loss.cause, department: loss.department };
  return (
    <li>
      <b class="warn">
        +{loss.minutes} · {loss.needsCause ? '?' : department ? `${department.code} ${say(department.name)}` : loss.department}
      </b>
      <p>{say(loss.explanation)}</p>
      {loss.note && <q>{loss.note}</q>}
      {loss.awaitsCommission && <small>{t('Awaits the commission.', 'Очікує рішення комісії.')}</small>}
      <div class="links desk-only">
        <ActionButton type="cause" preset={step}>{t('Cause', 'Причина')}</ActionButton>
        <ActionButton type="dispute" preset={step}>{t('Dispute', 'Оскаржити')}</ActionButton>
        <ActionButton type="ruling" preset={step}>{t('Ruling', 'Рішення')}</ActionButton>
        {loss.evidence.length > 0 && (
          <button aria-expanded={open} onClick={() => setOpen(!open)}>
            {t('Evidence', 'Докази')}
          </button>
        )}
        {incident && <button onClick={() => showIncident(incident)}>{t('All trains held', 'Усі затримані')}</button>}
      </div>
      {open && <Evidence ids={loss.evidence} />}
    </li>
  );
}

/** More would not fit in an address. */
const mostEvents = 40;

function Evidence({ ids }: { ids: string[] }) {
  type Raw = { device: string; seq: number; time: string } & Record<string, unknown>;
  const query = new URLSearchParams(ids.slice(0, mostEvents).map((id) => ['id', id]));
  const { data, error } = useApi<{ items: { id: string; event: Raw }[] }>(`/api/v1/events?${query}`);
  return (
    <div class="evidence">
      <Problem text={error} />
      {data?.items.map(({ id, event: { device, seq, time, ...fields } }) => (
        <p key={id}>
          <time>{zone.value.exactClock(secondsOf(time) || 0)}</time> {device}:{seq}
          <small>
            {Object.values(fields)
              .map((value) => (typeof value === 'string' ? value : JSON.stringify(value)))
              .join(' · ')}
          </small>
        </p>
      ))}
    </div>
  );
}
