import { effect } from '@preact/signals';
import { showDay } from './state/focus';
import { view } from './state/view';

/** A kiosk that somebody has panned or tapped goes back to the present after this long. */
const idleMs = 60_000;

export function enterKiosk(): void {
  showDay(undefined);
  view.kiosk.value = true;
  document.documentElement.requestFullscreen().catch(() => undefined);
}

export function leaveKiosk(): void {
  view.kiosk.value = false;
  if (document.fullscreenElement) void document.exitFullscreen();
}

export function keepKioskOnThePresent(): void {
  effect(() => {
    document.body.classList.toggle('kiosk', view.kiosk.value);
    const strayed = [view.day, view.at, view.from, view.train, view.incident].map((choice) => choice.value).some(Boolean);
    if (!view.kiosk.value || !strayed) return;
    const timer = setTimeout(() => showDay(undefined), idleMs);
    return () => clearTimeout(timer);
  });
}
