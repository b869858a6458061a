// The railway's names: stations on every line, causes and categories.
import { computed, effect, signal } from '@preact/signals';
import { api } from '../../common/api';
import type { Phrase } from '../../common/language';
import { graph } from './picture';
import { view } from './view';

interface Reference {
  stations: { code: string; name: string }[];
  categories: { id: string; name: Phrase }[];
  departments: { id: string; code: string; name: Phrase }[];
  causes: { id: string; department: string; name: Phrase }[];
}

export const reference = signal<Reference>({ stations: [], categories: [], departments: [], causes: [] });

const names = computed(
  () => new Map([...reference.value.stations, ...(graph.layout.value?.stations ?? [])].map(({ code, name }) => [code, name])),
);

export const nameOf = (station: string): string => names.value.get(station) ?? station;

/** A layout comes with every new link and every new version of the railway, so a failure here is mended by the next. */
export function keepReferenceCurrent(): void {
  const load = async () => {
    const [railway, causes] = await Promise.all([
      api.get<Pick<Reference, 'stations' | 'categories'>>('/api/v1/railway'),
      api.get<Pick<Reference, 'departments' | 'causes'>>('/api/v1/causes'),
    ]);
    reference.value = { stations: railway.stations, categories: railway.categories, ...causes };
  };
  effect(() => {
    const playingBack = view.at.peek() !== undefined && reference.peek().causes.length > 0;
    if (graph.layout.value && !playingBack) load().catch(() => undefined);
  });
}
