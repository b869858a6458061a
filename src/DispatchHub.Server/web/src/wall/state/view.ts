// What the viewer chose to look at. All of it is in the address, so that a view can be bookmarked or sent.
import { effect, signal } from '@preact/signals';
import { address } from '../../common/api';
import { language } from '../../common/language';
import { theme } from '../../common/theme';
import { isoOf, secondsOf, type Seconds } from '../../common/zone';

const asked = new URLSearchParams(location.search);
const text = (name: string) => asked.get(name) || undefined;
const time = (name: string) => secondsOf(text(name) ?? '') || undefined;

export const view = {
  /** The busiest, unless chosen. */
  line: signal(text('line')),
  /** The present, unless chosen. */
  day: signal(text('day')),
  /** The moment of playback. */
  at: signal<Seconds | undefined>(time('at')),
  /** The graph's left edge. Unless it is set, the graph follows the clock. */
  from: signal<Seconds | undefined>(time('from')),
  hours: signal(Number(text('hours')) > 0 ? Number(text('hours')) : undefined),
  /** A run's key. */
  train: signal(text('train')),
  incident: signal(text('incident')),
  open: signal<readonly string[]>(asked.getAll('open')),
  kiosk: signal(asked.has('kiosk')),
};

/** Browsers refuse an address that changes at every frame of a drag. */
const settleMs = 250;

export function keepViewInAddress(): void {
  const written = (time?: Seconds) => time && isoOf(Math.round(time)).replace('.000', '');
  effect(() => {
    const url = new URL(
      address(location.pathname, {
        line: view.line.value,
        day: view.day.value,
        at: written(view.at.value),
        from: written(view.from.value),
        hours: view.hours.value && Number(view.hours.value.toFixed(2)),
        train: view.train.value,
        incident: view.incident.value,
        kiosk: view.kiosk.value ? 1 : undefined,
        lang: asked.has('lang') ? language.value : undefined,
        theme: asked.has('theme') ? theme.value : undefined,
      }),
      location.href,
    );
    for (const station of view.open.value) url.searchParams.append('open', station);
    const timer = setTimeout(() => history.replaceState(null, '', url), settleMs);
    return () => clearTimeout(timer);
  });
}
