// What the server last said. Each part is a signal of its own, so a change draws again only what shows it.
import { batch, computed, signal, type Signal } from '@preact/signals';
import { keyOf, type SheetRun } from '../../common/graph/sheet';
import { Zone } from '../../common/zone';
import type { DeskParts, GraphParts, Item } from './messages';

type Signals<Parts> = { [Name in keyof Parts]: Signal<Parts[Name] | undefined> };

export const graph: Signals<GraphParts> = { layout: signal(), conditions: signal(), running: signal(), track: signal() };

export const desk: Signals<DeskParts> = {
  clock: signal(),
  punctuality: signal(),
  alerts: signal(),
  questions: signal(),
  incidents: signal(),
  conflicts: signal(),
  forecasts: signal(),
};

export const runs = signal<ReadonlyMap<string, SheetRun>>(new Map());

export const zone = computed(() => Zone.of(graph.layout.value?.zone ?? 'UTC'));

export const mode = computed(() => desk.clock.value?.mode);

export const shownDay = computed(() => desk.clock.value?.day);

/** A picked day is seen whole, and has no present moment. */
export const now = computed(() => (mode.value === 'day' ? undefined : desk.clock.value?.now));

function take<Parts>(signals: Signals<Parts>, item: Partial<Parts>): void {
  for (const name in signals) signals[name].value = item[name] ?? signals[name].peek();
}

export const takeDesk = (item: Item<DeskParts>): void => batch(() => take<DeskParts>(desk, item));

export function takeGraph(item: Item<GraphParts>): void {
  batch(() => {
    take<GraphParts>(graph, item);
    // The stream also tells of days that are not on the sheet; keeping those would fill the memory of a screen that never closes.
    const shown = item.runs.filter((run) => graph.layout.peek()?.dates.includes(run.date));
    if (!item.snapshot && shown.length === 0 && !item.removed) return;

    const next = new Map(item.snapshot ? [] : runs.peek());
    for (const run of shown) next.set(keyOf(run), run);
    for (const key of item.removed ?? []) next.delete(key);
    runs.value = next;
  });
}
