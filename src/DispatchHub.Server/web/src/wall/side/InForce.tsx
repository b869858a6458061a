import { computed } from '@preact/signals';
import { decimal, say, t } from '../../common/language';
import { hour, minute } from '../../common/zone';
import { may } from '../../sign-in/session';
import { openAction } from '../actions/dialogs';
import { graph, now, zone } from '../state/picture';
import { nameOf } from '../state/reference';
import { Section } from './Section';
import { When } from './When';

/** A window stays listed for a while after its end, since that is when an overrun is entered. */
const lingers = 30 * minute;
const notice = 4 * hour;

const thisMinute = computed(() => now.value && now.value - (now.value % minute));

/** Faults, windows and restrictions that hold now or soon will, each a click from being changed or closed. */
export function InForce() {
  const [conditions, time] = [graph.conditions.value, thisMinute.value];
  if (!conditions || time === undefined) return null;
  const current = ({ start, end }: { start: number; end: number }) => start < time + notice && end > time - lingers;
  const until = (end: number) => (end < time + 20 * hour ? `, ${t('to', 'до')} ${zone.value.clock(end)}` : '');

  const entries = [
    ...conditions.faults
      .filter((fault) => fault.end === undefined)
      .map((fault) => ({
        ...fault,
        words: `${nameOf(fault.asset)}: ${say(fault.causeName)}`,
        open: () => openAction('fault', { ...fault, state: 'cleared' }),
      })),
    ...conditions.windows
      .filter(current)
      .map((window) => ({
        ...window,
        words: `${t('Window', 'Вікно')} ${nameOf(window.from)} – ${nameOf(window.to)}${until(window.end)}`,
        open: () => openAction('window', window),
      })),
    ...conditions.restrictions
      .filter(current)
      .map((limit) => ({
        ...limit,
        words: `${limit.speedKmh} ${t('km/h, km', 'км/год, км')} ${decimal(limit.fromKm)}–${decimal(limit.toKm)}${until(limit.end)}`,
        open: () => openAction('restriction', limit),
      })),
  ];
  return entries.length === 0 ? null : (
    <Section name="in-force" title={t('On the line', 'На дільниці')}>
      <ul>
        {entries.map(({ id, start, words, open }) => (
          <li key={`${id} ${words}`}>
            <button class="item" title={words} disabled={!may('dispatch')} onClick={open}>
              <When time={start} />
              <span class="words one-line">{words}</span>
            </button>
          </li>
        ))}
      </ul>
    </Section>
  );
}
