import type { Frame } from './Frame';
import { carriesPeople, styleOf, type LineStyle } from './palette';
import { actualPoints, type Join, type Point, type Trace } from './trace';

const dimmed = 0.33;
const forecastDash = [5, 4];
const unknownDash = [1.5, 3.5];

/** Adds the parts of a line that are in view, and are joined in this way, to the pen's path. */
function follow(frame: Frame, points: readonly Point[], join: Join = 'line'): void {
  const { from, to } = frame.drawing.span;
  let [previous] = points;
  let penDown = false;
  for (const point of points) {
    const drawn =
      point.join === join && !!previous && Math.max(point.time, previous.time) >= from && Math.min(point.time, previous.time) <= to;
    if (drawn && previous) {
      if (!penDown) frame.pen.moveTo(frame.x(previous.time), frame.y(previous.y));
      frame.pen.lineTo(frame.x(point.time), frame.y(point.y));
    }
    penDown = drawn;
    previous = point;
  }
}

/** Where a running train is: its last time, carried on to where it was last seen, or to now while it stands at a station. */
export function headOf(frame: Frame, trace: Trace): Point | undefined {
  const { rows, now = 0 } = frame.drawing;
  const [last, seen] = [trace.actual.at(-1), frame.running(trace)];
  if (!last || !seen) return undefined;
  if (seen.towards === undefined) return { time: Math.max(last.time, now), y: last.y, join: 'line' };
  return seen.at > last.time ? { time: seen.at, y: rows.atKm(seen.km), join: 'line' } : { ...last, join: 'line' };
}

export function forecastOf(frame: Frame, trace: Trace): Point[] {
  const [first, ...rest] = actualPoints(frame.drawing.sheet.forecasts?.[trace.key] ?? [], frame.drawing.rows);
  const head = headOf(frame, trace);
  if (!first) return [];
  return head && head.time <= first.time ? [{ ...head, join: 'start' }, { ...first, join: 'line' }, ...rest] : [first, ...rest];
}

/** The plan faint, the executed run solid and the forecast dashed. Lines of one look are stroked together, for speed. */
export function paintRuns(frame: Frame): void {
  for (const faded of [true, false]) {
    const byStyle = new Map<LineStyle, Trace[]>();
    for (const trace of frame.traces.filter((trace) => frame.isDimmed(trace) === faded)) {
      const style = styleOf(trace.run.category);
      if (!byStyle.get(style)?.push(trace)) byStyle.set(style, [trace]);
    }
    for (const [style, traces] of [...byStyle].sort(([a], [b]) => a.width - b.width)) paintAlike(frame, style, traces, faded ? dimmed : 1);
  }
}

function paintAlike(frame: Frame, style: LineStyle, traces: Trace[], alpha: number): void {
  const { palette, planOnly, lit } = frame.drawing;
  const colour = palette[style.colour];
  const emphasised = alpha === 1 && !!lit?.size;
  // Thinner lines keep a whole day from clogging.
  const width = style.width * Math.min(1, 0.6 + (frame.pixelsPerSecond * 140) / frame.rem) + (emphasised ? 0.9 : 0);
  const each = (draw: (trace: Trace) => void) => () => traces.forEach(draw);
  const plan = (occasional: boolean) =>
    each(({ run, planned }) => (!!run.notDaily && carriesPeople(run.category)) === occasional && follow(frame, planned));

  const [planWidth, planAlpha] = planOnly ? [width, alpha] : [0.9, alpha * (emphasised ? 0.7 : 0.4)];
  frame.stroke(colour, planWidth, planAlpha, style.dash, plan(false));
  frame.stroke(colour, planWidth, planAlpha, [14, 3], plan(true));
  frame.stroke(
    palette['ink-soft'],
    0.9,
    alpha * 0.45,
    unknownDash,
    each((trace) => follow(frame, trace.cancelled)),
  );
  frame.stroke(
    palette.warn,
    width + 5,
    alpha * 0.24,
    [],
    each((trace) => followLosses(frame, trace)),
  );
  frame.stroke(
    colour,
    width,
    alpha,
    style.dash,
    each((trace) => followToHead(frame, trace)),
  );
  frame.stroke(
    colour,
    width,
    alpha,
    unknownDash,
    each((trace) => follow(frame, trace.actual, 'gap')),
  );
  frame.stroke(
    colour,
    width * 0.85,
    alpha * 0.9,
    forecastDash,
    each((trace) => follow(frame, forecastOf(frame, trace))),
  );
  frame.stroke(
    colour,
    1.2,
    alpha,
    [],
    each((trace) => markEnds(frame, trace)),
  );
  frame.stroke(
    colour,
    4.4,
    alpha,
    [],
    each((trace) => markHead(frame, trace)),
  );
}

function followToHead(frame: Frame, trace: Trace): void {
  follow(frame, trace.actual);
  const [last, head] = [trace.actual.at(-1), headOf(frame, trace)];
  if (last && head) follow(frame, [{ ...last, join: 'start' }, head]);
}

function followLosses(frame: Frame, trace: Trace): void {
  const { actual } = trace;
  for (const loss of frame.lossesOf(trace)) {
    const first = actual.findLastIndex((point) => point.time <= loss.start);
    const last = actual.findIndex((point) => point.time >= loss.end);
    const [start, ...rest] = actual.slice(Math.max(0, first), last + 1);
    if (start && loss.from !== undefined) follow(frame, [{ ...start, join: 'start' }, ...rest]);
  }
}

function markHead(frame: Frame, trace: Trace): void {
  const head = headOf(frame, trace);
  if (head) ring(frame, frame.x(head.time), frame.y(head.y), frame.rem / 12);
}

/** A ring where a train starts, a bar where it ends, and a chevron where it comes from another line or leaves for one. */
function markEnds(frame: Frame, { run, actual, planned }: Trace): void {
  const points = frame.drawing.planOnly ? planned : actual;
  const [first, last, size] = [points[0], points.at(-1), 0.22 * frame.rem];
  const [origin, end] = [run.calls[0], run.calls.at(-1)];
  if (!first || !last || !origin || !end) return;
  const chevron = (x: number, y: number) => {
    frame.segment(x - size, y - size, x, y);
    frame.pen.lineTo(x - size, y + size);
  };

  if (frame.drawing.planOnly || (origin.arrival ?? origin.departure) !== undefined) {
    if (run.comesFromAfar) chevron(frame.x(first.time), frame.y(first.y));
    else if (origin.plannedArrival === undefined) ring(frame, frame.x(first.time), frame.y(first.y), size);
  }
  if (frame.drawing.planOnly || (end.arrival ?? end.departure) !== undefined) {
    const [x, y] = [frame.x(last.time), frame.y(last.y)];
    if (run.goesOn) chevron(x + size, y);
    else if (end.plannedDeparture === undefined) frame.segment(x, y - size * 1.4, x, y + size * 1.4);
  }
}

function ring(frame: Frame, x: number, y: number, radius: number): void {
  frame.pen.moveTo(x + radius, y);
  frame.pen.arc(x, y, radius, 0, 2 * Math.PI);
}
