import { useEffect, useRef, useState } from 'preact/hooks';
import { t } from '../common/language';
import { Problem } from '../common/Problem';
import { useApi } from '../common/useApi';
import type { ReportDocument } from './document';
import { Train } from './Train';
import { go, reportAt, scope, view } from './view';

interface FigureTrain {
  date: string;
  train: string;
  category: string;
  route: string;
  entry: number | null;
  exit: number | null;
  minutes: number;
  cause: string | null;
}

const pageSize = 100;

/** A figure opened into its trains, and one of them into its events. */
export function Drawer({ report }: { report: ReportDocument }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);

  const { table: id, row: key, column, date, train } = view.value;
  const [offset, setOffset] = useState(0);
  const asked = { table: id, row: key, column, offset, limit: pageSize };
  const { data, error } = useApi<{ total: number; items: FigureTrain[] }>(reportAt('/trains', asked));
  const table = report.tables.find((candidate) => candidate.id === id);
  const cells = table?.rows.find((row) => row.key === key)?.cells ?? [];
  const index = table?.columns.findIndex((candidate) => candidate.id === column) ?? 0;
  const label = cells.slice(0, Math.min(2, index)).filter((cell) => typeof cell.value === 'string').map((cell) => cell.text);
  const opened = date && train ? { date, train } : data?.total === 1 ? data.items[0] : undefined;

  return (
    <dialog class="drawer" ref={dialog} aria-labelledby="opened-figure" onClose={() => go(scope())}>
      <div class="row apart">
        <div>
          <p class="soft">{table?.title}</p>
          <h3 id="opened-figure">{[...label, `${table?.columns[index]?.title ?? ''}: ${cells[index]?.text ?? ''}`].join(' · ')}</h3>
        </div>
        <div class="row">
          {train && <button onClick={() => go({ ...view.value, date: '', train: '' })}>{t('‹ All trains', '‹ Усі поїзди')}</button>}
          <button onClick={() => dialog.current?.close()}>{t('Close', 'Закрити')}</button>
        </div>
      </div>
      <Problem text={error} />
      {opened ? <Train date={opened.date} train={opened.train} /> : data && <Trains trains={data.items} />}
      {!opened && data && data.total > pageSize && (
        <div class="row">
          <button disabled={offset === 0} onClick={() => setOffset(offset - pageSize)}>{t('Previous', 'Назад')}</button>
          <span class="soft">{`${offset + 1}–${offset + data.items.length} / ${data.total}`}</span>
          <button disabled={offset + pageSize >= data.total} onClick={() => setOffset(offset + pageSize)}>{t('Next', 'Далі')}</button>
        </div>
      )}
    </dialog>
  );
}

function Trains({ trains }: { trains: FigureTrain[] }) {
  return (
    <table>
      <thead>
        <tr>
          <th>{t('Train', 'Поїзд')}</th>
          <th>{t('Route', 'Маршрут')}</th>
          <th class="number">{t('Late at start', 'Запізн. на початку')}</th>
          <th class="number">{t('Late at end', 'Запізн. у кінці')}</th>
          <th class="number">{t('Minutes lost', 'Втрачено хвилин')}</th>
          <th>{t('Main cause', 'Головна причина')}</th>
        </tr>
      </thead>
      <tbody>
        {trains.map(({ date, train, category, route, entry, exit, minutes, cause }) => (
          <tr key={`${date}/${train}`}>
            <td>
              <button class="figure" onClick={() => go({ ...view.value, date, train })}>{train}</button>
              <div class="note unbroken">{date}</div>
            </td>
            <td>
              {route}
              <div class="note">{category}</div>
            </td>
            <td class="number">{entry ?? '–'}</td>
            <td class="number">{exit ?? '–'}</td>
            <td class="number">{minutes}</td>
            <td>{cause}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
