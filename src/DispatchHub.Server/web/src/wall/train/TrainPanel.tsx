import { useComputed } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { trainOf } from '../../common/graph/sheet';
import { say, t } from '../../common/language';
import { Problem } from '../../common/Problem';
import { useApi } from '../../common/useApi';
import { dateInWords } from '../../common/zone';
import { ActionButton } from '../actions/ActionButton';
import { dialog } from '../actions/dialogs';
import { showTrain } from '../state/focus';
import { now, runs } from '../state/picture';
import { nameOf, reference } from '../state/reference';
import type { RunDetail } from './detail';
import { History } from './History';
import { Losses } from './Losses';
import { Times } from './Times';
import './train.css';

/** The stream tells only of this line, so the rest of the run is asked for again this often. */
const refreshSeconds = 15;

export function TrainPanel({ runKey }: { runKey: string }) {
  const [date = '', train] = [runKey.split('/')[0], trainOf(runKey)];
  const onLine = useComputed(() => runs.value.get(runKey)).value;
  const period = useComputed(() => Math.floor((now.value ?? 0) / refreshSeconds)).value;
  const refresh = useMemo(() => ({}), [onLine, period, dialog.value]);
  const { data, error } = useApi<RunDetail>(`/api/v1/runs/${encodeURIComponent(date)}/${encodeURIComponent(train)}`, refresh);

  const run = data?.run;
  const category = reference.value.categories.find(({ id }) => id === run?.category);
  const facts = run && [
    category && say(category.name),
    run.extra && t('extra', 'додатковий'),
    run.cancelled && t('cancelled', 'скасований'),
    dateInWords(run.date),
    !onLine && t('not on this line', 'не на цій дільниці'),
  ];
  return (
    <section class="train" aria-label={`${t('Train', 'Поїзд')} ${train}`}>
      <header>
        <h3>{train}</h3>
        {run?.lateness != null && (
          <b class={run.lateness > 0 ? 'warn' : 'good'}>
            {run.lateness > 0 ? `+${run.lateness} ${t('min', 'хв')}` : t('on time', 'за графіком')}
          </b>
        )}
        <ActionButton type="correct" class="small desk-only">
          {t('Action…', 'Дія…')}
        </ActionButton>
        <button class="quiet" aria-label={t('Close the train', 'Закрити поїзд')} onClick={() => showTrain(undefined)}>
          ×
        </button>
      </header>
      <div class="body" tabIndex={0}>
        <Problem text={error} />
        {data && (
          <>
            <p>
              {nameOf(data.run.calls[0]?.station ?? '')} – {nameOf(data.run.calls.at(-1)?.station ?? '')}
              <small>{facts?.filter(Boolean).join(' · ')}</small>
            </p>
            <Losses detail={data} />
            <Times detail={data} />
            <History detail={data} />
          </>
        )}
      </div>
    </section>
  );
}
