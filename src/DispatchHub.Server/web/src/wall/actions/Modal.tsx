import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { openDialog } from './dialogs';

export const closeDialog = (): void => openDialog(undefined);

export function Modal({ label, children }: { label: string; children: ComponentChildren }) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement;
    element.current?.showModal();
    // The browser gives the focus back only to a dialog that is closed, and this one is removed.
    return () => void setTimeout(() => document.activeElement === document.body && opener instanceof HTMLElement && opener.focus());
  }, []);
  return (
    <dialog ref={element} class="modal" aria-label={label} onCancel={closeDialog}>
      {children}
    </dialog>
  );
}
