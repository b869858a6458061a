import { messageOf } from '../common/api';
import { t } from '../common/language';
import { session, signOut } from './session';

/** Who is signed in, for the top bar. Nothing on an open hub. */
export function Account() {
  const name = session.value?.name;
  return name == null ? null : (
    <>
      <a class="button" href="/sign-in" title={t('Your account', 'Ваш обліковий запис')}>
        {name}
      </a>
      <button class="quiet" onClick={() => void signOut().catch((error: unknown) => alert(messageOf(error)))}>
        {t('Sign out', 'Вийти')}
      </button>
    </>
  );
}
