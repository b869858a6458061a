import { signal } from '@preact/signals';
import { useState } from 'preact/hooks';
import { t } from '../common/language';
import { mount } from '../common/mount';
import { TopBar } from '../common/TopBar';
import { useApi } from '../common/useApi';
import { CheckView } from './CheckView';
import { CompareView } from './CompareView';
import { PlanView, VariantView } from './LayingViews';
import { plannerPath, type Choices, type Scope } from './study';
import { StudyView, Waiting } from './StudyCards';
import './planner.css';

const views = [
  { id: 'check', name: () => t('Check', 'Перевірка'), show: (scope: Scope) => <CheckView scope={scope} /> },
  { id: 'capacity', name: () => t('Capacity', 'Пропускна спроможність') },
  { id: 'plan', name: () => t('Lay paths', 'Прокладання ниток'), show: (scope: Scope) => <PlanView scope={scope} /> },
  { id: 'variant', name: () => t('Window', 'Вікно'), show: (scope: Scope) => <VariantView key={scope.line.id} scope={scope} /> },
  { id: 'engines', name: () => t('Engines and crews', 'Локомотиви й бригади') },
  { id: 'local-work', name: () => t('Local work', 'Місцева робота') },
  { id: 'compare', name: () => t('Compare', 'Порівняння'), show: (scope: Scope) => <CompareView scope={scope} /> },
];

// The view is in the address, so that it can be linked to.
const chosen = signal(location.hash.slice(1));
addEventListener('hashchange', () => (chosen.value = location.hash.slice(1)));

function Planner() {
  const answer = useApi<Choices>(plannerPath);
  return (
    <main class="page planner">
      <h1 class="unseen">{t('Planner', 'Планування')}</h1>
      {answer.data ? <Desk choices={answer.data} /> : <Waiting answer={answer} />}
    </main>
  );
}

function Desk({ choices: { lines, categories, date: busiest } }: { choices: Choices }) {
  const [lineId, setLineId] = useState<string>();
  const [date, setDate] = useState(busiest);
  const line = lines.find(({ id }) => id === lineId) ?? lines[0];
  const view = views.find(({ id }) => id === chosen.value) ?? views[0];
  if (!line || !view) return <p class="soft">{t('The railway has no line to plan on.', 'Залізниця не має лінії для планування.')}</p>;

  const scope = { line, date, categories };
  return (
    <>
      <div class="desk">
        <nav aria-label={t('Studies', 'Розрахунки')}>
          {views.map(({ id, name }) => <a key={id} href={`#${id}`} aria-current={id === view.id ? 'page' : undefined}>{name()}</a>)}
        </nav>
        <select aria-label={t('Line', 'Лінія')} value={line.id} onChange={(event) => setLineId(event.currentTarget.value)}>
          {lines.map(({ id }) => <option key={id} value={id}>{id}</option>)}
        </select>
        <input type="date" aria-label={t('Date', 'Дата')} value={date} onChange={(event) => setDate(event.currentTarget.value || date)} />
      </div>
      {view.show?.(scope) ?? <StudyView view={view.id} scope={scope} />}
    </>
  );
}

mount(<><TopBar /><Planner /></>);
