import { signal } from '@preact/signals';
import { address, type Query } from '../common/api';
import { language } from '../common/language';

const scopeNames = ['day', 'to', 'shift', 'line', 'department'] as const;
const names = [...scopeNames, 'table', 'row', 'column', 'date', 'train'] as const;

/** The report, the figure opened in it, and the train opened in that. The address holds it, so it can be sent to a colleague. */
export type View = Partial<Record<(typeof names)[number], string>>;

const pick = (from: (name: keyof View) => string | null | undefined, wanted: readonly (keyof View)[]): View =>
  Object.fromEntries(wanted.flatMap((name) => (from(name) ? [[name, from(name)]] : [])));

const fromAddress = () => pick((name) => new URLSearchParams(location.search).get(name), names);

export const view = signal(fromAddress());

addEventListener('popstate', () => (view.value = fromAddress()));

export function go(next: View, how: 'pushState' | 'replaceState' = 'pushState'): void {
  history[how](null, '', address('/reports', next));
  view.value = fromAddress();
}

/** The view with nothing opened. */
export const scope = (): View => pick((name) => view.value[name], scopeNames);

/** The address of the report in view, such as `reportAt('.pdf')`. */
export function reportAt(ending: string, more: Query = {}): string {
  const { day = 'today', ...narrowed } = scope();
  return address(`/api/v1/reports/${encodeURIComponent(day)}${ending}`, { ...narrowed, lang: language.value, ...more });
}
