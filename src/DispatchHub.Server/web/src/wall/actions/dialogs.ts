import { computed, signal } from '@preact/signals';
import { may } from '../../sign-in/session';
import type { Question } from '../state/messages';
import { desk } from '../state/picture';
import type { ActionType } from './catalogue';

/** Values to start a form with, by the names of its fields. Times are in seconds. */
export type Preset = object;

export type Dialog = { kind: 'action'; type: ActionType; preset: Preset } | { kind: 'answer'; question: Question } | { kind: 'legend' };

export const dialog = signal<Dialog>();

export const openDialog = (next: Dialog | undefined): void => void (dialog.value = next);

export const mayTake = (type: string): boolean => may(type === 'ruling' ? 'rule' : 'dispatch');

export function openAction(type: ActionType, preset: Preset = {}): void {
  if (mayTake(type)) openDialog({ kind: 'action', type, preset });
}

export const mayAnswer = ({ disputed }: Question): boolean => mayTake(disputed ? 'ruling' : 'cause');

export const answer = (question: Question): void =>
  question.disputed ? openAction('ruling', stepOf(question)) : openDialog({ kind: 'answer', question });

export const stepOf = ({ date, train, from, to, visit }: Question) => ({ date, train, from, to, visit });

/** The queue comes a moment after the answer is stored. Until then the question is hidden, so that it is not answered twice. */
const answered = signal<readonly Question[]>([]);

export function markAnswered(question: Question): void {
  const step = JSON.stringify(stepOf(question));
  answered.value = (desk.questions.value?.items ?? []).filter(
    (listed) => answered.value.includes(listed) || JSON.stringify(stepOf(listed)) === step,
  );
}

export const waiting = computed(() => desk.questions.value?.items.filter((question) => !answered.value.includes(question)) ?? []);
