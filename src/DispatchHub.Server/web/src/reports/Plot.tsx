import { useRef } from 'preact/hooks';
import { useSize } from '../common/useSize';
import { indexesOf, numberIn, sumOf, type Chart, type Row, type Table } from './document';
import { opener } from './Figure';

export function Key({ names }: { names: (string | undefined)[] }) {
  return (
    <span class="key">
      {names.map((name, n) => (
        <span key={n} class={`series-${n}`}>
          {name}
        </span>
      ))}
    </span>
  );
}

/** A line or column chart. A click opens what the table's cell would; the table itself serves the keyboard and screen readers. */
export function Plot({ table, chart }: { table: Table; chart: Chart }) {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const series = indexesOf(table, chart);
  const known = (row: Row) => row.cells[series[0] ?? 0]?.value != null;
  const ticks = ticksFor(chart, table.rows.filter(known).map((row) => sumOf(row, series)));
  const [low = 0, high = 1] = [ticks[0], ticks.at(-1)];

  const em = height / 13;
  const [left, top, bottom] = [3 * em, 0.8 * em, height - 1.8 * em];
  const slot = (width - left) / table.rows.length;
  const x = (row: number) => left + (row + 0.5) * slot;
  const y = (value: number) => bottom - ((value - low) / (high - low)) * (bottom - top);
  const labelEvery = Math.ceil((((table.rows[0]?.cells[0]?.text.length ?? 0) + 2) * 0.6 * em) / slot);
  const joined = (n: number) => table.rows.slice(Math.max(0, n - 1), n).some(known);
  const line = table.rows.map((row, n) => (known(row) ? `${joined(n) ? 'L' : 'M'}${x(n)} ${y(sumOf(row, series))}` : '')).join('');

  const marks = (row: Row, n: number) => {
    const half = Math.min(0.35 * slot, 1.2 * em);
    if (chart.kind === 'line') return known(row) && <circle class="series-0" cx={x(n)} cy={y(sumOf(row, series))} r={0.25 * em} />;
    return series.map((index, part) => (
      <rect
        key={part}
        class={`series-${part}`}
        x={x(n) - half}
        y={y(sumOf(row, series.slice(0, part + 1)))}
        width={2 * half}
        height={bottom - y(numberIn(row.cells[index]))}
        onClick={(click) => {
          click.stopPropagation();
          opener({ table, row, index })?.();
        }}
      />
    ));
  };

  return (
    <section class="card" aria-label={chart.title}>
      <div class="row apart">
        <h2>{chart.title}</h2>
        {series.length > 1 && <Key names={series.map((index) => table.columns[index]?.title)} />}
      </div>
      <div class="plot" ref={frame}>
        {width > left && (
          <svg role="img" aria-label={chart.title} font-size={0.85 * em}>
            {ticks.map((tick) => (
              <g key={tick}>
                <line x1={left} x2={width} y1={y(tick)} y2={y(tick)} />
                <text x={left - 0.5 * em} y={y(tick) + 0.3 * em} text-anchor="end">{tick}</text>
              </g>
            ))}
            {chart.kind === 'line' && <path d={line} />}
            {table.rows.map((row, n) => (
              <g key={row.key} class="slot" onClick={opener({ table, row, index: series[0] ?? 0 })}>
                <title>{`${row.cells[0]?.text}: ${series.map((index) => row.cells[index]?.text).join(' + ')}`}</title>
                <rect class="reach" x={x(n) - slot / 2} y={top} width={slot} height={bottom - top} />
                {marks(row, n)}
                {(table.rows.length - 1 - n) % labelEvery === 0 && (
                  <text x={x(n)} y={height - 0.4 * em} text-anchor="middle">{row.cells[0]?.text}</text>
                )}
              </g>
            ))}
          </svg>
        )}
      </div>
    </section>
  );
}

/** Percentages run up to 100, and counts from 0. */
function ticksFor(chart: Chart, values: number[]): number[] {
  const isShare = chart.kind === 'line';
  const range = isShare ? Math.max(10, 100 - Math.min(...values)) : Math.max(4, ...values);
  const unit = 10 ** Math.floor(Math.log10(range / 4));
  const step = Math.min(isShare ? 25 : Infinity, unit * ([1, 2, 5].find((factor) => range <= 4 * factor * unit) ?? 10));
  const steps = Math.ceil(range / step);
  return Array.from({ length: steps + 1 }, (_, n) => (isShare ? 100 - (steps - n) * step : n * step));
}
