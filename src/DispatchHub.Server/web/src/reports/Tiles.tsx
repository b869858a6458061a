import type { Table } from './document';
import { Figure } from './Figure';

/** One tile for each row: the figure, and below it those that it is compared with. */
export function Tiles({ table }: { table: Table }) {
  return (
    <section aria-label={table.title}>
      <div class="tiles">
        {table.rows.map((row) => (
          <div class="card tile" key={row.key}>
            <h2>{row.cells[0]?.text}</h2>
            <p class="headline">
              <Figure table={table} row={row} index={1} />
            </p>
            <dl>
              {table.columns.slice(2).map((column, offset) => (
                <div key={column.id}>
                  <dt class="soft">{column.title}</dt>
                  <dd>
                    <Figure table={table} row={row} index={offset + 2} />
                  </dd>
                </div>
              ))}
            </dl>
          </div>
        ))}
      </div>
      <p class="note number">{table.note}</p>
    </section>
  );
}
