import type { Circuit, Layout } from '../state/messages';

/** Across, in units of one block section; down, in lanes. */
export type Spot = readonly [x: number, lane: number];

export interface Piece {
  circuit: Circuit;
  lane: number;
  /** The rails between its joints, and the leads from them to any neighbour in another lane. */
  lines: Spot[][];
}

/** A line as a signal box draws it: not to scale, with every circuit wide enough to see, and the top of the graph at the left. */
export interface Schematic {
  width: number;
  firstLane: number;
  lastLane: number;
  pieces: Piece[];
  /** In the layout's order. */
  signals: { id: string; at: Spot; facing: number }[];
  x: (km: number) => number;
}

const stationUnits = 2.6;
const throatUnits = 0.9;
const bareSectionUnits = 5;

const low = (circuit: Circuit) => Math.min(circuit.fromKm, circuit.toKm);
const high = (circuit: Circuit) => Math.max(circuit.fromKm, circuit.toKm);
const middle = (circuit: Circuit) => (circuit.fromKm + circuit.toKm) / 2;
const overlap = (a: Circuit, b: Circuit) => low(a) < high(b) - 1e-6 && low(b) < high(a) - 1e-6;
const byName = new Intl.Collator('en', { numeric: true }).compare;

export function schematicOf(layout: Layout): Schematic {
  const { circuits } = layout;
  const byId = new Map(circuits.map((circuit) => [circuit.id, circuit]));
  const neighbours = new Map(circuits.map((circuit) => [circuit, [] as Circuit[]]));
  for (const circuit of circuits) {
    for (const next of circuit.next.flatMap((id) => byId.get(id) ?? [])) {
      neighbours.get(circuit)?.push(next);
      neighbours.get(next)?.push(circuit);
    }
  }

  const { x, width } = scaleOf(layout);
  const lanes = lanesOf(circuits, neighbours);
  const laneOf = (circuit: Circuit) => lanes.get(circuit) ?? 0;
  const endTowards = (circuit: Circuit, other: Circuit) => x(middle(other) > middle(circuit) ? high(circuit) : low(circuit));

  const pieces = circuits.map((circuit): Piece => {
    const lane = laneOf(circuit);
    const lines: Spot[][] = [
      [
        [x(low(circuit)), lane],
        [x(high(circuit)), lane],
      ],
    ];
    // A lead belongs to the throat, or else to whichever circuit names the other as next.
    const owns = (other: Circuit) => (!circuit.track === !other.track ? circuit.next.includes(other.id) : !circuit.track);
    for (const other of neighbours.get(circuit)?.filter((other) => laneOf(other) !== lane && owns(other)) ?? []) {
      const [joint, centre] = [endTowards(circuit, other), x(middle(circuit))];
      lines.push([
        [joint + Math.sign(centre - joint) * Math.min(throatUnits * 0.8, 1.6 * Math.abs(centre - joint)), lane],
        [joint, laneOf(other)],
      ]);
    }
    return { circuit, lane, lines };
  });

  const signals = layout.signals.map(({ id, fromCircuit, toCircuit }) => {
    const [from, to] = [byId.get(fromCircuit), byId.get(toCircuit)];
    const joint = from && (to ? endTowards(from, to) : x(from.toKm));
    return { id, at: [joint ?? 0, from ? laneOf(from) : 0] as const, facing: from ? Math.sign((joint ?? 0) - x(middle(from))) : 1 };
  });
  const doubled = circuits.length === 0 && layout.stations.some((station) => station.mainTracks > 1);
  return { width, firstLane: Math.min(0, ...lanes.values()), lastLane: Math.max(doubled ? 1 : 0, ...lanes.values()), pieces, signals, x };
}

/** Every stretch between two joints gets a width by what it is, and not by its length. */
function scaleOf({ circuits, stations }: Layout): { x: (km: number) => number; width: number } {
  const bare = stations.filter(({ km }) => !circuits.some((circuit) => low(circuit) <= km && km <= high(circuit)));
  const joints = [...new Set([...circuits.flatMap((c) => [c.fromKm, c.toKm]), ...bare.map(({ km }) => km)])].sort((a, b) => a - b);
  let width = 0;
  const offsets = joints.map((km, i) => {
    const previous = joints[i - 1];
    if (previous === undefined) return 0;
    const over = circuits.filter((circuit) => low(circuit) <= previous && km <= high(circuit));
    const needs = over.map((c) => ((c.track ? stationUnits : c.station ? throatUnits : 1) * (km - previous)) / (high(c) - low(c)));
    return (width += over.length > 0 ? Math.max(...needs) : bareSectionUnits);
  });

  const reversed = (stations[0]?.km ?? 0) > (stations.at(-1)?.km ?? 0);
  const x = (km: number) => {
    const i = joints.findLastIndex((joint) => joint <= km);
    const [start = km, end = Infinity, left = 0, right = left] = [joints[i], joints[i + 1], offsets[i], offsets[i + 1]];
    const offset = i < 0 ? 0 : left + ((right - left) * (km - start)) / (end - start);
    return reversed ? width - offset : offset;
  };
  return { x, width: width || 1 };
}

/** Main lines keep their lanes from joint to joint. A station's first tracks lie on them, and its loops fan outwards. */
function lanesOf(circuits: Circuit[], neighbours: Map<Circuit, Circuit[]>): Map<Circuit, number> {
  const lanes = new Map<Circuit, number>();
  const place = (circuit: Circuit, tried: (attempt: number) => number) => {
    const taken = new Set([...lanes].filter(([other]) => overlap(circuit, other)).map(([, lane]) => lane));
    let attempt = 0;
    while (taken.has(tried(attempt))) attempt++;
    lanes.set(circuit, tried(attempt));
  };
  const lanesBeside = (circuit: Circuit) => neighbours.get(circuit)?.flatMap((other) => lanes.get(other) ?? []) ?? [];

  for (const circuit of circuits.filter(({ track }) => !track).sort((a, b) => low(a) - low(b) || byName(a.id, b.id))) {
    const wanted = Math.min(...lanesBeside(circuit));
    place(circuit, (attempt) => (attempt === 0 && Number.isFinite(wanted) ? wanted : Math.max(0, attempt - 1)));
  }

  const mains = new Map(lanes);
  for (const circuit of circuits.filter(({ track }) => track).sort((a, b) => byName(a.track ?? '', b.track ?? ''))) {
    const beside = lanesBeside(circuit);
    const [top, bottom] = beside.length > 0 ? [Math.min(...beside), Math.max(...beside)] : [0, 0];
    const doubled = [...mains].some(([other, lane]) => lane !== top && other.station === circuit.station);
    // A loop off one of two main lines lies on that line's side. Any other may lie on either.
    if (doubled && top === bottom) place(circuit, (n) => (top > 0 ? top + n : top - n));
    else place(circuit, (n) => (n % 2 === 0 ? bottom + n / 2 : bottom - (n + 1) / 2));
  }
  return lanes;
}
