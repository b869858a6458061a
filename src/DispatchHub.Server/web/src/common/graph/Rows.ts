import { namesThatFit } from './names';
import type { SheetStation } from './sheet';

export interface Row {
  station: SheetStation;
  /** The station's line; if it is open, the middle of its tracks. */
  y: number;
  top: number;
  bottom: number;
  /** Empty unless the station is open. */
  tracks: ReadonlyMap<string, number>;
}

/** Where each station lies on the sheet: spaced by distance, but never so close that a section vanishes. */
export class Rows {
  readonly all: readonly Row[];
  readonly named: ReadonlySet<SheetStation>;
  private readonly byCode: Map<string, Row>;

  constructor(
    stations: readonly SheetStation[],
    open: ReadonlySet<string>,
    readonly height: number,
    rem: number,
  ) {
    const opened = (station: SheetStation) => (open.has(station.code) ? station.tracks : []);
    const trackGaps = stations.reduce((sum, station) => sum + Math.max(0, opened(station).length - 1), 0);
    const trackGap = Math.min(0.85 * rem, (0.6 * height) / Math.max(1, trackGaps));
    const lengths = stations.slice(1).map((station, i) => Math.abs(station.km - (stations[i]?.km ?? 0)));
    const gaps = spread(lengths, height - trackGaps * trackGap, 1.2 * rem);

    let top = stations.length === 1 ? (height - trackGaps * trackGap) / 2 : 0;
    this.all = stations.map((station, i) => {
      const tracks = new Map(opened(station).map((track, n) => [track, top + n * trackGap]));
      const bottom = top + Math.max(0, tracks.size - 1) * trackGap;
      const row = { station, y: (top + bottom) / 2, top, bottom, tracks };
      top = bottom + (gaps[i] ?? 0);
      return row;
    });
    this.byCode = new Map(this.all.map((row) => [row.station.code, row]));
    this.named = namesThatFit(stations, ({ code }) => [this.find(code)?.y ?? 0, 1.15 * rem]);
  }

  find(code: string | undefined): Row | undefined {
    return code === undefined ? undefined : this.byCode.get(code);
  }

  /** A km beyond the last station is drawn at it. */
  atKm(km: number): number {
    let [above] = this.all;
    if (!above) return 0;
    const downward = Math.sign((this.all.at(-1)?.station.km ?? 0) - above.station.km) || 1;
    if ((km - above.station.km) * downward <= 0) return above.y;
    for (const below of this.all) {
      if (km === below.station.km) return below.y;
      if ((km - below.station.km) * downward < 0)
        return above.bottom + ((below.top - above.bottom) * (km - above.station.km)) / (below.station.km - above.station.km);
      above = below;
    }
    return above.y;
  }
}

/** Shares out `room` in proportion to the lengths, giving each at least `wanted`, as long as that does not bend the lines too much. */
function spread(lengths: number[], room: number, wanted: number): number[] {
  const least = Math.min(wanted, (0.5 * room) / lengths.length);
  let [rest, restLength] = [room, lengths.reduce((sum, length) => sum + length, 0)];
  if (restLength === 0) return lengths.map(() => room / lengths.length);
  for (const length of lengths.toSorted((a, b) => a - b).slice(0, -1)) {
    if ((length * rest) / restLength >= least) break;
    rest -= least;
    restLength -= length;
  }
  return lengths.map((length) => Math.max(least, (length * rest) / restLength));
}
