import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { ApiError, messageOf } from '../common/api';
import { t } from '../common/language';
import { Problem } from '../common/Problem';

interface Props {
  action: string;
  submit: (fields: Record<string, FormDataEntryValue>) => Promise<void>;
  children: ComponentChildren;
}

export function explain(error: unknown): string {
  const status = error instanceof ApiError ? error.status : 0;
  if (status === 401) return t(messageOf(error), 'Ім’я, пароль або токен не підходить.');
  if (status === 422) return t(messageOf(error), 'Чинний пароль не підходить.');
  if (status === 429) return t(messageOf(error), 'Забагато спроб. Зачекайте хвилину.');
  return messageOf(error);
}

export function Form({ action, submit, children }: Props) {
  const [state, setState] = useState<{ busy?: boolean; error?: unknown }>({});
  const send = (form: HTMLFormElement) => {
    setState({ busy: true });
    submit(Object.fromEntries(new FormData(form))).then(
      () => setState({}),
      (error: unknown) => setState({ error }),
    );
  };

  return (
    <form
      method="post"
      onSubmit={(event) => {
        event.preventDefault();
        send(event.currentTarget);
      }}
    >
      {children}
      <Problem text={state.error ? explain(state.error) : null} />
      <button class="primary" disabled={state.busy}>
        {action}
      </button>
    </form>
  );
}
