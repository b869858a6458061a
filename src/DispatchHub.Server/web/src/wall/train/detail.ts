// The answer of GET /api/v1/runs/{date}/{train}, as far as the panel reads it. Times are ISO 8601.
import type { Phrase } from '../../common/language';

export interface Actual {
  at: string;
  source: 'reported' | 'gps' | 'circuit' | 'dispatcher';
}

export interface CallItem {
  station: string;
  plannedArrival?: string | null;
  plannedDeparture?: string | null;
  arrival?: Actual | null;
  departure?: Actual | null;
  track?: string | null;
  cancelled: string;
}

export interface RunItem {
  date: string;
  train: string;
  category: string;
  extra: boolean;
  cancelled: boolean;
  lateness?: number | null;
  calls: CallItem[];
}

export interface LossItem {
  from?: string | null;
  to: string;
  minutes: number;
  department: string;
  cause: string;
  explanation: Phrase;
  incident: string;
  evidence: string[];
  note?: string | null;
  needsCause: boolean;
  awaitsCommission: boolean;
}

export interface Entry {
  type: string;
  time: string;
  author?: string;
  note?: string;
  cause?: string;
  shares?: { cause: string }[];
  from?: string;
  to?: string;
  station?: string;
  at?: string;
  as?: string;
  with?: string;
  path?: string;
}

export interface RunDetail {
  run: RunItem;
  losses: LossItem[];
  idleCauses: Entry[];
  discrepancies: { station: string; kept: Actual; other: Actual }[];
  history: { id: string; event: Entry; withdrawal?: Entry | null }[];
}
