import type { Row, Table } from './document';
import { go, scope, view } from './view';

export interface Place {
  table: Table;
  row: Row;
  index: number;
}

/** What a click on a cell does, if anything stands behind it. */
export function opener({ table, row, index }: Place): (() => void) | undefined {
  const { trains, days } = row.cells[index] ?? {};
  const showsThoseDays = days?.from === view.value.day && days?.to === (view.value.to ?? view.value.day);
  if (trains && (!days || showsThoseDays)) return () => go({ ...scope(), table: table.id, row: row.key, column: table.columns[index]?.id });
  if (days && !showsThoseDays) return () => go({ ...scope(), day: days.from, to: days.to === days.from ? undefined : days.to });
  return undefined;
}

export function Figure(place: Place) {
  const open = opener(place);
  const cell = place.row.cells[place.index];
  return open ? (
    <button class="figure" onClick={open}>
      {cell?.text}
    </button>
  ) : (
    <span class={cell?.value ? undefined : 'soft'}>{cell?.text}</span>
  );
}
