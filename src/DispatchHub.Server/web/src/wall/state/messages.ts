// What the hub's streams carry. The server's Display/Views are the other half of these types.
import type { Running, SheetCall, SheetRun, SheetStation } from '../../common/graph/sheet';
import type { Phrase } from '../../common/language';
import type { Seconds } from '../../common/zone';

export interface Circuit {
  id: string;
  fromKm: number;
  toKm: number;
  station?: string;
  track?: string;
  next: string[];
}

export interface Layout {
  railway: string;
  zone: string;
  line: string;
  lines: { id: string; from: string; to: string }[];
  dates: string[];
  stations: SheetStation[];
  circuits: Circuit[];
  signals: { id: string; fromCircuit: string; toCircuit: string }[];
}

interface Condition {
  id: string;
  fromKm: number;
  toKm: number;
  start: Seconds;
}

export interface Conditions {
  faults: (Condition & { end?: Seconds; asset: string; cause: string; causeName: Phrase })[];
  windows: (Condition & { end: Seconds; from: string; to: string; plannedEnd: Seconds; customer: string; letter: string })[];
  restrictions: (Condition & { end: Seconds; speedKmh: number })[];
  unnumbered: { circuit: string; at: string; describedAs?: string; calls: SheetCall[] }[];
}

export interface GraphParts {
  layout: Layout;
  conditions: Conditions;
  running: Record<string, Running>;
  /** One letter for each circuit and signal of the layout. */
  track: { circuits: string; signals: string; trains: Record<string, string> };
}

export interface Alert {
  key: string;
  kind: 'standing' | 'conflict' | 'window-overrun' | 'silent-device' | 'overdue';
  at: Seconds;
  text: Phrase;
  advice?: Phrase;
  runs: string[];
  acknowledged: boolean;
  acknowledgedBy?: string;
}

export interface Question {
  date: string;
  train: string;
  from?: string;
  to: string;
  visit: number;
  at: Seconds;
  minutes: number;
  place: Phrase;
  assumed: string;
  disputed: boolean;
}

export interface Incident {
  key: string;
  cause: Phrase;
  letter: string;
  place: Phrase;
  start: Seconds;
  end: Seconds;
  minutes: number;
  runs: string[];
}

export interface Tally {
  onTime: number;
  reduced: number;
  unchanged: number;
  late: number;
  unknown: number;
  fulfilmentPercent?: number;
}

export interface Listed<T> {
  count: number;
  items: T[];
}

export interface DeskParts {
  clock: { mode: 'live' | 'latest' | 'day' | 'playback'; day: string; now: Seconds; lastEvent?: Seconds };
  punctuality: {
    day: string;
    since: Seconds;
    groups: { group: 'passenger' | 'suburban' | 'freight' | 'transfer'; ran: Tally }[];
    departments: { id: string; letter: string; name: Phrase; minutes: number; trains: number }[];
  };
  alerts: Listed<Alert>;
  questions: Listed<Question>;
  incidents: Listed<Incident>;
  conflicts: { kind: 'opposing' | 'catching-up' | 'no-free-track' | 'closed-section'; from: string; to: string; at: Seconds }[];
  forecasts: Record<string, SheetCall[]>;
}

/** A snapshot has every part; a change has those that differ. */
export type Item<Parts> = { version: number; snapshot: boolean; runs: SheetRun[]; removed?: string[] } & Partial<Parts>;
