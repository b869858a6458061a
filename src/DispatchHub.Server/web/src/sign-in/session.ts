import { signal } from '@preact/signals';
import { api } from '../common/api';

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

function ask(): void {
  api.get<Session>(sessionPath).then(
    (answer) => (session.value = answer),
    () => setTimeout(ask, 3000),
  );
}

ask();
