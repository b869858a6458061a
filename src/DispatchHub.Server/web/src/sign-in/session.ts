import { signal } from '@preact/signals';
import { api, leaveToSignIn } from '../common/api';

type Right = 'view' | 'send' | 'dispatch' | 'rule' | 'administer';

export interface Session {
  open: boolean;
  name: string | null;
  role: 'viewer' | 'dispatcher' | 'manager' | 'admin' | null;
  may: Right[];
  hasPassword: boolean;
  singleSignOn: boolean;
  noAccounts: boolean;
}

export const sessionPath = '/api/v1/session';

/** Undefined until the server has said. */
export const session = signal<Session>();

/** For leaving out what would be refused. It is the server that refuses. */
export const may = (right: Right): boolean => session.value?.may.includes(right) ?? false;

export async function signOut(): Promise<void> {
  await api.send(sessionPath, { method: 'DELETE' });
  location.assign('/sign-in');
}

/** Leaves for the sign-in page if the session has ended. */
export async function checkSession(): Promise<void> {
  const answer = await api.get<Session>(sessionPath).catch(() => undefined);
  if (answer === undefined) return;
  session.value = answer;
  if (!answer.open && answer.name === null) leaveToSignIn();
}

/** Asking is also what renews the cookie of a display that does nothing but listen. */
async function keepChecking(): Promise<void> {
  await checkSession();
  setTimeout(() => void keepChecking(), session.peek() ? 3_600_000 : 3000);
}

void keepChecking();
