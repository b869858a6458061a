import { decimal, t } from '../common/language';

export interface Link {
  link: string;
  type: string;
  address: string;
  up: boolean;
  since: string;
  problem: string | null;
  outages: number;
  badFrames: number;
  connections: number | null;
  waiting: number | null;
}

export interface Device {
  device: string;
  link: string;
  online: boolean;
  lastHeard: string | null;
  eventsPerMinute: number;
  missing: number;
  clockOffsetSeconds: number | null;
  clockFaults: number;
  clockIsFaulty: boolean;
  badFrames: number;
  timeouts: number;
  warning: string | null;
}

export interface FieldHealth {
  now: string;
  links: Link[];
  devices: Device[];
}

export const healthPath = '/api/v1/devices';

/** A length of time in the one unit that suits it. */
export function span(seconds: number): string {
  if (seconds < 120) return `${Math.round(seconds)} ${t('s', 'с')}`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} ${t('min', 'хв')}`;
  if (seconds < 172_800) return `${Math.round(seconds / 3600)} ${t('h', 'год')}`;
  return `${Math.round(seconds / 86_400)} ${t('d', 'дн')}`;
}

/** By the hub's clock, since the viewer's may be wrong. */
export const since = (time: string, now: string): string => span(Math.max(0, Date.parse(now) - Date.parse(time)) / 1000);

export function offset(seconds: number): string {
  const size = Math.abs(seconds);
  const sign = size < 0.05 ? '' : seconds < 0 ? '−' : '+';
  return sign + (size < 10 ? `${decimal(size)} ${t('s', 'с')}` : span(size));
}
