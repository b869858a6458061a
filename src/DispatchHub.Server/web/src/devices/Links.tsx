import { t } from '../common/language';
import { Count, State } from './cells';
import { type Link, since } from './health';

export function Links({ links, now }: { links: Link[]; now: string }) {
  const downFirst = [...links].sort((a, b) => Number(a.up) - Number(b.up));
  return (
    <section class="card" aria-labelledby="links" tabIndex={0}>
      <h2 id="links">{t('Links', 'Канали')}</h2>
      <table>
        <thead>
          <tr>
            <th>{t('Link', 'Канал')}</th>
            <th>{t('State', 'Стан')}</th>
            <th>{t('Type', 'Тип')}</th>
            <th>{t('Address', 'Адреса')}</th>
            <th class="number">{t('Connections', 'З’єднань')}</th>
            <th class="number">{t('Events waiting', 'Подій у черзі')}</th>
            <th class="number">{t('Outages', 'Обривів')}</th>
            <th class="number">{t('Bad frames', 'Хибних кадрів')}</th>
            <th class="remark">{t('Last problem', 'Остання несправність')}</th>
          </tr>
        </thead>
        <tbody>
          {downFirst.map((link) => (
            <tr key={link.link}>
              <th scope="row">{link.link}</th>
              <State
                tone={link.up ? 'good' : 'bad'}
                text={`${link.up ? t('Up', 'Працює') : t('Down', 'Не працює')} ${since(link.since, now)}`}
              />
              <td>{link.type}</td>
              <td class="soft">{link.address}</td>
              <Count of={link.connections} tone="" />
              <Count of={link.waiting} tone={link.up ? '' : 'warn'} />
              <Count of={link.outages} />
              <Count of={link.badFrames} />
              <td class={`remark ${link.up ? 'soft' : 'bad'}`}>{link.problem}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
