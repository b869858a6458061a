// Between what a form's inputs hold, which is text, and the fields of an event.
import { isoOf, minute, type Seconds } from '../../common/zone';
import { desk, graph, shownDay, zone } from '../state/picture';
import { view } from '../state/view';
import type { Action } from './act';
import type { ActionType, Field } from './catalogue';
import type { Preset } from './dialogs';

export interface Share {
  cause: string;
  minutes: string;
}

export interface Stop {
  station: string;
  arrival: string;
  departure: string;
}

export type Value = string | Share[] | Stop[];
export type Values = Record<string, Value | undefined>;

export const blankStop: Stop = { station: '', arrival: '', departure: '' };

export function presentTime(): Seconds {
  const now = desk.clock.peek()?.now ?? 0;
  return now - (now % minute);
}

export function startingValues(type: ActionType, fields: Field[], preset: Preset): Values {
  const [, date, train] = /^([^/]+)\/(.+)$/.exec(view.train.peek() ?? '') ?? [];
  const given: Record<string, unknown> = { date: date ?? shownDay.peek(), train: type === 'extra' ? undefined : train, ...preset };
  const starting = ({ kind, name, choices }: Field): Value => {
    const value = given[name];
    if (kind === 'shares') return [{ cause: typeof given.cause === 'string' ? given.cause : '', minutes: '' }];
    if (kind === 'stops') return [blankStop, blankStop];
    if (kind === 'time') return name === 'end' && !value ? '' : zone.peek().local(typeof value === 'number' ? value : presentTime());
    return typeof value === 'string' || typeof value === 'number' ? String(value) : (Object.keys(choices ?? {})[0] ?? '');
  };
  return Object.fromEntries(fields.map((field) => [field.name, starting(field)]));
}

export const instantOf = (local: string) => (local === '' ? undefined : isoOf(zone.peek().parse(local)));

const numberOf = (text: string) => (text === '' ? undefined : Number(text));

export function actionOf(type: ActionType, fields: Field[], values: Values): Action {
  const valueOf = ({ kind, name }: Field): unknown => {
    const value = values[name] ?? '';
    if (kind === 'shares') return (value as Share[]).map(({ cause, minutes }) => ({ cause, minutes: numberOf(minutes) }));
    if (kind === 'stops')
      return (value as Stop[]).map(({ station, arrival, departure }) => ({
        station,
        arrival: instantOf(arrival),
        departure: instantOf(departure),
      }));

    const text = (value as string).trim();
    if (text === '') return undefined;
    if (name === 'event') return eventIdOf(text);
    return kind === 'time' ? instantOf(text) : kind === 'number' ? Number(text) : kind === 'flag' ? true : text;
  };
  const line = type === 'restriction' ? graph.layout.peek()?.line : undefined;
  return { type, line, ...Object.fromEntries(fields.map((field) => [field.name, valueOf(field)])) };
}

/** What does not fit is sent as it is, and the server says what is wrong with it. */
function eventIdOf(reference: string): unknown {
  const [, device, seq, time] = /^(.+):(\d+)@(.+)$/.exec(reference) ?? [];
  return device ? { device, seq: Number(seq), time } : reference;
}
