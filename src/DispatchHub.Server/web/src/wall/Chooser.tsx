import type { ComponentChildren } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { t } from '../common/language';
import './chooser.css';

interface Props {
  label: string;
  query: string;
  onQuery: (query: string) => void;
  /** With none at all, the list is closed. */
  options?: { id: string; content: ComponentChildren }[];
  onChoose: (id: string) => void;
}

/** A search box with a list under it, worked by the arrow keys and Enter. */
export function Chooser({ label, query, onQuery, options, onChoose }: Props) {
  const id = useId();
  const [active, setActive] = useState(0);
  useEffect(() => document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' }), [active]);

  function onKeyDown(event: KeyboardEvent) {
    const chosen = options?.[active];
    if (event.key === 'Enter' && chosen) onChoose(chosen.id);
    else if (event.key === 'ArrowDown') setActive(Math.max(0, Math.min((options?.length ?? 0) - 1, active + 1)));
    else if (event.key === 'ArrowUp') setActive(Math.max(0, active - 1));
    else return;
    event.preventDefault();
  }

  return (
    <div class="chooser">
      <input
        type="search"
        role="combobox"
        aria-label={label}
        aria-expanded={!!options?.length}
        aria-controls={id}
        aria-activedescendant={options?.[active] && `${id}-${active}`}
        placeholder={label}
        autocomplete="off"
        value={query}
        onKeyDown={onKeyDown}
        onInput={(event) => {
          setActive(0);
          onQuery(event.currentTarget.value);
        }}
      />
      {options?.length === 0 && (
        <p class="options soft" role="status">
          {t('Nothing matches.', 'Нічого не знайдено.')}
        </p>
      )}
      <ul id={id} class="options" role="listbox" aria-label={t('Matches', 'Збіги')} hidden={!options?.length}>
        {options?.map((option, i) => (
          <li key={option.id} id={`${id}-${i}`} role="option" aria-selected={i === active} onClick={() => onChoose(option.id)}>
            {option.content}
          </li>
        ))}
      </ul>
    </div>
  );
}
