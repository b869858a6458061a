import { HubConnectionBuilder, HttpTransportType, LogLevel } from '@microsoft/signalr';
import { computed, effect, signal } from '@preact/signals';
import { address, api, messageOf } from '../../common/api';
import { isoOf } from '../../common/zone';
import { checkSession } from '../../sign-in/session';
import type { DeskParts, GraphParts, Item } from './messages';
import { takeDesk, takeGraph } from './picture';
import { view } from './view';

/** The desk's stream speaks every second. */
const staleAfterMs = 5000;
/** A link can die without closing. It is given up after this long, and made again. */
const deadAfterMs = 15_000;
const retryAfterMs = 1500;
const retryRefusedAfterMs = 20_000;

/** Whole seconds since the picture was last known to be current; undefined while it is. */
export const staleFor = signal<number>();

/** Why the server will not show what was asked for. */
export const refusal = signal<string>();

const playingBack = computed(() => view.at.value !== undefined);

export function keepPictureCurrent(): void {
  effect(() => {
    refusal.value = staleFor.value = undefined;
    return playingBack.value ? playBack(view.line.value) : watch(view.line.value, view.day.value);
  });
}

/** Watches both streams until told to stop. Every connection subscribes afresh, so a reconnection cannot forget to. */
function watch(line: string | undefined, day: string | undefined): () => void {
  let currentAt = performance.now();
  let link = connect();
  let retry: number | undefined;

  function connect() {
    const connection = new HubConnectionBuilder()
      .withUrl('/hubs/graph', { transport: HttpTransportType.WebSockets | HttpTransportType.ServerSentEvents })
      .configureLogging(LogLevel.None)
      .build();
    const own = { connection, heardAt: performance.now(), open: true, drawn: false };
    const lost = () => own.open && drop();
    const listen = <T>(take: (item: T) => void, method: string, ...parameters: (string | undefined)[]) =>
      connection.stream<T>(method, ...parameters.map((parameter) => parameter ?? '')).subscribe({
        next: (item) => own.open && take(item),
        complete: lost,
        error(error) {
          if (own.open) refusal.value = /HubException: (.*)/s.exec(messageOf(error))?.[1];
          lost();
        },
      });
    const onGraph = (item: Item<GraphParts>) => {
      own.drawn = true;
      takeGraph(item);
    };
    const onDesk = (item: Item<DeskParts>) => {
      takeDesk(item);
      if (!own.drawn) return;
      currentAt = own.heardAt = performance.now();
      refusal.value = staleFor.value = undefined;
    };

    connection.onclose(lost);
    connection
      .start()
      .then(() => {
        if (day) listen(onGraph, 'WatchDay', line, day);
        else listen(onGraph, 'Watch', line);
        listen(onDesk, 'WatchDesk', line, day);
      })
      .catch(() => {
        void checkSession();
        lost();
      });
    return own;
  }

  function close() {
    link.open = false;
    void link.connection.stop();
  }

  function drop() {
    close();
    check();
    // Spread out, so that a room of screens does not come back in one instant.
    retry = setTimeout(() => (link = connect()), (refusal.peek() ? retryRefusedAfterMs : retryAfterMs) * (0.5 + Math.random()));
  }

  function check() {
    const silence = performance.now() - currentAt;
    if (!link.open || silence > staleAfterMs || staleFor.peek() !== undefined) staleFor.value = Math.round(silence / 1000);
    if (link.open && performance.now() - link.heardAt > deadAfterMs) drop();
  }

  const watchdog = setInterval(check, 1000);
  return () => {
    clearInterval(watchdog);
    clearTimeout(retry);
    close();
  };
}

/** Shows the moment that was last asked for, with one request at a time however fast the viewer drags. */
function playBack(line: string | undefined): () => void {
  const request = new AbortController();
  let busy = false;

  async function catchUp() {
    busy = true;
    for (let at = view.at.peek(), shown; at !== undefined && at !== shown && !request.signal.aborted; at = view.at.peek()) {
      shown = at;
      try {
        const path = address('/api/v1/playback', { line, at: isoOf(at) });
        const past = await api.get<{ graph: Item<GraphParts>; desk: Item<DeskParts> }>(path, request.signal);
        takeGraph(past.graph);
        takeDesk(past.desk);
        refusal.value = undefined;
      } catch (error) {
        if (!request.signal.aborted) refusal.value = messageOf(error);
      }
    }
    busy = false;
  }

  const unsubscribe = view.at.subscribe(() => void (busy || catchUp()));
  return () => {
    unsubscribe();
    request.abort();
  };
}
