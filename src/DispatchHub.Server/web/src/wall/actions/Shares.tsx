import { t } from '../../common/language';
import { Input } from './Input';
import type { Share } from './values';

/** One cause, or several with the minutes of each. */
export function Shares({ shares, onChange }: { shares: Share[]; onChange: (shares: Share[]) => void }) {
  return (
    <div class="wide rows">
      {shares.map((share, i) => (
        <div key={i} class="share">
          <Input
            field={{ kind: 'cause', name: 'cause', label: t('Cause', 'Причина') }}
            value={share.cause}
            unlabelled={i > 0}
            onChange={(cause) => onChange(shares.with(i, { ...share, cause }))}
          />
          <Input
            field={{ kind: 'number', name: 'minutes', label: t('Minutes', 'Хвилин'), blank: t('the rest', 'решта') }}
            value={share.minutes}
            unlabelled={i > 0}
            onChange={(minutes) => onChange(shares.with(i, { ...share, minutes }))}
          />
          <button
            type="button"
            class="quiet"
            disabled={shares.length === 1}
            aria-label={t('Remove', 'Прибрати')}
            onClick={() => onChange(shares.toSpliced(i, 1))}
          >
            ×
          </button>
        </div>
      ))}
      <button type="button" class="small" onClick={() => onChange([...shares, { cause: '', minutes: '' }])}>
        {t('Split with another cause', 'Розділити з іншою причиною')}
      </button>
    </div>
  );
}
