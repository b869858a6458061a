import { day, type Seconds } from '../../common/zone';
import { shownDay, zone } from '../state/picture';

/** A time of day. One that is not on the day shown says how many days away it is. */
export function When({ time }: { time: Seconds }) {
  const date = zone.value.date(time);
  const days = Math.round((Date.parse(date) - Date.parse(shownDay.value ?? date)) / 1000 / day);
  return (
    <time title={date}>
      {zone.value.clock(time)}
      {days !== 0 && <sup>{days > 0 ? `+${days}` : `−${-days}`}</sup>}
    </time>
  );
}
