import { useState } from 'preact/hooks';
import { decimal, t } from '../common/language';
import { Count, State } from './cells';
import { type Device, offset, since } from './health';

const mostRows = 500;

const urgency = (device: Device) => (!device.online ? 2 : device.clockIsFaulty || device.warning ? 1 : 0);

export function Devices({ devices, now }: { devices: Device[]; now: string }) {
  const [sought, seek] = useState('');
  const found = devices
    .filter(({ device, link }) => `${device} ${link}`.toLowerCase().includes(sought.trim().toLowerCase()))
    .sort((a, b) => urgency(b) - urgency(a));
  const find = t('Find a device or link', 'Знайти пристрій чи канал');

  return (
    <section class="card" aria-labelledby="devices">
      <div class="row spread">
        <h2 id="devices">{t('Devices', 'Пристрої')}</h2>
        <input type="search" aria-label={find} placeholder={find} value={sought} onInput={(event) => seek(event.currentTarget.value)} />
      </div>
      <table>
        <thead>
          <tr>
            <th>{t('Device', 'Пристрій')}</th>
            <th>{t('State', 'Стан')}</th>
            <th>{t('Link', 'Канал')}</th>
            <th class="number">{t('Last heard', 'Востаннє на зв’язку')}</th>
            <th class="number">{t('Events a minute', 'Подій за хвилину')}</th>
            <th class="number">{t('Missing', 'Пропущено')}</th>
            <th class="number">{t('Clock offset', 'Зсув годинника')}</th>
            <th class="number">{t('Bad frames', 'Хибних кадрів')}</th>
            <th class="number">{t('Timeouts', 'Без відповіді')}</th>
            <th class="remark">{t('Warning', 'Попередження')}</th>
          </tr>
        </thead>
        <tbody>
          {found.slice(0, mostRows).map((device) => (
            <Row key={device.device} device={device} now={now} />
          ))}
        </tbody>
      </table>
      {found.length > mostRows && (
        <p class="soft">{t(`The first ${mostRows} of ${found.length} are shown.`, `Показано перші ${mostRows} із ${found.length}.`)}</p>
      )}
      {found.length === 0 && (
        <p class="soft">
          {sought ? t('Nothing matches.', 'Нічого не знайдено.') : t('No device has been heard yet.', 'Пристроїв ще немає.')}
        </p>
      )}
    </section>
  );
}

function Row({ device, now }: { device: Device; now: string }) {
  const future = device.clockFaults > 0 && `${t('Events dated in the future', 'Подій із майбутньою датою')}: ${device.clockFaults}.`;
  return (
    <tr>
      <th scope="row">{device.device}</th>
      {!device.online ? (
        <State tone="bad" text={t('Silent', 'Мовчить')} />
      ) : device.clockIsFaulty ? (
        <State tone="warn" text={t('Clock fault', 'Збій годинника')} />
      ) : (
        <State tone="good" text={t('Online', 'На зв’язку')} />
      )}
      <td class="soft">{device.link}</td>
      <td class="number" title={device.lastHeard ?? undefined}>
        {device.lastHeard ? `${since(device.lastHeard, now)} ${t('ago', 'тому')}` : t('never', 'ніколи')}
      </td>
      <td class="number">{decimal(device.eventsPerMinute, 0)}</td>
      <Count of={device.missing} />
      <td class={`number ${device.clockIsFaulty ? 'warn' : ''}`}>
        {device.clockOffsetSeconds !== null && offset(device.clockOffsetSeconds)}
      </td>
      <Count of={device.badFrames} />
      <Count of={device.timeouts} />
      <td class="remark warn">{[device.warning, future].filter(Boolean).join(' ')}</td>
    </tr>
  );
}
