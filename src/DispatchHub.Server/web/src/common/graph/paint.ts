import { Frame, type Drawing } from './Frame';
import { labelAreas, paintAreas, paintMarks } from './paintAreas';
import { paintGrid, paintTimeScale } from './paintGrid';
import { labelHeads, labelLosses, labelMinutes, labelNumbers } from './paintLabels';
import { forecastOf, paintRuns } from './paintRuns';
import type { Point, Trace } from './trace';

export function paint(canvas: HTMLCanvasElement, drawing: Drawing): Frame | undefined {
  const { plot, palette } = drawing;
  const pen = canvas.getContext('2d');
  if (!pen || plot.right <= plot.left || plot.bottom <= plot.top) return undefined;

  const [width, height] = [Math.round(plot.right * devicePixelRatio), Math.round(plot.bottom * devicePixelRatio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.fillStyle = palette.page;
  pen.fillRect(0, 0, plot.right, plot.bottom);
  pen.textBaseline = 'middle';
  pen.lineJoin = 'round';

  const frame = new Frame(pen, drawing);
  pen.save();
  pen.beginPath();
  pen.rect(plot.left, plot.top, plot.right - plot.left, plot.bottom - plot.top);
  pen.clip();
  // Labels come in falling order of importance: each takes only the room that those before it have left.
  for (const layer of [paintGrid, paintAreas, paintRuns, labelHeads, paintMarks, labelLosses, labelAreas, labelNumbers, labelMinutes])
    layer(frame);
  pen.restore();
  paintTimeScale(frame);
  return frame;
}

/** The train whose line is nearest a point of the canvas, if any is near. Its executed line counts before a plan. */
export function traceAt(frame: Frame, x: number, y: number): Trace | undefined {
  const distanceTo = (points: readonly Point[]) =>
    points.reduce((least, end, i) => {
      const start = end.join === 'start' ? end : (points[i - 1] ?? end);
      const [px, py] = [x - frame.x(start.time), y - frame.y(start.y)];
      const [dx, dy] = [frame.x(end.time) - frame.x(start.time), end.y - start.y];
      const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
      return Math.min(least, Math.hypot(px - along * dx, py - along * dy));
    }, Infinity);

  let [nearest, least]: [Trace | undefined, number] = [undefined, 0.7 * frame.rem];
  for (const trace of frame.traces) {
    const distance = Math.min(distanceTo(trace.actual), distanceTo(forecastOf(frame, trace)), distanceTo(trace.planned) + 0.2 * frame.rem);
    if (distance < least) [nearest, least] = [trace, distance];
  }
  return nearest;
}
