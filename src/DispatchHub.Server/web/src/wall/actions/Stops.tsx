import { useState } from 'preact/hooks';
import { address, api, messageOf } from '../../common/api';
import { t } from '../../common/language';
import { Problem } from '../../common/Problem';
import { secondsOf } from '../../common/zone';
import { zone } from '../state/picture';
import { Input } from './Input';
import { blankStop, instantOf, type Stop } from './values';

interface Props {
  stops: Stop[];
  category: string;
  onChange: (stops: Stop[]) => void;
}

interface OfferedPath {
  calls: { station: string; plannedArrival?: string | null; plannedDeparture?: string | null }[];
}

/** An extra train's path: typed in, or laid by the planner between the first station and the last. */
export function Stops({ stops, category, onChange }: Props) {
  const [problem, setProblem] = useState<string>();
  const [from, to] = [stops[0]?.station, stops.at(-1)?.station];
  const labels = { station: t('Station', 'Станція'), arrival: t('Arrival', 'Прибуття'), departure: t('Departure', 'Відправлення') };

  async function offer() {
    const local = (time?: string | null) => (time ? zone.value.local(secondsOf(time)) : '');
    try {
      const after = instantOf(stops[0]?.departure ?? '');
      const { calls } = await api.get<OfferedPath>(address('/api/v1/planner/path', { category, from, to, after }));
      onChange(
        calls.map((call) => ({ station: call.station, arrival: local(call.plannedArrival), departure: local(call.plannedDeparture) })),
      );
      setProblem(undefined);
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  return (
    <div class="wide rows">
      {stops.map((stop, i) => (
        <div key={i} class="stop">
          {(['station', 'arrival', 'departure'] as const).map((name) => (
            <Input
              key={name}
              field={
                name === 'station' ? { kind: name, name, label: labels[name] } : { kind: 'time', name, label: labels[name], blank: '' }
              }
              value={stop[name]}
              unlabelled={i > 0}
              onChange={(value) => onChange(stops.with(i, { ...stop, [name]: value }))}
            />
          ))}
          <button
            type="button"
            class="quiet"
            disabled={stops.length <= 2}
            aria-label={t('Remove', 'Прибрати')}
            onClick={() => onChange(stops.toSpliced(i, 1))}
          >
            ×
          </button>
        </div>
      ))}
      <div class="row">
        <button type="button" class="small" onClick={() => onChange([...stops, blankStop])}>
          {t('Add a station', 'Додати станцію')}
        </button>
        <button type="button" class="small" disabled={!category || !from || !to} onClick={() => void offer()}>
          {t('Find a free path', 'Знайти вільну нитку')}
        </button>
        <small class="soft">{t('from the first station to the last', 'від першої станції до останньої')}</small>
      </div>
      <Problem text={problem} />
    </div>
  );
}
