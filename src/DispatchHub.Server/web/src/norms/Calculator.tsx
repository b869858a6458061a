import { useEffect, useState } from 'preact/hooks';
import { api, messageOf } from '../common/api';
import { locale, t } from '../common/language';
import { Problem } from '../common/Problem';
import { entered, type Input, type Rule, rulesPath, typed } from './rule';

/** A form that starts with the rule's sample, and works the rule out again as it is changed. */
export function Calculator({ rule }: { rule: Rule }) {
  const sample = () => Object.fromEntries(rule.inputs.map((input) => [input.name, typed(input, rule.sample[input.name])]));
  const [texts, setTexts] = useState(sample);
  const [answer, setAnswer] = useState<{ results?: Record<string, unknown>; error?: string }>({});

  useEffect(() => {
    const request = new AbortController();
    const inputs = Object.fromEntries(rule.inputs.map((input) => [input.name, entered(input, texts[input.name] ?? '')]));
    const pause = setTimeout(() => {
      api.post<Record<string, unknown>>(`${rulesPath}/${rule.id}`, inputs, request.signal).then(
        (results) => setAnswer({ results }),
        (error: unknown) => {
          if (!request.signal.aborted) setAnswer({ error: messageOf(error) });
        },
      );
    }, 200);
    return () => {
      clearTimeout(pause);
      request.abort();
    };
  }, [rule, texts]);

  return (
    <div class="calculator">
      <section class="card" aria-label={t('Inputs', 'Вихідні дані')}>
        <h2>{t('Inputs', 'Вихідні дані')}</h2>
        {rule.inputs.map((input) => (
          <Field key={input.name} input={input} text={texts[input.name] ?? ''}
            onChange={(text) => setTexts((last) => ({ ...last, [input.name]: text }))} />
        ))}
        <div class="row"><button onClick={() => setTexts(sample())}>{t('Back to the sample', 'Повернути приклад')}</button></div>
      </section>
      <section class="card" aria-label={t('Results', 'Результати')} aria-live="polite">
        <h2>{t('Results', 'Результати')}</h2>
        <Problem text={answer.error} />
        <dl>
          {rule.outputs.map(({ name, unit }) => (
            <div key={name}>
              <dt class="soft">{name}</dt>
              <dd><strong>{shown(answer.results?.[name])}</strong> {unit}</dd>
            </div>
          ))}
        </dl>
      </section>
    </div>
  );
}

function Field({ input, text, onChange }: { input: Input; text: string; onChange: (text: string) => void }) {
  const choices = input.kind === 'flag' ? ['false', 'true'] : input.choices;
  const control = { value: text, title: input.expects, onInput: (event: Event) => onChange((event.target as HTMLInputElement).value) };
  const listHint = input.kind === 'row' ? t('one to a line', 'по одному в рядку') : t('list, with spaces', 'список через пробіл');
  const hints = [input.unit, input.list && listHint, !input.required && t('optional', 'необов’язково')].filter(Boolean);
  return (
    <label>
      <span>{[input.name, ...hints].join(' · ')}</span>
      {input.kind === 'row' ? <textarea rows={5} spellcheck={false} {...control} />
        : choices.length > 0 && !input.list ? <select {...control}>{choices.map((each) => <option key={each}>{each}</option>)}</select>
          : <input autocomplete="off" {...control} />}
    </label>
  );
}

function shown(value: unknown): string {
  if (typeof value === 'number') return value.toLocaleString(locale(), { maximumFractionDigits: 4 });
  if (typeof value === 'boolean') return value ? t('yes', 'так') : t('no', 'ні');
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(shown).join(typeof value[0] === 'object' ? '\n' : '; ') || '–';
  return Object.entries(value ?? {}).map(([name, each]) => `${name} ${shown(each)}`).join('; ') || '–';
}
