import { say, t } from '../../common/language';
import { secondsOf } from '../../common/zone';
import { forms, type Form } from '../actions/catalogue';
import { mayTake, openAction } from '../actions/dialogs';
import { When } from '../side/When';
import { zone } from '../state/picture';
import { nameOf, reference } from '../state/reference';
import type { Entry, RunDetail } from './detail';

function inWords(entry: Entry): string {
  const stations = new Set([entry.station, entry.from, entry.to].filter((code) => code !== undefined));
  const causes = (entry.shares?.map(({ cause }) => cause) ?? [entry.cause]).map((id) => {
    const cause = reference.value.causes.find((known) => known.id === id);
    return cause ? say(cause.name) : id;
  });
  const time = entry.at && zone.value.clock(secondsOf(entry.at));
  return [[...stations].map(nameOf).join(' – '), ...causes, time, entry.as, entry.with, entry.path].filter(Boolean).join(' · ');
}

/** Every entry about the run, with the replaced and the withdrawn. */
export function History({ detail: { history, idleCauses } }: { detail: RunDetail }) {
  const titles: Record<string, Form | undefined> = forms();
  const idle = new Set(idleCauses.map((entry) => JSON.stringify(entry)));
  return history.length === 0 ? null : (
    <>
      <h2>{t('Entries', 'Записи')}</h2>
      <ul class="history">
        {history.map(({ id, event, withdrawal }) => (
          <li key={id} class={withdrawal ? 'soft' : ''}>
            <When time={secondsOf(event.time)} /> <b>{titles[event.type]?.title ?? event.type}</b> <span class="soft">{event.author}</span>
            <p>{inWords(event)}</p>
            {event.note && <q>{event.note}</q>}
            {idle.has(JSON.stringify(event)) && <small>{t('No time was lost there.', 'Там час не втрачено.')}</small>}
            {withdrawal ? (
              <small>
                {t('Withdrawn', 'Відкликано')} {withdrawal.author && `· ${withdrawal.author}`}
              </small>
            ) : (
              mayTake(event.type) && (
                <div class="links desk-only">
                  <button onClick={() => openAction('withdraw', { event: id })}>{t('Withdraw', 'Відкликати')}</button>
                </div>
              )
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
