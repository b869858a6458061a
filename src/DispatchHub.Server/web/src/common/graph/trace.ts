import type { Seconds } from '../zone';
import type { Row, Rows } from './Rows';
import { keyOf, type SheetCall, type SheetRun } from './sheet';

/** How the pen reaches a point: lifted, drawing, or across times that nobody recorded. */
export type Join = 'start' | 'line' | 'gap';

export interface Point {
  time: Seconds;
  y: number;
  join: Join;
  /** Set where this is a time of the run, and not only a corner of its line. */
  side?: 'arrival' | 'departure' | 'pass';
}

/** A run's lines, in time and sheet height. They last until the run or the rows change, so panning only shifts them. */
export interface Trace {
  run: SheetRun;
  key: string;
  planned: Point[];
  cancelled: Point[];
  actual: Point[];
  from: Seconds;
  to: Seconds;
}

type Times = [arrival: Seconds | undefined, departure: Seconds | undefined];

const kept = new WeakMap<SheetRun, { rows: Rows; trace: Trace }>();

export function traceOf(run: SheetRun, rows: Rows): Trace {
  const known = kept.get(run);
  if (known?.rows === rows) return known.trace;

  const planned = pointsOf(run.calls, rows, (call) => plannedTimes(call, false));
  const cancelled = pointsOf(run.calls, rows, (call) => plannedTimes(call, true));
  const actual = actualPoints(run.calls, rows);
  const times = [...planned, ...cancelled, ...actual].map((point) => point.time);
  const trace = { run, key: keyOf(run), planned, cancelled, actual, from: Math.min(...times), to: Math.max(...times) };
  kept.set(run, { rows, trace });
  return trace;
}

export const actualPoints = (calls: readonly SheetCall[], rows: Rows): Point[] =>
  pointsOf(calls, rows, (call) => [call.arrival, call.departure], true);

function plannedTimes({ plannedArrival, plannedDeparture, cancelled }: SheetCall, off: boolean): Times {
  const isOff = (side: string) => cancelled === side || cancelled === 'both';
  return [isOff('arrival') === off ? plannedArrival : undefined, isOff('departure') === off ? plannedDeparture : undefined];
}

/** `recorded` times stand on their tracks, and are joined across missing ones. Planned lines break there. */
function pointsOf(calls: readonly SheetCall[], rows: Rows, timesOf: (call: SheetCall) => Times, recorded = false): Point[] {
  const points: Point[] = [];
  let join: Join = 'start';
  let previous: Row | undefined;
  const add = (time: Seconds, y: number, side?: Point['side']) => {
    points.push({ time, y, join, side });
    join = 'line';
  };
  const miss = (planned: Seconds | undefined) => {
    if (planned !== undefined && join !== 'start') join = recorded ? 'gap' : 'start';
  };

  calls.forEach((call, i) => {
    const [row, next] = [rows.find(call.station), rows.find(calls[i + 1]?.station)];
    if (!row || call.detour) join = 'start';
    if (!row) return;

    const [arrival, departure] = timesOf(call);
    const y = (recorded && call.track !== undefined ? row.tracks.get(call.track) : undefined) ?? row.y;
    const edgeTowards = (other?: Row) => (!other || other === row ? y : other.y < row.y ? row.top : row.bottom);
    if (arrival === undefined) miss(call.plannedArrival);
    else {
      if (join !== 'start' && edgeTowards(previous) !== y) add(arrival, edgeTowards(previous));
      add(arrival, y, arrival === departure ? 'pass' : 'arrival');
    }
    if (departure === undefined) miss(call.plannedDeparture);
    else {
      if (departure !== arrival) add(departure, y, 'departure');
      if (edgeTowards(next) !== y) add(departure, edgeTowards(next));
    }
    previous = row;
  });
  return points;
}

/** The height of a line at a time; undefined where the line is not. */
export function heightAt(points: readonly Point[], time: Seconds): number | undefined {
  const i = points.findIndex((point) => point.time >= time);
  const [before, after] = [points[i - 1], points[i]];
  if (after?.time === time) return after.y;
  if (!before || !after || after.join === 'start') return undefined;
  return before.y + ((after.y - before.y) * (time - before.time)) / (after.time - before.time);
}
