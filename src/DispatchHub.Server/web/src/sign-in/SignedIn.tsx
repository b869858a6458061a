import { useState } from 'preact/hooks';
import { api } from '../common/api';
import { t } from '../common/language';
import { Form } from './Form';
import { sessionPath, type Session } from './session';

const roles = () => ({
  viewer: t('viewer', 'спостерігач'),
  dispatcher: t('dispatcher', 'диспетчер'),
  manager: t('manager', 'керівник'),
  admin: t('admin', 'адміністратор'),
});

export function SignedIn({ session, next }: { session: Session; next: string }) {
  const [changed, setChanged] = useState(false);
  const change = async ({ password, newPassword, again }: Record<string, FormDataEntryValue>) => {
    if (newPassword !== again) throw new Error(t('The new password was not typed the same twice.', 'Нові паролі не збігаються.'));
    const body = JSON.stringify({ password, newPassword });
    await api.send(`${sessionPath}/password`, { method: 'PUT', headers: { 'Content-Type': 'application/json' }, body });
    setChanged(true);
  };

  return (
    <>
      <p>
        <b>{session.name}</b> <span class="soft">{session.role && roles()[session.role]}</span>
      </p>
      <a class="button" href={next}>
        {t('Continue', 'Продовжити')}
      </a>
      {changed && (
        <p class="good" role="status">
          {t('The password is changed, and your other sessions have ended.', 'Пароль змінено, інші ваші сеанси завершено.')}
        </p>
      )}
      {session.hasPassword && !changed && (
        <Form action={t('Change password', 'Змінити пароль')} submit={change}>
          <label>
            <span>{t('Present password', 'Чинний пароль')}</span>
            <input name="password" type="password" autocomplete="current-password" required />
          </label>
          <label>
            <span>{t('New password, 12 characters or more', 'Новий пароль, від 12 символів')}</span>
            <input name="newPassword" type="password" autocomplete="new-password" minLength={12} required />
          </label>
          <label>
            <span>{t('Once more', 'Ще раз')}</span>
            <input name="again" type="password" autocomplete="new-password" required />
          </label>
        </Form>
      )}
    </>
  );
}
