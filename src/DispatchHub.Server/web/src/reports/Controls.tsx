import { useState } from 'preact/hooks';
import { address } from '../common/api';
import { language, say, t, type Phrase } from '../common/language';
import { addDays } from '../common/zone';
import { go, reportAt, scope, view, type View } from './view';

export interface Choices {
  latest: string;
  lines: string[];
  departments: { id: string; name: Phrase }[];
}

type Option = [value: string, name: string];

export function Controls({ choices }: { choices: Choices }) {
  const { day = '', to, shift, line, department } = view.value;
  const change = (changed: View) => go({ ...scope(), ...changed });
  const step = (days: number) => change({ day: addDays(day, days), to: to && addDays(to, days) });
  const canStep = [day, to ?? day].every((date) => /^\d{4}-\d\d-\d\d$/.test(date));
  const all: Option = ['', t('All', 'Усі')];
  const shifts: Option[] = [['', t('Whole day', 'Уся доба')], ['day', '08:00–20:00'], ['night', '20:00–08:00']];
  if (shift && !shifts.some(([value]) => value === shift)) shifts.push([shift, shift]);

  return (
    <div class="controls">
      <div class="row">
        <button aria-label={t('Day before', 'Попередня доба')} disabled={!canStep} onClick={() => step(-1)}>‹</button>
        <Day name={t('Day', 'Доба')} value={day} onPick={(picked) => picked && change({ day: picked, to: to && to > picked ? to : '' })} />
        <button aria-label={t('Day after', 'Наступна доба')} disabled={!canStep} onClick={() => step(1)}>›</button>
        <Day name={t('Until', 'По')} value={to ?? ''} onPick={(picked) => change({ to: picked })} />
        <Choice name={t('Shift', 'Зміна')} value={shift} options={shifts} onPick={(picked) => change({ shift: picked })} />
        {choices.lines.length > 1 && (
          <Choice
            name={t('Line', 'Лінія')}
            value={line}
            options={[all, ...choices.lines.map((id): Option => [id, id])]}
            onPick={(picked) => change({ line: picked })}
          />
        )}
        <Choice
          name={t('Department', 'Господарство')}
          value={department}
          options={[all, ...choices.departments.map(({ id, name }): Option => [id, say(name)])]}
          onPick={(picked) => change({ department: picked })}
        />
      </div>
      <nav class="row" aria-label={t('The report as a file', 'Звіт файлом')}>
        {['pdf', 'xlsx', 'csv', 'json'].map((format) => (
          <a key={format} class="button" href={reportAt(`.${format}`)}>{format.toUpperCase()}</a>
        ))}
      </nav>
    </div>
  );
}

export function PrintedGraph({ lines }: { lines: string[] }) {
  const [asked, setAsked] = useState({ line: view.value.line ?? lines[0], paper: 'A3', hours: '12' });
  const plain = (values: string[]) => values.map((value): Option => [value, value]);
  const field = (key: keyof typeof asked, name: string, values: string[]) => (
    <Choice name={name} value={asked[key]} options={plain(values)} onPick={(picked) => setAsked({ ...asked, [key]: picked })} />
  );
  const query = { ...asked, day: view.value.day, lang: language.value };
  const title = t('The executed graph, for print', 'Графік виконаного руху для друку');
  return (
    <section class="card" aria-label={title}>
      <h2>{title}</h2>
      <div class="controls">
        <div class="row">
          {field('line', t('Line to draw', 'Лінія на графіку'), lines)}
          {field('paper', t('Paper', 'Папір'), ['A4', 'A3', 'A2', 'A1', 'A0'])}
          {field('hours', t('Hours on a sheet', 'Годин на аркуші'), ['6', '8', '12', '24'])}
          {['pdf', 'svg'].map((format) => (
            <a key={format} class="button" href={address(`/api/v1/graph.${format}`, query)}>
              {t('Graph as', 'Графік у')} {format.toUpperCase()}
            </a>
          ))}
        </div>
      </div>
    </section>
  );
}

interface Field {
  name: string;
  value?: string;
  onPick: (value: string) => void;
}

/** While a year is being typed, the field passes through the years 2, 20 and 202. */
function Day({ name, value, onPick }: Field) {
  return (
    <label>
      <span>{name}</span>
      <input type="date" value={value} onChange={({ currentTarget: { value: date } }) => date.startsWith('0') || onPick(date)} />
    </label>
  );
}

function Choice({ name, value, options, onPick }: Field & { options: Option[] }) {
  return (
    <label>
      <span>{name}</span>
      <select value={value ?? ''} onChange={(event) => onPick(event.currentTarget.value)}>
        {options.map(([id, text]) => (
          <option key={id} value={id}>{text}</option>
        ))}
      </select>
    </label>
  );
}
