import { address } from '../common/api';
import { language } from '../common/language';
import { Problem } from '../common/Problem';
import { useApi } from '../common/useApi';
import type { Table } from './document';
import { Grid } from './Grid';

/** One train: its losses, its times, and the raw events on which both rest. */
export function Train({ date, train }: { date: string; train: string }) {
  const asked = address('/api/v1/reports/train', { date, train, lang: language.value });
  const { data, error } = useApi<{ title: string; tables: Table[] }>(asked);
  return (
    <div class="train">
      <Problem text={error} />
      {data && <h3>{data.title}</h3>}
      {data?.tables.map((table) => <Grid key={table.id} table={table} />)}
    </div>
  );
}
