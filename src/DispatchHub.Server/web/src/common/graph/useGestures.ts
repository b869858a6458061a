import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';

/** Distances are in pixels, and places are shares of the canvas's width or height. */
export interface Steering {
  pan(dx: number, dy: number): void;
  zoomTime(factor: number, at: number): void;
  zoomStations(factor: number, at: number): void;
  pick(x: number, y: number): void;
  /** The pointer rests here, or has left. */
  hover(place?: { x: number; y: number }): void;
}

const clickSlack = 4;
const keyStep = 80;
const keyZoom = 1.3;

/** Mouse, touch and keyboard, as the handlers of a canvas. */
export function useGestures(steer: Steering): JSX.HTMLAttributes<HTMLCanvasElement> {
  const { current: touch } = useRef({ pointers: new Map<number, { x: number; y: number }>(), moved: 0 });
  const keys: Record<string, (() => void) | undefined> = {
    ArrowLeft: () => steer.pan(keyStep, 0),
    ArrowRight: () => steer.pan(-keyStep, 0),
    ArrowUp: () => steer.pan(0, keyStep),
    ArrowDown: () => steer.pan(0, -keyStep),
    '+': () => steer.zoomTime(1 / keyZoom, 0.5),
    '=': () => steer.zoomTime(1 / keyZoom, 0.5),
    '-': () => steer.zoomTime(keyZoom, 0.5),
    PageUp: () => steer.zoomStations(keyZoom, 0.5),
    PageDown: () => steer.zoomStations(1 / keyZoom, 0.5),
  };

  return {
    onPointerDown(event) {
      event.currentTarget.setPointerCapture(event.pointerId);
      if (touch.pointers.size === 0) touch.moved = 0;
      touch.pointers.set(event.pointerId, { x: event.offsetX, y: event.offsetY });
    },
    onPointerMove({ pointerId, offsetX: x, offsetY: y, currentTarget }) {
      const last = touch.pointers.get(pointerId);
      if (!last) return steer.hover({ x, y });
      touch.pointers.set(pointerId, { x, y });
      touch.moved += Math.hypot(x - last.x, y - last.y);
      if (touch.moved < clickSlack) return;

      steer.hover();
      const [, other] = [...touch.pointers].find(([id]) => id !== pointerId) ?? [];
      if (!other) return steer.pan(x - last.x, y - last.y);
      const spread = (from: number) => Math.max(keyStep / 2, Math.abs(from - other.x));
      steer.zoomTime(spread(last.x) / spread(x), other.x / currentTarget.clientWidth);
    },
    onPointerUp(event) {
      if (touch.pointers.delete(event.pointerId) && touch.moved < clickSlack) steer.pick(event.offsetX, event.offsetY);
    },
    onPointerCancel: (event) => void touch.pointers.delete(event.pointerId),
    onPointerLeave: () => steer.hover(),
    onWheel(event) {
      event.preventDefault();
      const { deltaX, deltaY, offsetX, offsetY, currentTarget: canvas } = event;
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
      // Some browsers turn the wheel sideways while Shift is held.
      if (event.shiftKey) steer.zoomStations(Math.exp((-(deltaY || deltaX) * pixels) / 500), offsetY / canvas.clientHeight);
      else if (Math.abs(deltaX) > Math.abs(deltaY)) steer.pan(-deltaX * pixels, 0);
      else steer.zoomTime(Math.exp((deltaY * pixels) / 500), offsetX / canvas.clientWidth);
    },
    onKeyDown(event) {
      const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : keys[event.key];
      if (!action) return;
      event.preventDefault();
      action();
    },
  };
}
