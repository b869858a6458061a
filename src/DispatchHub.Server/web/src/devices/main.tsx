import { useEffect, useState } from 'preact/hooks';
import { locale, t } from '../common/language';
import { mount } from '../common/mount';
import { Problem } from '../common/Problem';
import { TopBar } from '../common/TopBar';
import { useApi } from '../common/useApi';
import { Devices } from './Devices';
import './devices.css';
import { type FieldHealth, healthPath } from './health';
import { Links } from './Links';

const pauseMs = 2000;

function Page() {
  const [round, setRound] = useState(0);
  const fetched = useApi<FieldHealth>(healthPath, round);
  const { data, error } = fetched;

  // Asks again only after an answer, so that a slow link is not sent requests that cancel one another.
  useEffect(() => {
    if (!fetched.data && !fetched.error) return;
    const timer = setTimeout(() => setRound((last) => last + 1), pauseMs);
    return () => clearTimeout(timer);
  }, [fetched]);

  return (
    <main class="page field">
      <h1>{t('Field equipment', 'Польове обладнання')}</h1>
      {error && <Problem text={data ? `${error} ${t('These figures are out of date.', 'Ці дані застаріли.')}` : error} />}
      {data && (
        <>
          <Totals health={data} />
          {data.links.length > 0 && <Links links={data.links} now={data.now} />}
          <Devices devices={data.devices} now={data.now} />
        </>
      )}
    </main>
  );
}

function Totals({ health: { devices, links } }: { health: FieldHealth }) {
  const online = devices.filter((device) => device.online).length;
  const totals = [
    { name: t('Devices online', 'Пристроїв на зв’язку'), count: online, tone: 'good' },
    { name: t('Devices silent', 'Пристроїв мовчить'), count: devices.length - online, tone: 'bad' },
    { name: t('Links down', 'Каналів не працює'), count: links.filter((link) => !link.up).length, tone: 'bad' },
    { name: t('Events waiting', 'Подій у черзі'), count: links.reduce((sum, link) => sum + (link.waiting ?? 0), 0), tone: 'warn' },
  ];
  return (
    <dl class="totals">
      {totals.map(({ name, count, tone }) => (
        <div key={name} class="card">
          <dt class="soft">{name}</dt>
          <dd class={count > 0 ? tone : 'soft'}>{count.toLocaleString(locale())}</dd>
        </div>
      ))}
    </dl>
  );
}

mount(
  <>
    <TopBar />
    <Page />
  </>,
);
