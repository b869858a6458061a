// Where the viewer is looking, and the ways of moving there.
import { batch, computed } from '@preact/signals';
import type { SheetRun, Span } from '../../common/graph/sheet';
import { around, lengthOf } from '../../common/graph/span';
import { addDays, day, hour, minute, type Seconds } from '../../common/zone';
import type { Incident } from './messages';
import { desk, mode, now, runs, shownDay, zone } from './picture';
import { view } from './view';

export const usualHours = 4;
const nowShare = 0.68;

const timesOf = (run: SheetRun) => run.calls.flatMap((call) => [call.arrival, call.departure]).filter((time) => time !== undefined);

/** A day that is over opens on all that was recorded of it. */
const recorded = computed((): Span => {
  const date = shownDay.value ?? '';
  const whole = { from: zone.value.parse(date), to: zone.value.parse(addDays(date, 1)) };
  const end = now.value ?? whole.to;
  const times = [...runs.value.values()].flatMap(timesOf).filter((time) => time <= end && time >= end - day);
  if (times.length === 0) return now.value === undefined ? whole : around(end, usualHours * hour, nowShare);

  const first = times.reduce((a, b) => Math.min(a, b));
  const last = times.reduce((a, b) => Math.max(a, b)) + (now.value === undefined ? 0 : hour);
  return around((first + last) / 2, Math.max(usualHours * hour, last - first + 40 * minute));
});

const inView = computed((): Span => {
  const [from, length] = [view.from.value, (view.hours.value ?? usualHours) * hour];
  if (from !== undefined) return around(from, length, 0);
  if (mode.value === undefined) return around(0, length);
  if (now.value !== undefined && (mode.value !== 'latest' || view.hours.value || view.kiosk.value))
    return around(now.value, length, nowShare);
  return view.hours.value ? around(recorded.value.from, length, 0) : recorded.value;
});

export const span = {
  get value(): Span {
    return inView.value;
  },
  set value(next: Span) {
    batch(() => {
      view.from.value = next.from;
      view.hours.value = lengthOf(next) / hour;
    });
  },
};

export const incident = computed(() => desk.incidents.value?.items.find(({ key }) => key === view.incident.value));

export const lit = computed(() => new Set([...(incident.value?.runs ?? []), ...(view.train.value ? [view.train.value] : [])]));

/** Leaves the graph where it is if some of these times are in view already. */
function reveal(from: Seconds, to: Seconds): void {
  const current = inView.peek();
  if (to < current.from || from > current.to) span.value = around((from + to) / 2, Math.max(lengthOf(current), (to - from) * 1.2));
}

export function showTrain(key: string | undefined, at?: Seconds): void {
  view.train.value = key;
  const run = runs.peek().get(key ?? '');
  const planned = run?.calls.flatMap((call) => call.plannedDeparture ?? call.plannedArrival ?? []) ?? [];
  const times = at === undefined ? [...planned, ...(run ? timesOf(run) : [])] : [at];
  if (times.length > 0) reveal(Math.min(...times), Math.max(...times));
}

export function showIncident(chosen: Incident | undefined): void {
  view.incident.value = chosen?.key;
  if (chosen) reveal(chosen.start, chosen.end);
}

export function showDay(date: string | undefined): void {
  batch(() => {
    view.day.value = date;
    view.at.value = view.from.value = view.train.value = view.incident.value = undefined;
    if (date !== undefined || (view.hours.value ?? 0) > 12) view.hours.value = undefined;
  });
}

export function showLine(line: string | undefined): void {
  batch(() => {
    view.line.value = line;
    view.open.value = [];
    view.incident.value = undefined;
  });
}

export function showMoment(at: Seconds | undefined): void {
  batch(() => {
    view.at.value = at;
    view.from.value = undefined;
  });
}
