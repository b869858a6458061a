import { address } from '../common/api';
import { say, t } from '../common/language';
import { Problem } from '../common/Problem';
import { useApi, type Fetched } from '../common/useApi';
import { DiagramCard } from './DiagramCard';
import { SheetCard } from './SheetCard';
import { plannerPath, type Scope, type Study } from './study';

export const pathOf = (view: string, { line, date }: Scope, query: Record<string, string | boolean> = {}): string =>
  address(`${plannerPath}/${view}`, { line: line.id, date, ...query });

/** The leading sheets, then the diagrams, then the detail. Where the norms came from is folded away at the end. */
export function StudyCards({ study }: { study: Study }) {
  const sheets = study.sheets.filter((sheet) => sheet.id !== 'norms').map((sheet) => <SheetCard key={sheet.id} sheet={sheet} />);
  const norms = study.sheets.find((sheet) => sheet.id === 'norms');
  return (
    <div class="study">
      {sheets.slice(0, 2)}
      {study.diagrams.map((diagram) => <DiagramCard key={diagram.id} diagram={diagram} />)}
      {sheets.slice(2)}
      {norms && norms.rows.length > 0 && (
        <details class="wide">
          <summary>{say(norms.title)}</summary>
          <SheetCard sheet={norms} />
        </details>
      )}
    </div>
  );
}

export function Waiting({ answer }: { answer: Fetched<unknown> }) {
  if (answer.error !== undefined) return <Problem text={answer.error} />;
  return answer.data === undefined ? <p class="soft" role="status">{t('Working it out…', 'Триває розрахунок…')}</p> : null;
}

export function StudyView({ view, scope }: { view: string; scope: Scope }) {
  const answer = useApi<Study>(pathOf(view, scope));
  return answer.data ? <StudyCards study={answer.data} /> : <Waiting answer={answer} />;
}
