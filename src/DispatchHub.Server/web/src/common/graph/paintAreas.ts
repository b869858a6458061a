import type { Box, Frame } from './Frame';
import type { Colour } from './palette';
import type { SheetArea } from './sheet';

const looks: Record<SheetArea['kind'], { colour: Colour; hatch: number[]; dash: number[] }> = {
  window: { colour: 'works', hatch: [1], dash: [] },
  overrun: { colour: 'bad', hatch: [1], dash: [] },
  fault: { colour: 'bad', hatch: [1, -1], dash: [] },
  restriction: { colour: 'warn', hatch: [], dash: [4, 3] },
};

function boxOf(frame: Frame, area: SheetArea): Box | undefined {
  const { rows, plot, now, span } = frame.drawing;
  const [a, b] = [frame.y(rows.atKm(area.fromKm)), frame.y(rows.atKm(area.toKm))];
  const grow = Math.max(0, 0.5 * frame.rem - Math.abs(a - b)) / 2;
  const left = Math.max(plot.left - 2, frame.x(area.start));
  const right = Math.min(plot.right + 2, frame.x(area.end ?? now ?? span.to));
  return right > left ? { left, right, top: Math.min(a, b) - grow, bottom: Math.max(a, b) + grow } : undefined;
}

/** Windows are hatched, faults cross-hatched, and restrictions outlined. */
export function paintAreas(frame: Frame): void {
  const { pen } = frame;
  for (const area of frame.drawing.sheet.areas ?? []) {
    const box = boxOf(frame, area);
    if (!box) continue;
    const { hatch, dash } = looks[area.kind];
    const colour = frame.drawing.palette[looks[area.kind].colour];
    const [height, pitch] = [box.bottom - box.top, 0.6 * frame.rem];

    frame.stroke(colour, 1, 0.6, dash, () => pen.rect(box.left, box.top, box.right - box.left, height));
    pen.save();
    pen.fillStyle = colour;
    pen.globalAlpha = 0.07;
    pen.fill();
    pen.clip();
    frame.stroke(colour, 1, 0.3, [], () => {
      const phase = (box.left - frame.x(area.start)) % pitch;
      for (const slope of hatch) {
        for (let x = box.left - phase - height; x < box.right + height; x += pitch)
          frame.segment(x, box.bottom, x + slope * height, box.top);
      }
    });
    pen.restore();
  }
}

export function labelAreas(frame: Frame): void {
  const { sheet, palette } = frame.drawing;
  const height = 1.1 * frame.rem;
  frame.font(0.78, 500);
  for (const area of sheet.areas ?? []) {
    const box = boxOf(frame, area);
    if (!box) continue;
    const whole = area.detail === undefined ? area.label : `${area.label}: ${area.detail}`;
    const words = frame.pen.measureText(whole).width < 2 * (box.right - box.left) ? whole : area.label;
    const width = frame.pen.measureText(words).width + 0.5 * frame.rem;
    const x = box.left + Math.min((box.right - box.left) / 2, width / 2 + 0.4 * frame.rem);
    const y = [(box.top + box.bottom) / 2, box.top - height * 0.6, box.bottom + height * 0.6].find((y) =>
      frame.claim(width, height, [x, y]),
    );
    if (y === undefined) continue;
    frame.pen.fillStyle = palette.page;
    frame.pen.fillRect(x - width / 2, y - height / 2, width, height);
    frame.text(words, x, y, palette[looks[area.kind].colour]);
  }
}

/** A conflict or a breach: a ring about the place, drawn out over its time. */
export function paintMarks(frame: Frame): void {
  const { sheet, rows, palette, plot } = frame.drawing;
  const radius = 0.6 * frame.rem;
  frame.font(0.78, 600);
  const drawn: (readonly [x: number, y: number, label: string])[] = [];
  for (const mark of sheet.marks ?? []) {
    const [from, to] = [rows.find(mark.from), rows.find(mark.to)];
    if (!from || !to) continue;
    if (frame.x(mark.at) > plot.right || frame.x(mark.until ?? mark.at) < plot.left) continue;
    const [left, right, y] = [frame.x(mark.at), frame.x(Math.max(mark.at, mark.until ?? 0)), frame.y((from.y + to.y) / 2)];
    // One ring stands for all that would lie on it, until zooming parts them.
    if (drawn.some(([otherX, otherY]) => Math.hypot(right - otherX, y - otherY) < 2 * radius)) continue;
    drawn.push([right, y, mark.label]);

    const ring = () => frame.pen.roundRect(left - radius, y - radius, right - left + 2 * radius, 2 * radius, radius);
    frame.stroke(palette.warn, 1.6, 1, [], ring);
    if (frame.claim(radius, 2 * radius, [(left + right) / 2, y])) frame.text('!', (left + right) / 2, y, palette.warn);
  }

  for (const [right, y, label] of drawn) {
    const width = frame.pen.measureText(label).width;
    const x = right + radius * 1.4 + width / 2;
    if (frame.claim(width, frame.rem, [x, y])) frame.text(label, x, y, palette.warn);
  }
}
