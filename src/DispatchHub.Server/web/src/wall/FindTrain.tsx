import { useState } from 'preact/hooks';
import { address } from '../common/api';
import { keyOf } from '../common/graph/sheet';
import { t } from '../common/language';
import { useApi } from '../common/useApi';
import { dateInWords, secondsOf } from '../common/zone';
import { Chooser } from './Chooser';
import { showTrain } from './state/focus';
import { graph, now, runs, shownDay, zone } from './state/picture';
import { nameOf } from './state/reference';
import type { RunItem } from './train/detail';

const mostListed = 10;

export function FindTrain() {
  const [query, setQuery] = useState('');
  const number = query.trim();
  const dates = graph.layout.value?.dates;
  // Trains of this line are found by the start of their number, and those of other lines by all of it.
  const path = number === '' ? null : address('/api/v1/runs', { train: number, from: dates?.[0], to: dates?.at(-1) });
  const elsewhere = useApi<{ items: RunItem[] }>(path).data?.items.filter((run) => !runs.peek().has(keyOf(run))) ?? [];
  const here = number === '' ? [] : [...runs.peek().values()].filter((run) => run.train.toLowerCase().startsWith(number.toLowerCase()));

  const present = now.peek() ?? zone.value.parse(`${shownDay.value}T12:00`);
  const options = [...here, ...elsewhere]
    .map((run) => {
      const [first, last] = [run.calls[0], run.calls.at(-1)];
      const planned = first?.plannedDeparture ?? first?.plannedArrival ?? 0;
      const start = typeof planned === 'string' ? secondsOf(planned) : planned;
      const content = (
        <>
          <b>{run.train}</b>
          <span class="one-line">
            {nameOf(first?.station ?? '')} – {nameOf(last?.station ?? '')}
          </span>
          <small>
            {dateInWords(run.date)} {zone.value.clock(start)}
          </small>
        </>
      );
      return { id: keyOf(run), content, exact: run.train === number, away: Math.abs(start - present) };
    })
    .sort((a, b) => Number(b.exact) - Number(a.exact) || a.away - b.away)
    .slice(0, mostListed);

  function choose(key: string) {
    setQuery('');
    showTrain(key);
    document.querySelector('canvas')?.focus();
  }

  return (
    <div class="find">
      <Chooser
        label={t('Find a train', 'Знайти поїзд')}
        query={query}
        onQuery={setQuery}
        options={number === '' ? undefined : options}
        onChoose={choose}
      />
    </div>
  );
}
