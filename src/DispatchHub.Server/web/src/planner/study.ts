import type { Sheet as GraphSheet } from '../common/graph/sheet';
import { say, t, type Phrase } from '../common/language';

export const plannerPath = '/api/v1/planner';

export type Cell = string | number | Phrase | null | undefined;

/** With no columns, a list of named figures. */
export interface Sheet {
  id: string;
  title: Phrase;
  columns: { name: Phrase; charted: boolean }[];
  rows: Cell[][];
  note?: Phrase | null;
  flagged: number[];
}

/** Bars along a scale of minutes, in lanes. */
export interface Diagram {
  id: string;
  title: Phrase;
  lanes: string[];
  minutes: number;
  bars: { lane: number; start: number; end: number; category: string; label: Phrase; detail: Phrase }[];
}

export interface Study {
  sheets: Sheet[];
  diagrams: Diagram[];
}

export interface Line {
  id: string;
  stations: { code: string; name: string }[];
}

export interface Choices {
  date: string;
  lines: Line[];
  categories: { id: string; name: Phrase }[];
}

/** What every view is about. */
export interface Scope {
  line: Line;
  date: string;
  categories: Choices['categories'];
}

export interface Breach {
  advice: boolean;
  runs: string[];
  from: string;
  to: string;
  at: string;
  until: string;
  words: Phrase;
}

export interface CheckedGraph {
  study: Study;
  graph: GraphSheet;
  breaches: Breach[];
}

export interface LaidGraph {
  study: Study;
  graph: GraphSheet;
  changed: string[];
  timetable: string;
}

export function textOf(cell: Cell): string {
  if (cell == null) return '–';
  if (typeof cell === 'number') return String(cell).replace('.', t('.', ',')).replace('-', '−');
  return typeof cell === 'string' ? cell : say(cell);
}
