import { useSignal, type Signal } from '@preact/signals';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { t } from '../language';
import { theme } from '../theme';
import { useSize } from '../useSize';
import type { Seconds } from '../zone';
import type { Frame } from './Frame';
import './graph.css';
import { paint, traceAt } from './paint';
import { readPalette } from './palette';
import { Rows } from './Rows';
import type { Sheet, SheetRun, Span } from './sheet';
import { lengthOf, shifted, zoomed } from './span';
import { StationScale } from './StationScale';
import { useGestures } from './useGestures';

interface Props {
  sheet: Sheet;
  /** The time in view. Panning and zooming write to it. */
  span: Pick<Signal<Span>, 'value'>;
  /** The stations that are opened into their tracks. The graph keeps its own if none is given. */
  open?: Pick<Signal<readonly string[]>, 'value'>;
  now?: Seconds;
  /** Draws the plan as the main line, for a timetable that has not been run. */
  planOnly?: boolean;
  /** Keys of the runs that stand out. */
  lit?: ReadonlySet<string>;
  onPick?: (run: SheetRun | undefined) => void;
}

const greatestStretch = 12;

/** The time-distance graph. It fills its parent, which must have a height. */
export function Graph({ sheet, span, open: givenOpen, now, planOnly, lit, onPick }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painted = useRef<Frame>();
  const { width, height } = useSize(canvas);
  const ownOpen = useSignal<readonly string[]>([]);
  const open = givenOpen ?? ownOpen;
  const [tip, setTip] = useState<{ x: number; y: number; words: string }>();
  const [fontsLoaded, setFontsLoaded] = useState(false);
  const [{ stretch, scroll }, setHeightView] = useState({ stretch: 1, scroll: 0 });

  const palette = useMemo(readPalette, [theme.value, width]);
  const { rem } = palette;
  const plot = { left: 0, top: 1.8 * rem, right: width, bottom: height };
  const room = Math.max(1, plot.bottom - plot.top - 3.2 * rem);
  const rows = useMemo(
    () => new Rows(sheet.stations, new Set(open.value), room * stretch, rem),
    [sheet.stations, open.value, room, stretch, rem],
  );
  const origin = plot.top + 1.6 * rem - scroll * room;
  const inView = span.value;

  useLayoutEffect(() => {
    // A canvas does not ask for its fonts, and is not told when they come.
    const loaded = () => setFontsLoaded(true);
    document.fonts.load(`1rem ${palette.font}`, '0Ш').then(loaded, loaded);
  }, []);

  useLayoutEffect(() => {
    const request = requestAnimationFrame(() => {
      if (canvas.current) painted.current = paint(canvas.current, { sheet, rows, span: inView, plot, origin, palette, now, planOnly, lit });
    });
    return () => cancelAnimationFrame(request);
  }, [sheet, rows, inView, width, origin, palette, now, planOnly, lit, fontsLoaded, t('en', 'uk')]);

  const within = (stretch: number, scroll: number) => ({ stretch, scroll: Math.max(0, Math.min(stretch - 1, scroll)) });
  const gestures = useGestures({
    pan(dx, dy) {
      if (dx !== 0) span.value = shifted(span.value, (-dx * lengthOf(span.value)) / width);
      if (stretch > 1) setHeightView((last) => within(last.stretch, last.scroll - dy / room));
    },
    zoomTime: (factor, at) => (span.value = zoomed(span.value, factor, at)),
    zoomStations: (factor, at) =>
      setHeightView((last) => {
        const next = Math.max(1, Math.min(greatestStretch, last.stretch * factor));
        return within(next, ((last.scroll + at) * next) / last.stretch - at);
      }),
    pick: (x, y) => onPick?.(painted.current && traceAt(painted.current, x, y)?.run),
    hover(place) {
      const frame = painted.current;
      const trace = frame && place && traceAt(frame, place.x, place.y);
      setTip(trace && { ...place, words: `${trace.run.train} · ${frame.zone.clock(frame.timeAt(place.x))}` });
    },
  });

  const { current: toggle } = useRef((code: string) => {
    open.value = open.value.includes(code) ? open.value.filter((other) => other !== code) : [...open.value, code];
  });
  const scale = useMemo(
    () => <StationScale rows={rows} origin={origin} top={plot.top} bottom={height} onToggle={toggle} />,
    [rows, origin, height],
  );
  return (
    <div class="graph">
      {scale}
      <div class="plot">
        <canvas
          ref={canvas}
          class={tip && 'pointing'}
          tabIndex={0}
          role="img"
          aria-label={t(
            'Train graph. Arrow keys pan; plus and minus zoom.',
            'Графік руху. Стрілки зсувають, плюс і мінус змінюють масштаб.',
          )}
          {...gestures}
        />
        {tip && (
          <span class="tip" style={{ left: Math.min(tip.x, width - 9 * rem), top: tip.y }}>
            {tip.words}
          </span>
        )}
      </div>
    </div>
  );
}
