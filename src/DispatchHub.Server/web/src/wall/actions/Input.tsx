import { useId } from 'preact/hooks';
import { say, t } from '../../common/language';
import { graph, runs } from '../state/picture';
import { reference } from '../state/reference';
import type { Field } from './catalogue';

interface Props {
  field: Field;
  value: string;
  onChange: (value: string) => void;
  /** In a table's row the label is for screen readers alone. */
  unlabelled?: boolean;
}

type Option = readonly [value: string, words: string];
type Group = readonly [label: string, options: Option[]];

const inputTypes: Partial<Record<Field['kind'], string>> = { date: 'date', time: 'datetime-local', number: 'number' };

export function Input({ field, value, onChange, unlabelled }: Props) {
  const id = useId();
  const { kind, label, blank, wide } = field;
  const shared = {
    id,
    value,
    required: blank === undefined,
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  };
  if (kind === 'flag') {
    return (
      <label class="wide flag">
        <input type="checkbox" checked={value !== ''} onChange={(event) => onChange(event.currentTarget.checked ? 'yes' : '')} />
        {label}
      </label>
    );
  }

  const [groups, hints] = [choicesFor(field), hintsFor(kind)];
  const options = (list: Option[]) =>
    list.map(([code, words]) => (
      <option key={code} value={code}>
        {words}
      </option>
    ));
  return (
    <div class={wide ? 'field wide' : 'field'}>
      <label for={id} class={unlabelled ? 'unseen' : ''}>
        {label}
      </label>
      {groups ? (
        <select {...shared}>
          {kind !== 'choice' && <option value="">{blank}</option>}
          {groups.map(([name, list]) =>
            name ? (
              <optgroup key={name} label={name}>
                {options(list)}
              </optgroup>
            ) : (
              options(list)
            ),
          )}
        </select>
      ) : (
        <input
          {...shared}
          type={inputTypes[kind] ?? 'text'}
          step={kind === 'number' ? 'any' : 1}
          placeholder={blank}
          list={hints && `${id}-hints`}
          autocomplete="off"
        />
      )}
      {hints && <datalist id={`${id}-hints`}>{options(hints)}</datalist>}
    </div>
  );
}

function choicesFor({ kind, choices = {} }: Field): Group[] | undefined {
  const { stations, departments, causes, categories } = reference.value;
  const here = graph.layout.value?.stations ?? [];
  const named = (list: { code: string; name: string }[]) => list.map(({ code, name }): Option => [code, name]);
  switch (kind) {
    case 'choice':
      return [['', Object.entries(choices)]];
    case 'category':
      return [['', categories.map(({ id, name }) => [id, say(name)])]];
    case 'department':
      return [['', departments.map(({ id, code, name }) => [id, `${say(name)} ${code}`])]];
    case 'cause':
      return departments.map(({ id, code, name }) => [
        `${code} ${say(name)}`,
        causes.filter((cause) => cause.department === id).map((cause) => [cause.id, say(cause.name)]),
      ]);
    case 'station': {
      const elsewhere = stations.filter(({ code }) => !here.some((station) => station.code === code));
      const others = named(elsewhere.sort((a, b) => a.name.localeCompare(b.name)));
      return [
        ['', named(here)],
        [others.length > 0 ? t('Other lines', 'Інші дільниці') : '', others],
      ];
    }
    default:
      return undefined;
  }
}

function hintsFor(kind: Field['kind']): Option[] | undefined {
  const { stations = [], circuits = [], signals = [] } = graph.layout.value ?? {};
  if (kind === 'train') return [...new Set([...runs.peek().values()].map(({ train }) => train))].sort().map((train) => [train, '']);
  if (kind !== 'asset') return undefined;
  return [...stations.map(({ code, name }): Option => [code, name]), ...[...circuits, ...signals].map(({ id }): Option => [id, ''])];
}
