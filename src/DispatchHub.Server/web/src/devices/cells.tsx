import { locale } from '../common/language';

/** A count that is nothing to look at while it is zero. */
export function Count({ of, tone = 'warn' }: { of: number | null; tone?: string }) {
  return <td class={`number ${of ? tone : 'soft'}`}>{of?.toLocaleString(locale())}</td>;
}

export function State({ tone, text }: { tone: 'good' | 'warn' | 'bad'; text: string }) {
  return (
    <td>
      <span class={`state ${tone}`}>{text}</span>
    </td>
  );
}
