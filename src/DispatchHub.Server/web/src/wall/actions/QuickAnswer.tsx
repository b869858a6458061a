import { useState } from 'preact/hooks';
import { Chooser } from '../Chooser';
import { say, t } from '../../common/language';
import { Problem } from '../../common/Problem';
import type { Question } from '../state/messages';
import { zone } from '../state/picture';
import { reference } from '../state/reference';
import { useAct } from './act';
import { markAnswered, openAction, stepOf } from './dialogs';
import { closeDialog, Modal } from './Modal';

/** The causes last given on this screen, latest first. They tend to come in runs. */
let recent: string[] = [];

/** A few letters and Enter. With no letters, Enter confirms the cause that was assumed. */
export function QuickAnswer({ question }: { question: Question }) {
  const [query, setQuery] = useState('');
  const { act, busy, problem } = useAct();
  const { causes, departments } = reference.value;
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const likely = [question.assumed, ...recent];

  const options = causes
    .map((cause) => {
      const department = departments.find(({ id }) => id === cause.department);
      const letter = department?.code ?? '';
      const text = `${cause.id} ${cause.name.english} ${cause.name.ukrainian} ${department ? say(department.name) : ''}`.toLowerCase();
      // A department's letter, typed alone, means that department.
      const fits = words.every((word) =>
        departments.some(({ code }) => code.toLowerCase() === word) ? letter.toLowerCase() === word : text.includes(word),
      );
      return {
        id: cause.id,
        fits,
        content: (
          <>
            <b class="warn">{letter}</b>
            <span>{say(cause.name)}</span>
            <small>{cause.id}</small>
          </>
        ),
      };
    })
    .filter(({ fits }) => fits)
    .sort((a, b) => (likely.indexOf(a.id) + 1 || causes.length) - (likely.indexOf(b.id) + 1 || causes.length));

  async function give(cause: string) {
    if (busy || !(await act({ type: 'cause', ...stepOf(question), cause }))) return;
    recent = [cause, ...recent.filter((other) => other !== cause)].slice(0, 5);
    markAnswered(question);
    closeDialog();
  }

  return (
    <Modal label={t('Give a cause', 'Вказати причину')}>
      <h3>
        {question.train}{' '}
        <span class="warn">
          +{question.minutes} {t('min', 'хв')}
        </span>{' '}
        {say(question.place)}, {zone.value.clock(question.at)}
      </h3>
      <Chooser
        label={t('Cause: type to search', 'Причина: почніть вводити')}
        query={query}
        onQuery={setQuery}
        options={options}
        onChoose={(id) => void give(id)}
      />
      <Problem text={problem} />
      <div class="row buttons">
        <small class="soft">
          <kbd>↑</kbd> <kbd>↓</kbd> <kbd>Enter</kbd>
        </small>
        <button onClick={() => openAction('cause', stepOf(question))}>
          {t('Split, or add a note…', 'Розділити або додати примітку…')}
        </button>
        <button onClick={closeDialog}>{t('Close', 'Закрити')}</button>
      </div>
    </Modal>
  );
}
