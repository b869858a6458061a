import { useEffect, useState } from 'preact/hooks';
import { api, messageOf } from '../common/api';
import { t } from '../common/language';
import { useApi, type Fetched } from '../common/useApi';
import type { Scope, Study } from './study';
import { pathOf, StudyCards, Waiting } from './StudyCards';

export function CompareView({ scope }: { scope: Scope }) {
  const [file, setFile] = useState<File>();
  const path = pathOf('compare', scope);
  const withFact = useApi<Study>(file ? null : path);
  const withFile = useUpload(path, file);
  const answer = file ? withFile : withFact;
  return (
    <>
      <form class="card order" onReset={() => setFile(undefined)}>
        <button type="reset" aria-pressed={!file}>{t('Plan and fact', 'План і факт')}</button>
        <label>
          <span>{t('or against another timetable, CSV or XLSX', 'або з іншим розкладом, CSV чи XLSX')}</span>
          <input type="file" accept=".csv,.tsv,.xlsx,.xls" onChange={(event) => setFile(event.currentTarget.files?.[0])} />
        </label>
      </form>
      {answer.data ? <StudyCards study={answer.data} /> : <Waiting answer={answer} />}
      {answer.data?.sheets.every((sheet) => sheet.rows.length === 0) && (
        <p class="soft">{t('No runs to compare on this date.', 'Цього дня немає поїздів для порівняння.')}</p>
      )}
    </>
  );
}

function useUpload(path: string, file?: File): Fetched<Study> {
  const [answer, setAnswer] = useState<Fetched<Study>>({});
  useEffect(() => {
    if (!file) return;
    const request = new AbortController();
    setAnswer({});
    api.send(path, { method: 'POST', body: file, signal: request.signal }).then((response) => response.json()).then(
      (data: Study) => setAnswer({ data }),
      (error: unknown) => request.signal.aborted || setAnswer({ error: messageOf(error) }),
    );
    return () => request.abort();
  }, [path, file]);
  return answer;
}
