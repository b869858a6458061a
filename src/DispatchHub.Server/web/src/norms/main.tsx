import { signal } from '@preact/signals';
import { useEffect, useState } from 'preact/hooks';
import { t } from '../common/language';
import { mount } from '../common/mount';
import { Problem } from '../common/Problem';
import { TopBar } from '../common/TopBar';
import { useApi } from '../common/useApi';
import { Calculator } from './Calculator';
import { type Rule, rulesPath } from './rule';
import './norms.css';

// The chosen rule is in the address, so that it can be linked to.
const chosen = signal(location.hash.slice(1));
addEventListener('hashchange', () => (chosen.value = location.hash.slice(1)));

function Norms() {
  const { data: rules = [], error } = useApi<Rule[]>(rulesPath);
  const rule = rules.find(({ id }) => id === chosen.value) ?? rules[0];
  return (
    <main class="page norms">
      <Index rules={rules} current={rule} />
      <article>
        <Problem text={error} />
        {rule && <Explanation rule={rule} />}
        {rule && <Calculator key={rule.id} rule={rule} />}
      </article>
    </main>
  );
}

function Index({ rules, current }: { rules: Rule[]; current?: Rule }) {
  const [search, setSearch] = useState('');
  useEffect(() => {
    document.querySelector('.norms nav [aria-current]')?.scrollIntoView({ block: 'nearest' });
  }, [current]);
  const words = search.toLowerCase().split(/\s+/);
  const found = rules.filter((rule) => words.every((word) => `${rule.id} ${rule.name}`.toLowerCase().includes(word)));
  return (
    <nav class="card" aria-label={t('Rules', 'Правила')}>
      <label>
        <span>{t('Find a rule', 'Знайти правило')}</span>
        <input type="search" value={search} onInput={(event) => setSearch(event.currentTarget.value)} />
      </label>
      {found.length === 0 && rules.length > 0 && <p class="soft">{t('No rule has these words.', 'Правил із цими словами немає.')}</p>}
      <ul lang="en">
        {found.map((rule) => (
          <li key={rule.id}>
            <a href={`#${rule.id}`} aria-current={rule === current ? 'true' : undefined}>
              {rule.name}<small class="soft">{rule.id}</small>
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}

function Explanation({ rule }: { rule: Rule }) {
  return (
    <section class="card">
      <h1 lang="en">{rule.name}</h1>
      <p class="soft" lang="en">{rule.id} · {rule.source}</p>
      <div class="formula" lang="en">{rule.formula.map((line) => <p key={line}>{line}</p>)}</div>
      {rule.standing === 'reconstructed' && (
        <p class="soft">{t('Reconstructed: the source is illegible here.', 'Формулу відновлено: у джерелі вона нерозбірлива.')}</p>
      )}
      {rule.standing === 'uncertain' && (
        <p class="warn">
          {t('Uncertain: nothing in the source confirms this formula. Check it before using it as a norm.',
            'Непевна формула: джерело її не підтверджує. Перевірте її, перш ніж брати за норму.')}
        </p>
      )}
    </section>
  );
}

mount(<><TopBar /><Norms /></>);
