import { useState } from 'preact/hooks';
import { t } from '../common/language';
import { Key } from './Plot';
import { indexesOf, sumOf, type Column, type Row, type Table } from './document';
import { Figure } from './Figure';

const firstRows = 20;
const moreRows = 200;

/** A table of the report under its title, a long one by parts. */
export function Grid({ table }: { table: Table }) {
  const [shown, setShown] = useState(firstRows);
  const bars = table.charts.filter((chart) => chart.kind === 'bars').flatMap((chart) => indexesOf(table, chart));
  const longest = table.rows.reduce((most, row) => (row.isTotal ? most : Math.max(most, sumOf(row, bars))), 1);
  const hidden = table.rows.length - shown;
  return (
    <section class="card" aria-label={table.title}>
      <h2>{table.title}</h2>
      {table.rows.length === 0 ? (
        <p class="soft">{t('None.', 'Немає.')}</p>
      ) : (
        <div class="scrolls" tabIndex={0}>
          <table>
            <Headings columns={table.columns} bars={bars} />
            <tbody>
              {table.rows.slice(0, shown).map((row) => (
                <tr key={row.key} class={row.isTotal ? 'total' : undefined}>
                  {table.columns.map((column, index) => (
                    <td key={column.id} class={column.isNumeric ? 'number' : undefined} data-column={column.id}>
                      <Figure table={table} row={row} index={index} />
                    </td>
                  ))}
                  {bars.length > 0 && <td class="bar">{!row.isTotal && <Bar row={row} series={bars} longest={longest} />}</td>}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {hidden > 0 && <button onClick={() => setShown(shown + moreRows)}>{t(`Show more (${hidden})`, `Показати ще (${hidden})`)}</button>}
      {table.note && <p class="note">{table.note}</p>}
    </section>
  );
}

function Headings({ columns, bars }: { columns: Column[]; bars: number[] }) {
  const heading = (column: Column, rows: number) => (
    <th key={column.id} scope="col" rowSpan={rows} class={column.isNumeric ? 'number' : undefined}>
      {column.title}
    </th>
  );
  const grouped = columns.filter((column) => column.group);
  const rows = grouped.length > 0 ? 2 : 1;
  return (
    <thead>
      <tr>
        {columns.map((column, index) =>
          !column.group ? heading(column, rows) : column.group !== columns[index - 1]?.group && (
            <th key={column.id} scope="colgroup" class="group" colSpan={grouped.filter(({ group }) => group === column.group).length}>
              {column.group}
            </th>
          ),
        )}
        {bars.length > 0 && (
          <th rowSpan={rows}>
            <Key names={bars.map((index) => columns[index]?.title)} />
          </th>
        )}
      </tr>
      {rows > 1 && <tr>{grouped.map((column) => heading(column, 1))}</tr>}
    </thead>
  );
}

function Bar({ row, series, longest }: { row: Row; series: number[]; longest: number }) {
  const share = (indexes: number[]) => `${(100 * sumOf(row, indexes)) / longest}%`;
  return (
    <svg aria-hidden="true">
      {series.map((index, n) => (
        <rect key={n} class={`series-${n}`} x={share(series.slice(0, n))} width={share([index])} height="100%" />
      ))}
    </svg>
  );
}
