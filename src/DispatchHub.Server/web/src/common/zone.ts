import { locale } from './language';

/** Unix time. Pages show it in the railway's zone, whatever the browser's. */
export type Seconds = number;

export const minute = 60;
export const hour = 60 * minute;
export const day = 24 * hour;

export const secondsOf = (iso: string): Seconds => Date.parse(iso) / 1000;

export const isoOf = (time: Seconds): string => new Date(time * 1000).toISOString();

export const addDays = (date: string, days: number): string => isoOf(secondsOf(date) + days * day).slice(0, 10);

/** "Mon 4 May", in the chosen language. */
export const dateInWords = (date: string): string =>
  new Date(date).toLocaleDateString(locale(), { weekday: 'short', day: 'numeric', month: 'short', timeZone: 'UTC' });

const zones = new Map<string, Zone>();
const quarterHour = 15 * minute;
const offsetsKept = 2000;

export class Zone {
  private readonly format: Intl.DateTimeFormat;
  private readonly offsets = new Map<number, number>();

  private constructor(id: string) {
    this.format = new Intl.DateTimeFormat('en', { timeZone: id, timeZoneName: 'longOffset' });
  }

  static of(id: string): Zone {
    const zone = zones.get(id) ?? new Zone(id);
    zones.set(id, zone);
    return zone;
  }

  /** Clocks change only on a quarter of an hour, so one slow look-up serves all of it. */
  offsetAt(time: Seconds): number {
    const quarter = Math.floor(time / quarterHour);
    let offset = this.offsets.get(quarter);
    if (offset === undefined) {
      const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(this.format.format(time * 1000)) ?? [];
      offset = (sign === '-' ? -1 : 1) * (Number(hours) * hour + Number(minutes) * minute);
      if (this.offsets.size >= offsetsKept) this.offsets.clear();
      this.offsets.set(quarter, offset);
    }
    return offset;
  }

  /** `2026-05-04T10:15:30` */
  local = (time: Seconds): string => isoOf(time + this.offsetAt(time)).slice(0, 19);

  date = (time: Seconds): string => this.local(time).slice(0, 10);

  clock = (time: Seconds): string => this.local(time).slice(11, 16);

  exactClock = (time: Seconds): string => this.local(time).slice(11);

  /** As in the timetable: a skipped time moves forward by the gap, and a repeated one is the first of the two. */
  parse(local: string): Seconds {
    const onTheFace = secondsOf(`${local.includes('T') ? local : `${local}T00:00`}Z`);
    if (Number.isNaN(onTheFace)) return NaN;
    const [before, after] = [this.offsetAt(onTheFace - day), this.offsetAt(onTheFace + day)];
    const fits = (offset: number) => this.offsetAt(onTheFace - offset) === offset;
    return onTheFace - (fits(before) || !fits(after) ? before : after);
  }
}
