import { useMemo, useRef } from 'preact/hooks';
import { namesThatFit } from '../../common/graph/names';
import type { SheetStation } from '../../common/graph/sheet';
import { t } from '../../common/language';
import { useSize } from '../../common/useSize';
import type { Layout } from '../state/messages';
import { graph } from '../state/picture';
import './diagram.css';
import { schematicOf, type Schematic, type Spot } from './schematic';
import { TrainTags } from './TrainTags';

/** From the schematic's units to the drawing's, which are tenths of a rem. */
export interface Scale {
  schematic: Schematic;
  width: number;
  x: (units: number) => number;
  y: (lane: number) => number;
}

const margin = 34;
const laneHeight = 11;
/** Below these the diagram scrolls. Circuits need room for their signals. */
const narrowestUnit = { wired: 4.6, bare: 1 };

const circuitStates = () => ({ o: ['occupied', t('occupied', 'зайнято')], c: ['clear', t('clear', 'вільно')] });
const aspects = () => ({ r: ['red', t('red', 'червоний')], y: ['yellow', t('yellow', 'жовтий')], g: ['green', t('green', 'зелений')] });
const stateOf = (states: Record<string, string[]>, letter = '?') => states[letter] ?? ['unknown', t('unknown', 'невідомо')];

// Each aspect has a shape of its own: a square stops, a diamond warns, and an arrow points the way.
const lamps: Record<string, string> = {
  r: 'M-4 -1.8h3.6v3.6h-3.6z',
  y: 'M-4.6 0l2.3-2.3 2.3 2.3-2.3 2.3z',
  g: 'M-4 -1.9l3.8 1.9-3.8 1.9z',
};
const unlit = 'M-3.5 0a1.3 1.3 0 1 0 2.6 0a1.3 1.3 0 1 0-2.6 0';

export function TrackDiagram({ layout }: { layout: Layout }) {
  const box = useRef<HTMLElement>(null);
  const { width: pixels } = useSize(box);
  const scale = useMemo((): Scale => {
    const schematic = schematicOf(layout);
    const room = (10 * pixels) / parseFloat(getComputedStyle(document.documentElement).fontSize);
    const unit = Math.max(narrowestUnit[layout.circuits.length > 0 ? 'wired' : 'bare'], (Math.floor(room) - 2 * margin) / schematic.width);
    return {
      schematic,
      width: schematic.width * unit + 2 * margin,
      x: (units) => margin + units * unit,
      y: (lane) => 46 + (lane - schematic.firstLane) * laneHeight,
    };
  }, [layout, pixels]);

  const height = scale.y(scale.schematic.lastLane) + 28;
  return (
    <section class="diagram" ref={box} aria-label={t('Track diagram', 'Схема колій')} tabIndex={0}>
      <svg viewBox={`0 0 ${scale.width} ${height}`} style={{ width: `${scale.width / 10}rem`, height: `${height / 10}rem` }}>
        <Stations layout={layout} scale={scale} />
        <Equipment scale={scale} />
        <TrainTags scale={scale} />
      </svg>
    </section>
  );
}

/** Names, and plain rails wherever there are no circuits to draw. */
function Stations({ layout: { stations }, scale: { schematic, x, y, width } }: { layout: Layout; scale: Scale }) {
  const at = (km: number) => x(schematic.x(km));
  const wired = (km: number) => schematic.pieces.some(({ circuit }) => (circuit.fromKm - km) * (circuit.toKm - km) <= 0);
  const extentOf = ({ name, km }: SheetStation) => {
    const size = name.length * 5 + 8;
    return [Math.max(size / 2, Math.min(width - size / 2, at(km))), size] as const;
  };
  const named = namesThatFit(stations, extentOf);
  return (
    <g>
      {stations.map((station, i) => {
        const { code, name, km, mainTracks } = station;
        const next = stations[i + 1];
        const rails = next && !wired((km + next.km) / 2) ? (mainTracks > 1 ? [0, 1] : [0]) : [];
        return (
          <g key={code}>
            {rails.map((lane) => (
              <path key={lane} class="bare" d={`M${at(km)} ${y(lane)}H${at(next?.km ?? km)}`} />
            ))}
            {!wired(km) && (
              <path class={named.has(station) ? 'halt' : 'bare'} d={`M${at(km)} ${y(0) - 4}V${y(schematic.lastLane) + 4}`}>
                <title>{name}</title>
              </path>
            )}
            {named.has(station) && (
              <text class="station" x={extentOf(station)[0]} y={13}>
                {name}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}

function Equipment({ scale }: { scale: Scale }) {
  const { schematic, x, y } = scale;
  const track = graph.track.value;
  const paths = useMemo(() => {
    const line = ([start, end]: Spot[], i: number) => {
      if (!start || !end) return '';
      // A hair's gap at each end shows the joint.
      const gap = i === 0 ? 0.5 * Math.sign(end[0] - start[0]) : 0;
      return `M${x(start[0]) + gap} ${y(start[1])}L${x(end[0]) - gap} ${y(end[1])}`;
    };
    return schematic.pieces.map((piece) => piece.lines.map(line));
  }, [scale]);

  const [circuitWords, aspectWords] = [circuitStates(), aspects()];
  return (
    <g>
      {schematic.pieces.map(({ circuit }, i) => {
        const [state, words] = stateOf(circuitWords, track?.circuits[i]);
        const [rails, ...leads] = paths[i] ?? [];
        return (
          <g key={circuit.id} class={`circuit ${state}`}>
            <title>{`${circuit.id}: ${words}`}</title>
            {leads.length > 0 && <path class="lead" d={leads.join('')} />}
            <path d={rails} />
          </g>
        );
      })}
      {schematic.signals.map(({ id, at, facing }, i) => {
        const [state, words] = stateOf(aspectWords, track?.signals[i]);
        const place = `translate(${x(at[0])} ${y(at[1]) - facing * 4.2}) scale(${facing || 1} 1)`;
        return (
          <path key={id} class={`signal ${state}`} transform={place} d={lamps[track?.signals[i] ?? ''] ?? unlit}>
            <title>{`${id}: ${words}`}</title>
          </path>
        );
      })}
    </g>
  );
}
