import { decimal, t } from '../language';
import type { Row, Rows } from './Rows';

interface Props {
  rows: Rows;
  origin: number;
  top: number;
  bottom: number;
  onToggle: (station: string) => void;
}

/** Names, kms and main tracks beside the graph. */
export function StationScale({ rows, origin, top, bottom, onToggle }: Props) {
  const inView = rows.all.filter((row) => origin + row.y > top && origin + row.y < bottom);
  const named = inView.filter((row) => rows.named.has(row.station));

  return (
    <div class="station-scale">
      {rows.all.slice(1).map((below, i) => {
        const above = rows.all[i] ?? below;
        const style = { top: origin + above.bottom, height: below.top - above.bottom };
        return <i key={below.station.code} class={above.station.mainTracks > 1 ? 'double' : 'single'} style={style} />;
      })}
      {named.map((row) => (
        <Name key={row.station.code} row={row} top={origin + row.y} onToggle={onToggle} />
      ))}
      {inView.flatMap((row) =>
        [...row.tracks].map(([track, y]) => (
          <b key={`${row.station.code} ${track}`} style={{ top: origin + y }}>
            {track}
          </b>
        )),
      )}
    </div>
  );
}

function Name({ row: { station, tracks }, top, onToggle }: { row: Row; top: number; onToggle: Props['onToggle'] }) {
  const open = tracks.size > 0;
  const title = `${station.name} (${station.code}), ${t('km', 'км')} ${decimal(station.km)}`;
  const words = (
    <>
      <span>{station.name}</span>
      <small>{open ? '' : decimal(station.km)}</small>
    </>
  );
  return station.tracks.length > 1 ? (
    <button class="name" style={{ top }} title={title} aria-expanded={open} onClick={() => onToggle(station.code)}>
      {words}
    </button>
  ) : (
    <div class="name" style={{ top }} title={title}>
      {words}
    </div>
  );
}
