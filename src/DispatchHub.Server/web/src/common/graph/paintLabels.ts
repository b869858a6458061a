import { minute } from '../zone';
import type { Frame } from './Frame';
import { forecastOf, headOf } from './paintRuns';
import { styleOf } from './palette';
import { heightAt, type Point, type Trace } from './trace';

const inFocus = (frame: Frame) => frame.traces.filter((trace) => !frame.isDimmed(trace));

const colourOf = (frame: Frame, trace: Trace) => frame.drawing.palette[styleOf(trace.run.category).colour];

const isRoomy = (frame: Frame) => frame.pixelsPerSecond * minute >= 0.22 * frame.rem;

const mainLine = (frame: Frame, trace: Trace) => (frame.drawing.planOnly ? trace.planned : trace.actual);

/** A running train's number and lateness, beside its head. */
export function labelHeads(frame: Frame): void {
  frame.font(0.9, 600);
  for (const trace of inFocus(frame)) {
    const head = headOf(frame, trace);
    if (!head) continue;
    const late = frame.running(trace)?.late;
    const words = late ? `${trace.run.train} +${late}` : trace.run.train;
    tag(frame, words, frame.x(head.time), frame.y(head.y), { ink: colourOf(frame, trace), fill: frame.drawing.palette.page });
  }
}

/** Minutes and the department's letter, largest first: filled for a first cause, outlined for knock-on, "?" for want of a cause. */
export function labelLosses(frame: Frame): void {
  const { palette, span, rows } = frame.drawing;
  const losses = inFocus(frame)
    .flatMap((trace) => frame.lossesOf(trace).map((loss) => ({ trace, loss })))
    .filter(({ loss }) => loss.end >= span.from && loss.start <= span.to)
    .sort((a, b) => b.loss.minutes - a.loss.minutes);

  frame.font(0.78, 600);
  for (const { trace, loss } of losses) {
    const time = loss.from === undefined ? loss.end : (loss.start + loss.end) / 2;
    const height = heightAt(trace.actual, time) ?? rows.find(loss.to)?.y;
    if (height === undefined) continue;
    const look =
      loss.kind === 'primary' ? { ink: palette.page, fill: palette.warn } : { ink: palette.warn, fill: palette.page, edge: true };
    tag(frame, `${loss.minutes} ${loss.kind === 'question' ? '?' : loss.letter}`, frame.x(time), frame.y(height), look);
  }
}

function tag(frame: Frame, words: string, x: number, y: number, look: { ink: string; fill: string; edge?: boolean }): void {
  const { pen, rem } = frame;
  const [width, height] = [pen.measureText(words).width + 0.5 * rem, 1.05 * rem];
  const [dx, dy] = [width / 2 + 0.45 * rem, height / 2 + 0.3 * rem];
  const places = [
    [x + dx, y - dy],
    [x + dx, y + dy],
    [x - dx, y - dy],
    [x - dx, y + dy],
  ] as const;
  const place = places.find((centre) => frame.claim(width, height, centre));
  if (!place) return;

  frame.stroke(look.ink === frame.drawing.palette.page ? look.fill : look.ink, 1, 0.7, [], () => frame.segment(x, y, ...place));
  pen.beginPath();
  pen.roundRect(place[0] - width / 2, place[1] - height / 2, width, height, 0.18 * rem);
  pen.fillStyle = look.fill;
  pen.fill();
  if (look.edge) pen.stroke();
  frame.text(words, place[0], place[1] + 0.04 * rem, look.ink);
}

/** The number stands above the line on its first and last sections in view, or the nearest that have room. */
export function labelNumbers(frame: Frame): void {
  if (frame.pixelsPerSecond * minute < 0.06 * frame.rem && !frame.drawing.lit?.size) return;
  // An edge in the paper's colour keeps a number legible where other lines cross it.
  Object.assign(frame.pen, { strokeStyle: frame.drawing.palette.page, lineWidth: 0.22 * frame.rem }).setLineDash([]);
  frame.font(0.82, 600);
  const unstarted = [];
  for (const trace of inFocus(frame)) {
    if (mainLine(frame, trace).length > 1) numberLine(frame, trace, mainLine(frame, trace), isRoomy(frame));
    else if (!frame.running(trace) && (isRoomy(frame) || frame.drawing.lit?.size)) unstarted.push(trace);
  }
  frame.font(0.78);
  frame.pen.globalAlpha = 0.7;
  for (const trace of unstarted) {
    const forecast = forecastOf(frame, trace);
    numberLine(frame, trace, forecast.length > 1 ? forecast : trace.planned, false);
  }
  frame.pen.globalAlpha = 1;
}

const sectionsTried = 4;

function numberLine(frame: Frame, trace: Trace, points: readonly Point[], bothEnds: boolean): void {
  const { from, to } = frame.drawing.span;
  const sections: [Point, Point][] = [];
  points.reduce<Point | undefined>((start, end) => {
    const middle = start ? (start.time + end.time) / 2 : NaN;
    if (start && end.join !== 'start' && start.y !== end.y && start.time !== end.time && middle > from && middle < to)
      sections.push([start, end]);
    return end;
  }, undefined);

  const first = sections.slice(0, sectionsTried).findIndex((section) => numberSection(frame, trace, ...section));
  if (bothEnds || first < 0)
    sections
      .slice(first + 4)
      .slice(-sectionsTried)
      .findLast((section) => numberSection(frame, trace, ...section));
}

function numberSection(frame: Frame, trace: Trace, start: Point, end: Point): boolean {
  const { pen, rem } = frame;
  const angle = Math.atan2(end.y - start.y, Math.abs(end.time - start.time) * frame.pixelsPerSecond);
  const [cos, sin, size] = [Math.cos(angle), Math.sin(angle), 0.62 * rem];
  const [x, y] = [frame.x((start.time + end.time) / 2) + sin * size, frame.y((start.y + end.y) / 2) - cos * size];
  const { train } = trace.run;
  const letters = Array.from(train, (_, i) => (i - (train.length - 1) / 2) * 0.5 * rem).map((d) => [x + cos * d, y + sin * d] as const);
  if (!frame.claim(size, size, ...letters)) return false;

  pen.save();
  pen.translate(x, y);
  pen.rotate(angle);
  pen.strokeText(train, 0, 0);
  frame.text(train, 0, 0, colourOf(frame, trace));
  pen.restore();
  return true;
}

/** The last digit of each minute, in the obtuse angle between the train's line and the station's. */
export function labelMinutes(frame: Frame): void {
  const { span, lit, rows } = frame.drawing;
  const roomy = isRoomy(frame) && rows.height / rows.all.length >= 1.9 * frame.rem;
  if (!roomy && !lit?.size) return;

  const [dx, dy] = [0.36 * frame.rem, 0.52 * frame.rem];
  frame.font(0.72);
  for (const trace of inFocus(frame)) {
    const points = mainLine(frame, trace);
    points.forEach((point, i) => {
      if (!point.side || point.time < span.from || point.time > span.to) return;
      // An arrival's line lies behind it, so its obtuse angle opens ahead; a departure's opens behind.
      const [before, after] = [point.join === 'start' ? undefined : points[i - 1], points[i + 1]];
      const arriving = before !== undefined && point.side !== 'departure' && (point.side === 'arrival' || !after);
      const side = Math.sign(((arriving ? before : after)?.y ?? point.y) - point.y) || -1;
      const [x, y] = [frame.x(point.time) + (arriving ? dx : -dx), frame.y(point.y) + side * dy];
      const digit = Math.floor((point.time + frame.zone.offsetAt(point.time)) / minute) % 10;
      if (frame.claim(0.34 * frame.rem, 0.55 * frame.rem, [x, y])) frame.text(String(digit), x, y, colourOf(frame, trace));
    });
  }
}
