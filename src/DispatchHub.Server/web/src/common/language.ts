import { effect } from '@preact/signals';
import { preference } from './preference';

/** The same words in both languages, as the server sends them. */
export interface Phrase {
  english: string;
  ukrainian: string;
}

export const language = preference('lang', ['en', 'uk'], navigator.language.startsWith('uk') ? 'uk' : 'en');

effect(() => {
  document.documentElement.lang = language.value;
});

/** The words in the chosen language. A component that calls this is drawn again when the language changes. */
export const t = (english: string, ukrainian: string): string => (language.value === 'uk' ? ukrainian : english);

export const say = (phrase: Phrase): string => t(phrase.english, phrase.ukrainian);

export const locale = (): string => t('en-GB', 'uk-UA');

export const decimal = (value: number, digits = 1): string => value.toFixed(digits).replace('.', t('.', ','));
