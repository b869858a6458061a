import type { ComponentChildren } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { say, t } from '../common/language';
import { useApi } from '../common/useApi';
import { DayGraph } from './DayGraph';
import type { LaidGraph, Scope } from './study';
import { pathOf, StudyCards, Waiting } from './StudyCards';

type Fields = Record<string, string>;

export function PlanView({ scope }: { scope: Scope }) {
  const orders = (fields: Fields) => ({
    add: Object.entries(fields).filter(([, pairs]) => Number(pairs) > 0).map((order) => order.join(':')).join(),
  });
  return (
    <Laying view="plan" scope={scope} action={t('Lay these pairs', 'Прокласти ці пари')} queryOf={orders}>
      {scope.categories.map(({ id, name }) => (
        <label key={id}>
          <span>{say(name)}</span>
          <input type="number" name={id} min={0} max={480} defaultValue={id === 'freight' ? '4' : ''} />
        </label>
      ))}
    </Laying>
  );
}

export function VariantView({ scope }: { scope: Scope }) {
  const { stations } = scope.line;
  const station = (name: string, label: string, first: number) => (
    <label>
      <span>{label}</span>
      <select name={name}>
        {stations.map(({ code, name }, at) => <option key={code} value={code} selected={at === first}>{name}</option>)}
      </select>
    </label>
  );
  return (
    <Laying view="variant" scope={scope} action={t('Build the variant', 'Побудувати варіант')} queryOf={(fields) => fields}>
      {station('from', t('Closed from', 'Закрито від'), 0)}
      {station('to', t('to', 'до'), 1)}
      <label><span>{t('Start', 'Початок')}</span><input type="time" name="start" defaultValue="10:00" required /></label>
      <label><span>{t('End', 'Кінець')}</span><input type="time" name="end" defaultValue="12:00" required /></label>
      <label class="row">
        <input type="checkbox" name="oneTrackOpen" value="true" />
        {t('One track stays open', 'Одна колія відкрита')}
      </label>
    </Laying>
  );
}

interface Props {
  view: string;
  scope: Scope;
  action: string;
  queryOf: (fields: Fields) => Fields;
  children: ComponentChildren;
}

function Laying({ view, scope, action, queryOf, children }: Props) {
  const [query, setQuery] = useState<Fields>();
  const answer = useApi<LaidGraph>(query ? pathOf(view, scope, query) : null, query);
  return (
    <>
      <form
        class="card order"
        onSubmit={(event) => {
          event.preventDefault();
          setQuery(queryOf(Object.fromEntries(new FormData(event.currentTarget)) as Fields));
        }}
      >
        {children}
        <button class="primary">{action}</button>
        {answer.data && <Download timetable={answer.data.timetable} />}
      </form>
      {answer.data ? <Laid laid={answer.data} date={scope.date} /> : query && <Waiting answer={answer} />}
    </>
  );
}

function Laid({ laid, date }: { laid: LaidGraph; date: string }) {
  const lit = useMemo(() => new Set(laid.changed), [laid]);
  return (
    <>
      <DayGraph sheet={laid.graph} date={date} lit={lit} />
      <StudyCards study={laid.study} />
    </>
  );
}

function Download({ timetable }: { timetable: string }) {
  const url = useMemo(() => URL.createObjectURL(new Blob([timetable], { type: 'text/csv' })), [timetable]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return <a class="button" href={url} download="timetable.csv">{t('Save', 'Зберегти')} timetable.csv</a>;
}
