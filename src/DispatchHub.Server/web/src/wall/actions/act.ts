import { useState } from 'preact/hooks';
import { api, messageOf } from '../../common/api';

/** An event's own fields. The server adds who made it, and when. */
export type Action = { type: string } & Record<string, unknown>;

export function useAct() {
  const [problem, setProblem] = useState<string>();
  const [busy, setBusy] = useState(false);

  /** True once all of them are in the journal. */
  async function act(...actions: Action[]): Promise<boolean> {
    setBusy(true);
    try {
      for (const action of actions) await api.post('/api/v1/actions', action);
      setProblem(undefined);
      return true;
    } catch (error) {
      setProblem(messageOf(error));
      return false;
    } finally {
      setBusy(false);
    }
  }

  return { act, busy, problem };
}
