import type { Seconds } from '../zone';

export interface SheetStation {
  code: string;
  name: string;
  km: number;
  /** Towards the next station down the sheet. */
  mainTracks: number;
  tracks: readonly string[];
  /** Where not all names fit, the weightiest are kept. */
  weight?: number;
}

export interface SheetCall {
  station: string;
  plannedArrival?: Seconds;
  plannedDeparture?: Seconds;
  arrival?: Seconds;
  departure?: Seconds;
  track?: string;
  cancelled?: 'arrival' | 'departure' | 'both';
  /** The train came here by another line. */
  detour?: boolean;
}

export interface SheetLoss {
  from?: string;
  to: string;
  start: Seconds;
  end: Seconds;
  minutes: number;
  /** The department's letter. */
  letter: string;
  kind: 'primary' | 'knock-on' | 'question';
}

export interface SheetRun {
  date: string;
  train: string;
  category: string;
  calls: readonly SheetCall[];
  losses?: readonly SheetLoss[];
  notDaily?: boolean;
  /** Whether the run begins at its first call here and ends at its last, or is on another line beyond them. */
  comesFromAfar?: boolean;
  goesOn?: boolean;
}

/** A window, restriction or fault: a stretch of line over a span of time. One with no end still holds. */
export interface SheetArea {
  kind: 'window' | 'overrun' | 'restriction' | 'fault';
  fromKm: number;
  toKm: number;
  start: Seconds;
  end?: Seconds;
  label: string;
  /** Follows the label where the area is wide enough. */
  detail?: string;
}

/** Something wrong at a station or between two: a conflict ahead, or a breach of the norms. */
export interface SheetMark {
  at: Seconds;
  until?: Seconds;
  from: string;
  to: string;
  label: string;
}

/** A train that is on the line, and where it was last known to be. */
export interface Running {
  late: number;
  km: number;
  at: Seconds;
  /** The km of its next station, unless it is standing at one. */
  towards?: number;
}

/** All that one graph shows. Runs are immutable: one that is the same object is not laid out again. */
export interface Sheet {
  zone: string;
  /** From top to bottom. */
  stations: readonly SheetStation[];
  runs: readonly SheetRun[];
  areas?: readonly SheetArea[];
  marks?: readonly SheetMark[];
  /** By run key: the expected times at the stations ahead. */
  forecasts?: Readonly<Record<string, readonly SheetCall[]>>;
  /** By run key. */
  running?: Readonly<Record<string, Running>>;
}

export interface Span {
  from: Seconds;
  to: Seconds;
}

export const keyOf = (run: { date: string; train: string }): string => `${run.date}/${run.train}`;

export const trainOf = (key: string): string => key.slice(key.indexOf('/') + 1);
