import { say, t } from '../../common/language';
import { Problem } from '../../common/Problem';
import { may } from '../../sign-in/session';
import { useAct } from '../actions/act';
import { showTrain } from '../state/focus';
import type { Alert } from '../state/messages';
import { desk, mode, shownDay } from '../state/picture';
import { Section } from './Section';
import { When } from './When';

export function Alerts() {
  const { items = [], count = 0 } = desk.alerts.value ?? {};
  const { act, problem } = useAct();
  // The date files the entry with the day on the screen, which may be long past.
  const acknowledge = (alerts: Alert[]) => act(...alerts.map(({ key }) => ({ type: 'acknowledge', alert: key, date: shownDay.value })));
  const fresh = items.filter((alert) => !alert.acknowledged);
  const canAct = may('dispatch') && mode.value !== 'playback';
  if (mode.value === 'day') return null;

  return (
    <Section
      name="alerts"
      title={t('Alerts', 'Тривоги')}
      count={fresh.length === items.length ? count : fresh.length}
      aside={
        canAct &&
        fresh.length > 1 && (
          <button class="quiet desk-only" onClick={() => void acknowledge(fresh)}>
            {t('Acknowledge all', 'Підтвердити всі')}
          </button>
        )
      }
    >
      <Problem text={problem} />
      {items.length === 0 && <p class="nothing">{t('Nothing needs attention.', 'Нічого не потребує уваги.')}</p>}
      <ul aria-live="polite">
        {items.map((alert) => (
          <li key={alert.key} class={`alert ${alert.acknowledged ? 'seen' : alert.kind}`}>
            <button class="item" onClick={() => showTrain(alert.runs[0], alert.at)}>
              <When time={alert.at} />
              <span class="words">
                {say(alert.text)}
                {alert.advice && <em>{say(alert.advice)}</em>}
                {alert.acknowledged && (
                  <small>
                    {t('Acknowledged', 'Підтверджено')} {alert.acknowledgedBy && `· ${alert.acknowledgedBy}`}
                  </small>
                )}
              </span>
            </button>
            {canAct && !alert.acknowledged && (
              <button
                class="small desk-only"
                title={t('Acknowledge', 'Підтвердити')}
                aria-label={t('Acknowledge', 'Підтвердити')}
                onClick={() => void acknowledge([alert])}
              >
                <svg class="tick" viewBox="0 0 12 12" aria-hidden="true">
                  <path d="M1.5 6.5l3 3 6-7" />
                </svg>
              </button>
            )}
          </li>
        ))}
      </ul>
    </Section>
  );
}
