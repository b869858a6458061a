import { computed } from '@preact/signals';
import type { Sheet, SheetArea, SheetRun } from '../../common/graph/sheet';
import { say, t } from '../../common/language';
import type { Conditions } from './messages';
import { desk, graph, runs } from './picture';
import { nameOf } from './reference';

const areas = computed((): SheetArea[] => {
  const { faults = [], windows = [], restrictions = [] } = graph.conditions.value ?? {};
  return [
    ...restrictions.map((limit): SheetArea => ({ ...limit, kind: 'restriction', label: `${limit.speedKmh} ${t('km/h', 'км/год')}` })),
    ...windows.flatMap((window): SheetArea[] => [
      { ...window, kind: 'window', end: Math.min(window.end, window.plannedEnd), label: `${t('Window', 'Вікно')} ${window.letter}` },
      { ...window, kind: 'overrun', start: Math.max(window.start, window.plannedEnd), label: t('Overrun', 'Перетримка') },
    ]),
    ...faults.map((fault): SheetArea => ({ ...fault, kind: 'fault', label: nameOf(fault.asset), detail: say(fault.causeName) })),
  ];
});

const marks = computed(() => {
  const labels = {
    opposing: t('opposing', 'зустрічні'),
    'catching-up': t('catching up', 'наздоганяє'),
    'no-free-track': t('no free track', 'немає колії'),
    'closed-section': t('closed', 'закрито'),
  };
  return (desk.conflicts.value ?? []).map((conflict) => ({ ...conflict, label: labels[conflict.kind] }));
});

/** Each movement that has no number, by the run that stands for it on the graph. */
export const unnumbered = computed(
  () =>
    new Map<SheetRun, Conditions['unnumbered'][number]>(
      graph.conditions.value?.unnumbered.map((movement) => [
        { date: movement.at, train: `${movement.describedAs ?? ''}?`, category: 'unnumbered', calls: movement.calls },
        movement,
      ]),
    ),
);

const allRuns = computed(() => [...runs.value.values(), ...unnumbered.value.keys()]);

export const sheet = computed(
  (): Sheet | undefined =>
    graph.layout.value && {
      zone: graph.layout.value.zone,
      stations: graph.layout.value.stations,
      runs: allRuns.value,
      areas: areas.value,
      marks: marks.value,
      forecasts: desk.forecasts.value,
      running: graph.running.value,
    },
);
