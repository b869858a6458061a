import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import { Account } from '../sign-in/Account';
import { language, t } from './language';
import { theme } from './theme';

const pages = () => [
  { path: '/', name: t('Graph', 'Графік') },
  { path: '/reports', name: t('Reports', 'Звіти') },
  { path: '/planner', name: t('Planner', 'Планування') },
  { path: '/norms', name: t('Norms', 'Норми') },
  { path: '/devices', name: t('Devices', 'Пристрої') },
  { path: '/reference', name: t('Reference', 'Довідник') },
];

/** The bar of every page. It also names the browser's tab. */
export function TopBar({ children }: { children?: ComponentChildren }) {
  const current = pages().find((page) => page.path === (location.pathname.replace(/\/$/, '') || '/'));
  useEffect(() => {
    document.title = current ? `${current.name} · DispatchHub` : 'DispatchHub';
  }, [current?.name]);

  const dark = theme.value === 'dark';
  return (
    <header class="top-bar">
      <span class="brand">DispatchHub</span>
      <nav aria-label={t('Pages', 'Сторінки')}>
        {pages().map(({ path, name }) => (
          <a key={path} href={path} aria-current={path === current?.path ? 'page' : undefined}>
            {name}
          </a>
        ))}
      </nav>
      <div class="middle">{children}</div>
      <div class="settings">
        <button class="quiet" lang={t('uk', 'en')} onClick={() => (language.value = language.value === 'uk' ? 'en' : 'uk')}>
          {t('Укр', 'Eng')}
        </button>
        <button class="quiet" onClick={() => (theme.value = dark ? 'light' : 'dark')}>
          {dark ? t('Light', 'Світла') : t('Dark', 'Темна')}
        </button>
        <Account />
      </div>
    </header>
  );
}
