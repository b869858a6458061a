import type { SheetStation } from './sheet';

/** The stations whose names fit side by side along one axis: the two ends first, and then by weight. */
export function namesThatFit(
  stations: readonly SheetStation[],
  extentOf: (station: SheetStation) => readonly [centre: number, size: number],
): Set<SheetStation> {
  const weightOf = (station: SheetStation) => (station === stations[0] || station === stations.at(-1) ? 1e9 : (station.weight ?? 0));
  const named = new Map<SheetStation, readonly [number, number]>();
  for (const station of stations.toSorted((a, b) => weightOf(b) - weightOf(a))) {
    const [centre, size] = extentOf(station);
    if ([...named.values()].every(([at, taken]) => Math.abs(centre - at) >= (size + taken) / 2)) named.set(station, [centre, size]);
  }
  return new Set(named.keys());
}
