import { useEffect, useState } from 'preact/hooks';
import { api, messageOf } from './api';

export interface Fetched<T> {
  data?: T;
  error?: string;
}

/** Gets `path` (nothing while it is null), and again whenever `refresh` changes. The last answer for a path stays until the next. */
export function useApi<T>(path: string | null, refresh?: unknown): Fetched<T> {
  const [state, setState] = useState<Fetched<T> & { path?: string }>({});
  useEffect(() => {
    if (path === null) return;
    const request = new AbortController();
    api.get<T>(path, request.signal).then(
      (data) => setState({ path, data }),
      (error: unknown) => {
        if (!request.signal.aborted) setState((last) => ({ ...(last.path === path ? last : { path }), error: messageOf(error) }));
      },
    );
    return () => request.abort();
  }, [path, refresh]);
  return state.path === path ? state : {};
}
