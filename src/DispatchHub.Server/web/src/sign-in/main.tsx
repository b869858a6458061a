import { signal } from '@preact/signals';
import { address, api, ApiError } from '../common/api';
import { language, t } from '../common/language';
import { mount } from '../common/mount';
import { Problem } from '../common/Problem';
import { explain, Form } from './Form';
import { session, sessionPath, type Session } from './session';
import { SignedIn } from './SignedIn';
import './sign-in.css';

const query = new URLSearchParams(location.search);

// After "#", which a browser never sends, so that no proxy's log gets it.
const token = new URLSearchParams(location.hash.slice(1)).get('token');
const tokenError = signal<unknown>();

/** Where to go afterwards: only ever a page of this hub. The hub's redirect here kept that page's "#". */
function destination(): string {
  try {
    const wanted = new URL(query.get('to') ?? '/', location.origin);
    if (token === null && wanted.hash === '') wanted.hash = location.hash;
    return wanted.origin === location.origin && wanted.protocol === location.protocol ? wanted.href : '/';
  } catch {
    return '/';
  }
}

const next = new URL(destination(), location.origin);

async function signIn(proof: object): Promise<void> {
  await api.post(sessionPath, proof);
  location.replace(next);
}

/** Nobody stands at a wall display, so it tries until the hub has answered. */
function signInDisplay(): void {
  signIn({ token }).catch((error: unknown) => {
    tokenError.value = error;
    if (error instanceof ApiError && (error.status === 0 || error.status >= 500)) setTimeout(signInDisplay, 3000);
  });
}

function providerProblem(): string | null {
  switch (query.get('problem')) {
    case 'provider':
      return t('Single sign-on did not succeed. The server’s log says why.', 'Єдиний вхід не вдався. Причина — у журналі сервера.');
    case 'role':
      return t('Your account has no role here. Ask an admin.', 'Ваш обліковий запис не має тут ролі. Зверніться до адміністратора.');
    case 'name':
      return t('Another account here has your name. Ask an admin.', 'Ваше ім’я тут має інший запис. Зверніться до адміністратора.');
    default:
      return null;
  }
}

function Ways({ session }: { session: Session }) {
  return (
    <>
      {session.noAccounts && (
        <p>
          {t('There is no account yet. On the server, run:', 'Облікових записів ще немає. Виконайте на сервері:')}
          <code>dispatchhub user add NAME --role admin --data DIR</code>
        </p>
      )}
      {session.singleSignOn && (
        <a class="button" href={address('/sign-in/provider', { to: next.pathname + next.search + next.hash })}>
          {t('Use single sign-on', 'Скористатися єдиним входом')}
        </a>
      )}
      <Form action={t('Sign in', 'Увійти')} submit={signIn}>
        <label>
          <span>{t('Name', 'Ім’я')}</span>
          <input name="name" autocomplete="username" autocapitalize="none" ref={focus} required />
        </label>
        <label>
          <span>{t('Password', 'Пароль')}</span>
          <input name="password" type="password" autocomplete="current-password" required />
        </label>
      </Form>
    </>
  );
}

const focus = (field: HTMLInputElement | null) => field?.focus();

function Page() {
  const known = session.value;
  if (known?.open) location.replace(next);
  return (
    <main class="sign-in card">
      <header class="row">
        <h1>DispatchHub</h1>
        <button class="quiet" lang={t('uk', 'en')} onClick={() => (language.value = language.value === 'uk' ? 'en' : 'uk')}>
          {t('Укр', 'Eng')}
        </button>
      </header>
      <Problem text={tokenError.value ? explain(tokenError.value) : providerProblem()} />
      {known?.open === false && (known.name === null ? <Ways session={known} /> : <SignedIn session={known} next={next.href} />)}
    </main>
  );
}

if (token !== null) {
  history.replaceState(null, '', location.pathname + location.search);
  signInDisplay();
}
mount(<Page />);
