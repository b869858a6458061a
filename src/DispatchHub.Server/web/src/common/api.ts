import { language, t } from './language';

/** A refusal, or a server out of reach (status 0). The message is fit to show. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

interface ProblemDetails {
  title?: string;
  detail?: string;
  errors?: Record<string, string[]>;
}

export type Query = Record<string, string | number | boolean | null | undefined>;

/** A path with its query, escaped. Empty values are left out. */
export function address(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== '');
  return given.length === 0 ? path : `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

export function leaveToSignIn(): void {
  if (location.pathname !== '/sign-in') location.assign(address('/sign-in', { to: location.pathname + location.search + location.hash }));
}

/** Every request of every page goes through here. */
async function send(path: string, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  headers.set('Accept-Language', language.peek());
  const response = await fetch(path, { ...init, headers }).catch((error: unknown) => {
    throw init.signal?.aborted ? error : new ApiError(t('The server cannot be reached.', 'Немає зв’язку із сервером.'), 0);
  });
  if (response.status === 401) leaveToSignIn();
  if (!response.ok) throw new ApiError(await reasonFor(response), response.status);
  return response;
}

async function reasonFor(response: Response): Promise<string> {
  const problem = (await response.json().catch(() => ({}))) as ProblemDetails;
  const faults = Object.values(problem.errors ?? {}).flat();
  return (
    (problem.detail ?? faults.join('\n')) || (problem.title ?? `${t('The server answered', 'Відповідь сервера:')} ${response.status}.`)
  );
}

async function json<T>(answer: Promise<Response>): Promise<T> {
  const text = await (await answer).text();
  return (text === '' ? undefined : JSON.parse(text)) as T;
}

export const api = {
  send,
  get: <T>(path: string, signal?: AbortSignal) => json<T>(send(path, { signal })),
  post: <T>(path: string, body: unknown, signal?: AbortSignal) =>
    json<T>(send(path, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body), signal })),
};

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
