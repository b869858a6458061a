import { dateInWords, day, hour, minute, type Seconds } from '../zone';
import type { Frame } from './Frame';

/** The times in view that are whole multiples of `step` on the railway's clock. */
function ticks(frame: Frame, step: number): Seconds[] {
  const { from, to } = frame.drawing.span;
  const fine = Math.min(step, 30 * minute);
  const times = [];
  for (let time = from - ((from + frame.zone.offsetAt(from)) % fine); time <= to; time += fine) {
    if (time >= from && onThe(frame, step, Math.round(time))) times.push(Math.round(time));
  }
  return times;
}

const onThe = (frame: Frame, step: number, time: Seconds) => (time + frame.zone.offsetAt(time)) % step === 0;

/** A line every ten minutes, dashed at the half hour and bold at the hour; and one for each station or track. */
export function paintGrid(frame: Frame): void {
  const { plot, palette, rows, now } = frame.drawing;
  const verticals = (step: number, coarser: number) => () => {
    if (step * frame.pixelsPerSecond < 0.8 * frame.rem) return;
    for (const time of ticks(frame, step).filter((time) => !onThe(frame, coarser, time))) {
      const x = Math.round(frame.x(time)) + 0.5;
      frame.segment(x, plot.top, x, plot.bottom);
    }
  };
  const horizontal = (height: number) => {
    const y = Math.round(frame.y(height)) + 0.5;
    frame.segment(plot.left, y, plot.right, y);
  };

  frame.pen.fillStyle = palette.panel;
  if (now !== undefined) frame.pen.fillRect(frame.x(now), plot.top, Math.max(0, plot.right - frame.x(now)), plot.bottom - plot.top);

  frame.stroke(palette.rule, 1, 0.55, [], verticals(10 * minute, 30 * minute));
  frame.stroke(palette['rule-strong'], 1, 0.55, [5, 5], verticals(30 * minute, hour));
  frame.stroke(palette['rule-strong'], 1, 0.75, [], verticals(hour, day));
  frame.stroke(palette['rule-strong'], 2, 1, [], verticals(day, Infinity));
  const closed = (named: boolean) => () => {
    for (const row of rows.all) if (row.tracks.size === 0 && rows.named.has(row.station) === named) horizontal(row.y);
  };
  frame.stroke(palette['rule-strong'], 1, 0.65, [], closed(true));
  frame.stroke(palette.rule, 1, 0.4, [], closed(false));
  frame.stroke(palette['rule-strong'], 1, 0.7, [2, 2], () => rows.all.forEach((row) => row.tracks.forEach(horizontal)));
}

const labelSteps = [5 * minute, 10 * minute, 30 * minute, hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour];

export function paintTimeScale(frame: Frame): void {
  const { plot, palette, now } = frame.drawing;
  const { rem, zone, pen } = frame;
  const y = plot.top - 0.85 * rem;
  const step = labelSteps.find((candidate) => candidate * frame.pixelsPerSecond >= 5.5 * rem) ?? day;
  const nowX = now === undefined ? -Infinity : frame.x(now);

  for (const time of ticks(frame, step)) {
    const x = frame.x(time);
    const [midnight, whole] = [onThe(frame, day, time), onThe(frame, hour, time)];
    if (Math.abs(x - nowX) < (midnight ? 4.6 : 3.4) * rem || x > plot.right - 1.4 * rem || x < plot.left + 1.2 * rem) continue;
    frame.font(whole ? 0.95 : 0.85, whole ? 500 : 400);
    frame.text(midnight ? dateInWords(zone.date(time)) : zone.clock(time), x, y, whole ? palette.ink : palette['ink-soft']);
  }

  if (now === undefined || nowX < plot.left || nowX > plot.right) return;
  frame.stroke(palette.accent, 1.4, 1, [], () => frame.segment(nowX, y, nowX, plot.bottom));
  pen.fillStyle = palette.accent;
  pen.beginPath();
  pen.roundRect(nowX - 1.7 * rem, y - 0.68 * rem, 3.4 * rem, 1.3 * rem, 0.2 * rem);
  pen.fill();
  frame.font(0.95, 600);
  frame.text(zone.clock(now), nowX, y, palette.page);
}
