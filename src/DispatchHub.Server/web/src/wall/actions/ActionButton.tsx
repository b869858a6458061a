import type { ComponentChildren } from 'preact';
import type { ActionType } from './catalogue';
import { mayTake, openAction, type Preset } from './dialogs';

interface Props {
  type: ActionType;
  preset?: Preset;
  class?: string;
  children: ComponentChildren;
}

/** Opens an action's form. It is not there for someone who may not take the action. */
export function ActionButton({ type, preset, class: look, children }: Props) {
  return mayTake(type) ? (
    <button class={look} onClick={() => openAction(type, preset)}>
      {children}
    </button>
  ) : null;
}
