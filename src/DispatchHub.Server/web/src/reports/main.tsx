import { useEffect, useState } from 'preact/hooks';
import { t } from '../common/language';
import { mount } from '../common/mount';
import { Problem } from '../common/Problem';
import { TopBar } from '../common/TopBar';
import { useApi } from '../common/useApi';
import { Controls, PrintedGraph, type Choices } from './Controls';
import type { ReportDocument } from './document';
import { Drawer } from './Drawer';
import { Grid } from './Grid';
import { Plot } from './Plot';
import { Tiles } from './Tiles';
import { go, reportAt, view } from './view';
import './reports.css';

const refreshMilliseconds = 60_000;
const firstPage = ['headlines', 'groups', 'departments', 'incidents'];

function Reports() {
  const [round, setRound] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || view.value.to || setRound((last) => last + 1), refreshMilliseconds);
    return () => clearInterval(timer);
  }, []);

  const choices = useApi<Choices>('/api/v1/reports');
  const { day, table } = view.value;
  useEffect(() => {
    if (!day && choices.data) go({ ...view.value, day: choices.data.latest }, 'replaceState');
  }, [day, choices.data]);

  const { data, error } = useApi<{ document: ReportDocument }>(day ? reportAt('.json', { full: true }) : null, round);
  const problem = choices.error ?? error;
  return (
    <main class="page report">
      {choices.data && <Controls choices={choices.data} />}
      <Problem text={problem} />
      {data ? <Report report={data.document} /> : !problem && <p role="status">{t('Making the report…', 'Звіт складається…')}</p>}
      {data && choices.data?.lines[0] && <PrintedGraph lines={choices.data.lines} />}
      {data && table && <Drawer report={data.document} />}
    </main>
  );
}

function Report({ report }: { report: ReportDocument }) {
  const [headlines, groups, departments, incidents] = firstPage.map((id) => report.tables.find((table) => table.id === id));
  const [first, ...plots] = report.tables.flatMap((table) =>
    table.charts.filter(({ kind }) => kind !== 'bars').map((chart) => <Plot key={chart.title} table={table} chart={chart} />),
  );
  return (
    <>
      <header>
        <p class="soft">{report.railway} · {report.hours}</p>
        <h1>{report.title}: {report.period}</h1>
        {report.notice && <p class="notice">{report.notice}</p>}
        <p class="lead">{report.lead}</p>
      </header>
      {headlines && <Tiles table={headlines} />}
      <div class="beside">
        {groups && <Grid table={groups} />}
        {first}
      </div>
      {departments && <Grid table={departments} />}
      {incidents && <Grid table={incidents} />}
      {plots.length > 0 && <div class="beside">{plots}</div>}
      {report.tables.filter(({ id }) => !firstPage.includes(id)).map((table) =>
        table.printedRows > 0 ? <Grid key={table.id} table={table} /> : (
          <details key={table.id}>
            <summary>{table.title}</summary>
            <Grid table={table} />
          </details>
        ),
      )}
    </>
  );
}

mount(
  <>
    <TopBar />
    <Reports />
  </>,
);
