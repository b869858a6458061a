import { minute, Zone, type Seconds } from '../zone';
import type { Palette } from './palette';
import type { Rows } from './Rows';
import type { Running, Sheet, SheetLoss, Span } from './sheet';
import { traceOf, type Trace } from './trace';

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Drawing {
  sheet: Sheet;
  rows: Rows;
  span: Span;
  /** The part of the canvas inside the scales. */
  plot: Box;
  /** The canvas height of the first station. */
  origin: number;
  palette: Palette;
  now?: Seconds;
  planOnly?: boolean;
  lit?: ReadonlySet<string>;
}

/** One painting of the graph: what is in view, where it falls on the canvas, and which room labels have taken. */
export class Frame {
  readonly traces: Trace[];
  readonly zone: Zone;
  readonly rem: number;
  readonly pixelsPerSecond: number;
  private readonly shortestLoss: number;
  private readonly cell: number;
  private readonly columns: number;
  private readonly taken: Uint8Array;

  constructor(
    readonly pen: CanvasRenderingContext2D,
    readonly drawing: Drawing,
  ) {
    const { sheet, rows, span, plot, palette } = drawing;
    this.zone = Zone.of(sheet.zone);
    this.rem = palette.rem;
    this.pixelsPerSecond = (plot.right - plot.left) / (span.to - span.from);
    this.shortestLoss = (rows.height / rows.all.length < this.rem ? 0.7 : 0.3) * this.rem;
    this.cell = this.rem / 5;
    this.columns = Math.ceil(plot.right / this.cell) + 1;
    this.taken = new Uint8Array(this.columns * (Math.ceil(plot.bottom / this.cell) + 1));
    this.traces = sheet.runs
      .map((run) => traceOf(run, rows))
      .filter((trace) => trace.from <= span.to && (trace.to >= span.from || this.running(trace)));
  }

  x = (time: Seconds): number => this.drawing.plot.left + (time - this.drawing.span.from) * this.pixelsPerSecond;

  y = (height: number): number => this.drawing.origin + height;

  timeAt = (x: number): Seconds => this.drawing.span.from + (x - this.drawing.plot.left) / this.pixelsPerSecond;

  running = (trace: Trace): Running | undefined => this.drawing.sheet.running?.[trace.key];

  /** While some trains are lit, the rest step back. */
  isDimmed = (trace: Trace): boolean => !!this.drawing.lit?.size && !this.drawing.lit.has(trace.key);

  /** From afar only the losses that are a few pixels long are marked, unless their train has been singled out. */
  lossesOf = ({ run, key }: Trace): readonly SheetLoss[] =>
    run.losses?.filter((loss) => loss.minutes * minute * this.pixelsPerSecond >= this.shortestLoss || this.drawing.lit?.has(key)) ?? [];

  font(size: number, weight = 400): void {
    this.pen.font = `${weight} ${size * this.rem}px ${this.drawing.palette.font}`;
  }

  /** Takes room for a label about these centres, if all of it is free and in view. This is why labels never pile up. */
  claim(width: number, height: number, ...centres: (readonly [x: number, y: number])[]): boolean {
    const { plot } = this.drawing;
    const strips: [number, number][] = [];
    for (const [x, y] of centres) {
      const [left, right, top, bottom] = [x - width / 2, x + width / 2, y - height / 2, y + height / 2];
      if (!(left >= plot.left && right <= plot.right && top >= plot.top && bottom <= plot.bottom)) return false;
      for (let row = Math.floor(top / this.cell); row <= bottom / this.cell; row++) {
        const [start, end] = [row * this.columns + Math.floor(left / this.cell), row * this.columns + Math.floor(right / this.cell) + 1];
        for (let i = start; i < end; i++) if (this.taken[i]) return false;
        strips.push([start, end]);
      }
    }
    for (const [start, end] of strips) this.taken.fill(1, start, end);
    return true;
  }

  /** Strokes what `path` draws. Widths and dashes are in hairlines, which thicken with the screen. */
  stroke(colour: string, width: number, alpha: number, dash: readonly number[], path: () => void): void {
    const { pen } = this;
    const hairline = this.rem / 14;
    pen.beginPath();
    path();
    pen.strokeStyle = colour;
    pen.lineWidth = width * hairline;
    pen.globalAlpha = alpha;
    pen.setLineDash(dash.map((length) => length * hairline));
    pen.stroke();
    pen.globalAlpha = 1;
  }

  segment(x1: number, y1: number, x2: number, y2: number): void {
    this.pen.moveTo(x1, y1);
    this.pen.lineTo(x2, y2);
  }

  text(words: string, x: number, y: number, colour: string, align: CanvasTextAlign = 'center'): void {
    this.pen.fillStyle = colour;
    this.pen.textAlign = align;
    this.pen.fillText(words, x, y);
  }
}
