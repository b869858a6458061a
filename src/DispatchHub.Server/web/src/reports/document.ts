/** The report as the server words it. The page lays it out, and works nothing out. */
export interface ReportDocument {
  title: string;
  railway: string;
  period: string;
  hours: string;
  notice: string | null;
  lead: string;
  made: string;
  tables: Table[];
}

export interface Table {
  id: string;
  title: string;
  note: string | null;
  columns: Column[];
  rows: Row[];
  charts: Chart[];
  printedRows: number;
}

export interface Column {
  id: string;
  title: string;
  group: string | null;
  isNumeric: boolean;
}

export interface Row {
  key: string;
  cells: Cell[];
  isTotal: boolean;
}

export interface Cell {
  value: string | number | null;
  text: string;
  /** How many trains it opens into. */
  trains?: number;
  /** For a figure of other days: the report that has its trains. */
  days?: { from: string; to: string };
}

export interface Chart {
  kind: 'bars' | 'columns' | 'line';
  title: string;
  series: string[];
}

export const numberIn = (cell: Cell | undefined): number => (typeof cell?.value === 'number' ? cell.value : 0);

export const indexesOf = (table: Table, chart: Chart): number[] => chart.series.map((id) => table.columns.findIndex((c) => c.id === id));

export const sumOf = (row: Row, indexes: number[]): number => indexes.reduce((sum, index) => sum + numberIn(row.cells[index]), 0);
