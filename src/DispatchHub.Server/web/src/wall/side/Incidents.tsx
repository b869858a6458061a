import { trainOf } from '../../common/graph/sheet';
import { say, t } from '../../common/language';
import { showIncident } from '../state/focus';
import { desk } from '../state/picture';
import { view } from '../state/view';
import { Section } from './Section';
import { When } from './When';

export function Incidents() {
  const { items = [] } = desk.incidents.value ?? {};
  return (
    <Section name="incidents" title={t('Incidents', 'Інциденти')} aside={items.length > 0 && t('costliest first', 'спершу найбільші')}>
      {items.length === 0 && <p class="nothing">{t('No time has been lost on this line.', 'На цій дільниці втрат часу немає.')}</p>}
      <ul>
        {items.map((incident) => {
          const chosen = incident.key === view.incident.value;
          const trains = incident.runs.map(trainOf);
          return (
            <li key={incident.key}>
              <button class="item" aria-current={chosen} onClick={() => showIncident(chosen ? undefined : incident)}>
                <When time={incident.start} />
                <span class="words">
                  <span class="one-line" title={say(incident.cause)}>
                    <b class="warn">{incident.letter}</b> {say(incident.cause)}
                  </span>
                  <small class={chosen ? '' : 'one-line'}>
                    {chosen || trains.length === 1 ? trains.join(', ') : `${t('trains', 'поїздів')}: ${trains.length}`} ·{' '}
                    {say(incident.place)}
                  </small>
                </span>
                <b>
                  {incident.minutes} <small>{t('min', 'хв')}</small>
                </b>
              </button>
            </li>
          );
        })}
      </ul>
    </Section>
  );
}
