import { decimal, say, t } from '../../common/language';
import { dateInWords } from '../../common/zone';
import { desk, zone } from '../state/picture';
import { Section } from './Section';

const departmentsShown = 6;

export function Punctuality() {
  const sheet = desk.punctuality.value;
  if (!sheet) return null;
  const names = { passenger: t('Passenger', 'Пасажирські'), suburban: t('Suburban', 'Приміські'), freight: t('Freight', 'Вантажні') };
  const most = sheet.departments[0]?.minutes ?? 1;
  const rest = sheet.departments.slice(departmentsShown).reduce((sum, { minutes }) => sum + minutes, 0);

  return (
    <Section
      name="punctuality"
      title={t('Punctuality', 'Виконання графіка')}
      aside={`${t('since', 'з')} ${zone.value.clock(sheet.since)}, ${dateInWords(zone.value.date(sheet.since))}`}
    >
      <div class="figures">
        {sheet.groups.map(({ group, ran }) => {
          const kept = ran.onTime + ran.reduced + ran.unchanged;
          return group === 'transfer' ? null : (
            <div key={group}>
              <small>{names[group]}</small>
              <strong>
                {ran.fulfilmentPercent === undefined ? (
                  '–'
                ) : (
                  <>
                    {decimal(ran.fulfilmentPercent)}
                    <small>%</small>
                  </>
                )}
              </strong>
              <small title={`${ran.unknown} ${t('unknown', 'невідомо')}`}>
                {kept} {t('of', 'із')} {kept + ran.late}
                {ran.unknown > 0 && ` · ${ran.unknown}?`}
              </small>
            </div>
          );
        })}
      </div>
      <ul class="departments" aria-label={t('Minutes by department', 'Хвилини за господарствами')}>
        {sheet.departments.slice(0, departmentsShown).map(({ id, letter, name, minutes }) => (
          <li key={id}>
            <b class="letter">{letter}</b>
            <span class="one-line">{say(name)}</span>
            <span class="bar">
              <i style={{ width: `${(100 * minutes) / most}%` }} />
            </span>
            <span class="number">
              {minutes} <small>{t('min', 'хв')}</small>
            </span>
          </li>
        ))}
        {rest > 0 && (
          <li class="soft">
            <span />
            <span>{t('The rest', 'Решта')}</span>
            <span />
            <span class="number">
              {rest} <small>{t('min', 'хв')}</small>
            </span>
          </li>
        )}
      </ul>
    </Section>
  );
}
