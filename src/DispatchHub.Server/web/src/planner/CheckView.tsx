import { useMemo, useState } from 'preact/hooks';
import { around } from '../common/graph/span';
import { say, t } from '../common/language';
import { useApi } from '../common/useApi';
import { hour, secondsOf, Zone } from '../common/zone';
import { DayGraph } from './DayGraph';
import type { Breach, CheckedGraph, Scope } from './study';
import { pathOf, StudyCards, Waiting } from './StudyCards';

const mostListed = 500;

export function CheckView({ scope }: { scope: Scope }) {
  const [executed, setExecuted] = useState(false);
  const [withAdvice, setWithAdvice] = useState(false);
  const answer = useApi<CheckedGraph>(pathOf('check', scope, { executed }));
  const advice = answer.data?.breaches.filter((breach) => breach.advice).length ?? 0;
  return (
    <>
      <div class="row">
        <button aria-pressed={!executed} onClick={() => setExecuted(false)}>{t('Timetable', 'Нормативний графік')}</button>
        <button aria-pressed={executed} onClick={() => setExecuted(true)}>{t('Executed graph', 'Виконаний рух')}</button>
        <label class="row">
          <input type="checkbox" checked={withAdvice} onChange={(event) => setWithAdvice(event.currentTarget.checked)} />
          {t('Advice on norms that are not stated', 'Поради щодо незаданих нормативів')}: {advice}
        </label>
      </div>
      {answer.data ? <Checked checked={answer.data} date={scope.date} withAdvice={withAdvice} /> : <Waiting answer={answer} />}
    </>
  );
}

function Checked({ checked, date, withAdvice }: { checked: CheckedGraph; date: string; withAdvice: boolean }) {
  const [chosen, setChosen] = useState<Breach>();
  const shown = useMemo(() => checked.breaches.filter((breach) => withAdvice || !breach.advice), [checked, withAdvice]);
  const sheet = useMemo(() => {
    const mark = ({ at, until, from, to }: Breach, index: number) =>
      ({ at: secondsOf(at), until: secondsOf(until), from, to, label: String(index + 1) });
    return { ...checked.graph, marks: shown.map(mark) };
  }, [shown]);
  const lit = useMemo(() => chosen && new Set(chosen.runs), [chosen]);
  const zone = Zone.of(sheet.zone);
  return (
    <>
      <div class="checked">
        <DayGraph sheet={sheet} date={date} lit={lit} focus={chosen && around(secondsOf(chosen.at), 3 * hour)} />
        <section class="card" aria-label={t('Breaches', 'Порушення')}>
          <h2>{t('Breaches', 'Порушення')}: {shown.length}</h2>
          {sheet.runs.length === 0 && <p class="soft">{t('No trains on this date.', 'Цього дня поїздів немає.')}</p>}
          {sheet.runs.length > 0 && shown.length === 0 && <p class="good">{t('The norms are kept.', 'Нормативів дотримано.')}</p>}
          <ol>
            {shown.slice(0, mostListed).map((breach, index) => (
              <li key={index}>
                <button class="quiet" aria-current={breach === chosen} onClick={() => setChosen(breach === chosen ? undefined : breach)}>
                  <b class={breach.advice ? 'warn' : 'bad'}>{index + 1} · {zone.clock(secondsOf(breach.at))}</b>
                  {say(breach.words)}
                </button>
              </li>
            ))}
          </ol>
        </section>
      </div>
      <StudyCards study={checked.study} />
    </>
  );
}
