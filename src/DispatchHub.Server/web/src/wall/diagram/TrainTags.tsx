import { styleOf } from '../../common/graph/palette';
import { trainOf } from '../../common/graph/sheet';
import { lit, showTrain } from '../state/focus';
import { graph, runs } from '../state/picture';
import type { Scale } from './TrackDiagram';

interface Tag {
  key: string;
  x: number;
  lane?: number;
  rightward: boolean;
  words: string;
}

const letterWidth = 5.4;
const tagHeight = 13;
const gap = 6;

/** Each train on the line: on its leading circuit, or failing that at its last known place. */
function tagsOn({ schematic, x }: Scale): Tag[] {
  const running = graph.running.value ?? {};
  const onCircuits = graph.track.value?.trains ?? {};
  const order = graph.layout.value?.stations.map(({ code }) => code) ?? [];

  return [...new Set([...Object.values(onCircuits), ...Object.keys(running)])].map((key) => {
    const [seen, calls] = [running[key], runs.value.get(key)?.calls];
    const rightward =
      seen?.towards !== undefined && seen.towards !== seen.km
        ? schematic.x(seen.towards) > schematic.x(seen.km)
        : order.indexOf(calls?.at(-1)?.station ?? '') >= order.indexOf(calls?.[0]?.station ?? '');
    const places = schematic.pieces
      .filter(({ circuit }) => onCircuits[circuit.id] === key)
      .map(({ circuit, lane }) => ({ x: x(schematic.x((circuit.fromKm + circuit.toKm) / 2)), lane }))
      .sort((a, b) => a.x - b.x);
    const name = seen?.late ? `${trainOf(key)} +${seen.late}` : trainOf(key);
    const place = places.at(rightward ? -1 : 0) ?? { x: x(schematic.x(seen?.km ?? 0)) };
    return { key, ...place, rightward, words: name };
  });
}

/** Sets tags side by side as near their trains as they can be, and shrinks them all if the row is too short. */
function lineUp(tags: Tag[], room: number) {
  const widthOf = (tag: Tag) => tag.words.length * letterWidth + 7;
  const size = Math.min(1, (room - gap) / tags.reduce((sum, tag) => sum + widthOf(tag) + gap, 0));
  let edge = gap;
  const placed = tags
    .toSorted((a, b) => a.x - b.x)
    .map((tag) => {
      const width = widthOf(tag);
      const left = Math.max(edge, tag.x - (size * width) / 2);
      edge = left + size * (width + gap);
      return { ...tag, left, width, size };
    });
  placed.reduceRight((right, tag) => (tag.left = Math.min(tag.left, right - size * (tag.width + gap))), room);
  return placed;
}

/** Numbers stand above the rails for trains going right, and below for those going left. */
export function TrainTags({ scale }: { scale: Scale }) {
  const { schematic, y } = scale;
  const tags = tagsOn(scale);
  const placed = [true, false].flatMap((side) =>
    lineUp(
      tags.filter(({ rightward }) => rightward === side),
      scale.width,
    ),
  );
  return (
    <g>
      {placed.map(({ key, x, lane = 0, rightward, words, left, width, size }) => {
        const top = rightward ? y(schematic.firstLane) - 25 : y(schematic.lastLane) + 12;
        const [tail, way] = rightward ? [0, 1] : [width, -1];
        const colour = styleOf(runs.value.get(key)?.category ?? '').colour;
        return (
          <g key={key} class={`tag ${colour} ${lit.value.has(key) ? 'lit' : ''}`} onClick={() => showTrain(key)}>
            <path class="leader" d={`M${left + (size * width) / 2} ${top + (rightward ? size * tagHeight : 0)}L${x} ${y(lane)}`} />
            <g transform={`translate(${left} ${top}) scale(${size})`}>
              <path d={`M${tail} 0h${way * width}l${way * 4} ${tagHeight / 2}l${-way * 4} ${tagHeight / 2}H${tail}z`} />
              <text x={width / 2} y={9.7}>
                {words}
              </text>
            </g>
          </g>
        );
      })}
    </g>
  );
}
