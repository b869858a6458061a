import { answer, dialog, mayAnswer, openAction, openDialog, waiting } from './actions/dialogs';
import { leaveKiosk } from './kiosk';
import { showDay } from './state/focus';
import { view } from './state/view';

// By the key's place and not its letter, so that they work on a Ukrainian layout too.
const shortcuts: Record<string, (() => void) | undefined> = {
  KeyC() {
    const question = waiting.value.find(({ disputed }) => !disputed);
    if (question && mayAnswer(question)) answer(question);
  },
  KeyF: () => document.querySelector<HTMLElement>('.find input')?.focus(),
  KeyR: () => openAction('cause'),
  KeyN: () => showDay(undefined),
  KeyH: () => openDialog({ kind: 'legend' }),
  Escape() {
    if (view.train.value) view.train.value = undefined;
    else if (view.incident.value) view.incident.value = undefined;
    else leaveKiosk();
  },
};

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    const typing = event.target instanceof Element && event.target.matches('input:not([type=range]), select, textarea');
    const shortcut = typing || dialog.value || event.ctrlKey || event.metaKey || event.altKey ? undefined : shortcuts[event.code];
    if (!shortcut) return;
    event.preventDefault();
    shortcut();
  });
}
