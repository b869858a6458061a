import { useSignal, type Signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { Graph } from '../common/graph/Graph';
import type { Sheet, Span } from '../common/graph/sheet';
import { day, Zone } from '../common/zone';

interface Props {
  sheet: Sheet;
  date: string;
  lit?: ReadonlySet<string>;
  /** The time to bring into view. By default, the whole date. */
  focus?: Span;
}

export function DayGraph({ sheet, date, lit, focus }: Props) {
  const midnight = Zone.of(sheet.zone).parse(date);
  const wanted = focus ?? { from: midnight, to: midnight + day };
  const span: Signal<Span> = useSignal(wanted);
  useEffect(() => {
    span.value = wanted;
  }, [wanted.from, wanted.to]);
  return (
    <div class="day-graph">
      <Graph sheet={sheet} span={span} lit={lit} planOnly />
    </div>
  );
}
