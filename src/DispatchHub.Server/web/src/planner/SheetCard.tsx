import { say } from '../common/language';
import { textOf, type Cell, type Sheet } from './study';

/** A sheet as a table. Its charted columns have bars, all to one scale. */
export function SheetCard({ sheet }: { sheet: Sheet }) {
  if (sheet.rows.length === 0 && !sheet.note) return null;
  const figures = sheet.columns.length === 0;
  return (
    <section class={figures || sheet.columns.length < 7 ? 'card' : 'card wide'} aria-label={say(sheet.title)}>
      <h2>{say(sheet.title)}</h2>
      {sheet.rows.length > 0 && (figures ? <Figures sheet={sheet} /> : <Table sheet={sheet} />)}
      {sheet.note && <p class={sheet.flagged.length > 0 ? 'note warn' : 'note soft'}>{say(sheet.note)}</p>}
    </section>
  );
}

function Figures({ sheet }: { sheet: Sheet }) {
  return (
    <dl class="figures">
      {sheet.rows.map(([name, value], row) => (
        <div key={row}>
          <dt class="soft">{textOf(name)}</dt>
          <dd>{textOf(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

function Table({ sheet }: { sheet: Sheet }) {
  const charted = sheet.columns.flatMap((column, at) => (column.charted ? [at] : []));
  const largest = Math.max(1, ...sheet.rows.flatMap((row) => charted.map((at) => size(row[at]))));
  const kinds = sheet.columns.map((_, at) => (sheet.rows.every((row) => typeof (row[at] ?? 0) === 'number') ? 'number' : undefined));
  return (
    <div class="scrolls" tabIndex={0}>
      <table>
        <thead>
          <tr>{sheet.columns.map((column, at) => <th key={at} class={column.charted ? undefined : kinds[at]}>{say(column.name)}</th>)}</tr>
        </thead>
        <tbody>
          {sheet.rows.map((cells, row) => (
            <tr key={row} class={sheet.flagged.includes(row) ? 'flagged' : undefined}>
              {cells.map((cell, at) =>
                charted.includes(at) ? (
                  <td key={at} class="charted">
                    <span class="number">{textOf(cell)}</span>
                    <i class={at === charted[0] ? undefined : 'second'} style={{ '--share': size(cell) / largest }} />
                  </td>
                ) : (
                  <td key={at} class={kinds[at]}>{textOf(cell)}</td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

const size = (cell: Cell): number => (typeof cell === 'number' ? Math.abs(cell) : 0);
