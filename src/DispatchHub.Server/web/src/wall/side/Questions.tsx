import { keyOf } from '../../common/graph/sheet';
import { say, t } from '../../common/language';
import { may } from '../../sign-in/session';
import { answer, mayAnswer, waiting } from '../actions/dialogs';
import { showTrain } from '../state/focus';
import type { Question } from '../state/messages';
import { desk } from '../state/picture';
import { nameOf } from '../state/reference';
import { Section } from './Section';
import { When } from './When';

const placeOf = ({ from, to }: Question) => (from === to ? nameOf(to) : `${from === undefined ? '→' : `${nameOf(from)} –`} ${nameOf(to)}`);

export function Questions() {
  const { count = 0, items = [] } = desk.questions.value ?? {};
  return (
    <Section
      name="questions"
      title={t('Awaiting a cause', 'Чекають на причину')}
      count={count - items.length + waiting.value.length}
      aside={
        may('dispatch') &&
        waiting.value.length > 0 && (
          <span class="desk-only">
            <kbd>C</kbd> {t('answers', 'відповісти')}
          </span>
        )
      }
    >
      {waiting.value.length === 0 && <p class="nothing">{t('Every loss has its cause.', 'Усі втрати часу мають причину.')}</p>}
      <ul>
        {waiting.value.map((question) => (
          <li key={`${keyOf(question)} ${question.from} ${question.to} ${question.visit}`}>
            <button class="item" onClick={() => showTrain(keyOf(question), question.at)}>
              <When time={question.at} />
              <span class="words one-line" title={say(question.place)}>
                <b>{question.train}</b> {placeOf(question)}
              </span>
              <b class="warn">+{question.minutes}</b>
            </button>
            {mayAnswer(question) && (
              <button class="small desk-only" onClick={() => answer(question)}>
                {question.disputed ? t('Ruling', 'Рішення') : t('Cause', 'Причина')}
              </button>
            )}
          </li>
        ))}
      </ul>
    </Section>
  );
}
