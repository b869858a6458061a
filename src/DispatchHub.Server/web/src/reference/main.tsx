import { useState } from 'preact/hooks';
import { t } from '../common/language';
import { mount } from '../common/mount';
import { Problem } from '../common/Problem';
import { TopBar } from '../common/TopBar';
import { useApi } from '../common/useApi';
import { routesByTag, type Description, type Route } from './openapi';
import { RouteCard } from './RouteCard';
import './reference.css';

const source = '/openapi/v1.json';

function Reference() {
  const { data, error } = useApi<Description>(source);
  const [sought, setSought] = useState('');
  const matches = (route: Route) => `${route.method} ${route.path} ${route.summary}`.toLowerCase().includes(sought.trim().toLowerCase());
  const groups = (data ? routesByTag(data) : []).filter(([, routes]) => routes.some(matches));
  return (
    <main class="page reference">
      <h1>{t('API reference', 'Довідник API')}</h1>
      <Problem text={error} />
      <p>
        <span lang="en">{data?.info.description}</span> <a href={source}>{t('The OpenAPI description', 'Опис OpenAPI')}</a>
      </p>
      <label>
        <span>{t('Find a route', 'Знайти маршрут')}</span>
        <input type="search" onInput={(event) => setSought(event.currentTarget.value)} />
      </label>
      {data && groups.length === 0 && <p class="soft">{t('No route matches.', 'Нічого не знайдено.')}</p>}
      {groups.map(([tag, routes]) => (
        <section key={tag} aria-label={tag}>
          <h2>{tag}</h2>
          {routes.filter(matches).map((route) => (
            <RouteCard key={route.method + route.path} route={route} schemas={data?.components?.schemas ?? {}} />
          ))}
        </section>
      ))}
    </main>
  );
}

mount(
  <>
    <TopBar />
    <Reference />
  </>,
);
