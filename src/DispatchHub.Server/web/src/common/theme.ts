import { effect } from '@preact/signals';
import { preference } from './preference';

export const theme = preference('theme', ['dark', 'light'], 'dark');

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
