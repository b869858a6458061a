import { effect, signal, type Signal } from '@preact/signals';

/** A choice that this browser remembers. `?name=` in the address overrides it, for screens that have no keyboard. */
export function preference<T extends string>(name: string, choices: readonly T[], otherwise: T): Signal<T> {
  const key = `dispatchhub.${name}`;
  const asked = new URLSearchParams(location.search).get(name) ?? withStorage(() => localStorage.getItem(key));
  const chosen = signal(choices.find((choice) => choice === asked) ?? otherwise);
  effect(() => {
    const value = chosen.value;
    withStorage(() => localStorage.setItem(key, value));
  });
  return chosen;
}

/** A locked-down browser may refuse storage; the choice then lasts as long as the page. */
function withStorage<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
