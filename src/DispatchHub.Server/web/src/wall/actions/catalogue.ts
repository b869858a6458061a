// Every action of the dispatcher and the commission, as the fields of its event.
import { t } from '../../common/language';

export interface Field {
  name: string;
  label: string;
  kind:
    | 'text'
    | 'train'
    | 'date'
    | 'time'
    | 'number'
    | 'station'
    | 'asset'
    | 'cause'
    | 'department'
    | 'category'
    | 'choice'
    | 'flag'
    | 'shares'
    | 'stops';
  /** What leaving it blank means. Only such a field may be left blank. */
  blank?: string;
  choices?: Record<string, string>;
  wide?: boolean;
}

export interface Form {
  title: string;
  fields: Field[];
}

const field = (kind: Field['kind'], name: string, label: string, more: Partial<Field> = {}): Field => ({ kind, name, label, ...more });

const run = () => [field('train', 'train', t('Train', 'Поїзд')), field('date', 'date', t('Service date', 'Дата відправлення'))];
const station = (label = t('Station', 'Станція')) => field('station', 'station', label);
const visit = () =>
  field('number', 'visit', t('Visit to the station', 'Заїзд на станцію'), { blank: t('if it calls twice', 'якщо їх кілька') });
const identity = () => field('text', 'id', t('Number in the log', 'Номер у журналі'), { blank: t('a new one', 'новий') });
const span = () => [field('time', 'start', t('Start', 'Початок')), field('time', 'end', t('End', 'Кінець'))];
const shares = () => field('shares', 'shares', t('Cause', 'Причина'), { wide: true });
const staff = () => field('text', 'staff', t('Staff involved', 'Причетні працівники'), { blank: '' });
const step = () => [
  ...run(),
  field('station', 'from', t('Lost from', 'Втрата від станції'), { blank: t('came in late', 'надійшов із запізненням') }),
  field('station', 'to', t('To (the same, for a stay)', 'До станції (та сама для стоянки)')),
];
const form = (title: string, ...fields: Field[]): Form => ({
  title,
  fields: [...fields, field('text', 'note', t('Note', 'Примітка'), { blank: '', wide: true })],
});

const losses = () => ({
  cause: form(t('Give a cause', 'Вказати причину'), ...step(), shares(), visit(), staff()),
  dispute: form(
    t('Dispute a loss', 'Оскаржити віднесення'),
    ...step(),
    field('department', 'department', t('Disputed by', 'Оскаржує'), { blank: '' }),
    visit(),
  ),
  ruling: form(t('Commission’s ruling', 'Рішення комісії'), ...step(), shares(), visit(), staff()),
  detector: form(
    t('Detector stop', 'Зупинка за приладом контролю'),
    ...run(),
    station(),
    field('text', 'id', t('Detector', 'Прилад')),
    field('choice', 'found', t('Found faulty', 'Виявлено несправність'), {
      choices: {
        nothing: t('nothing', 'не виявлено'),
        locomotive: t('locomotive', 'локомотива'),
        wagon: t('wagon', 'вантажного вагона'),
        coach: t('coach', 'пасажирського вагона'),
        unit: t('multiple unit', 'моторвагонного складу'),
      },
    }),
  ),
});

const trains = () => ({
  correct: form(
    t('Enter or correct a time', 'Ввести або виправити час'),
    ...run(),
    station(),
    field('choice', 'kind', t('Event', 'Подія'), {
      choices: { arrival: t('arrival', 'прибуття'), departure: t('departure', 'відправлення'), pass: t('pass', 'проходження') },
    }),
    field('time', 'at', t('Time', 'Час')),
    visit(),
  ),
  cancel: form(
    t('Cancel a train', 'Скасувати поїзд'),
    ...run(),
    field('station', 'from', t('From', 'Від станції'), { blank: t('its start', 'початку маршруту') }),
    field('station', 'to', t('To', 'До станції'), { blank: t('its end', 'кінця маршруту') }),
  ),
  extra: form(
    t('Add an extra train', 'Призначити додатковий поїзд'),
    field('text', 'train', t('Number', 'Номер'), { blank: t('the next free one', 'наступний вільний') }),
    field('category', 'category', t('Category', 'Категорія')),
    field('stops', 'stops', t('Path', 'Нитка'), { wide: true }),
  ),
  name: form(
    t('Name a movement', 'Присвоїти номер'),
    ...run(),
    field('asset', 'circuit', t('It was on the circuit', 'Був на рейковому колі')),
    field('time', 'at', t('Time', 'Час')),
  ),
  renumber: form(
    t('Change a number', 'Змінити номер'),
    ...run(),
    station(t('From', 'Від станції')),
    field('text', 'as', t('New number', 'Новий номер')),
  ),
  repath: form(
    t('Take another train’s path', 'Відправити за іншою ниткою'),
    ...run(),
    field('train', 'path', t('In the path of', 'За ниткою поїзда')),
  ),
  join: form(t('Couple trains', 'З’єднати поїзди'), ...run(), field('train', 'with', t('Behind the train', 'Услід за поїздом')), station()),
  split: form(t('Part trains', 'Роз’єднати поїзди'), ...run(), field('train', 'with', t('From the train', 'Від поїзда')), station()),
});

const line = () => ({
  fault: form(
    t('Fault', 'Відмова'),
    identity(),
    field('asset', 'asset', t('Circuit, signal or station', 'Рейкове коло, світлофор або станція')),
    field('choice', 'state', t('State', 'Стан'), { choices: { raised: t('failed', 'виникла'), cleared: t('put right', 'усунена') } }),
    field('cause', 'cause', t('Cause', 'Причина')),
    field('flag', 'onBatteries', t('A power cut that batteries are bridging', 'Живлення зникло, працюють акумулятори'), {
      blank: '',
      wide: true,
    }),
  ),
  window: form(
    t('Window', '«Вікно»'),
    identity(),
    field('department', 'customer', t('Customer', 'Замовник')),
    field('station', 'from', t('From', 'Від станції')),
    field('station', 'to', t('To', 'До станції')),
    ...span(),
    field('cause', 'overrunCause', t('Cause of an overrun', 'Причина перетримки'), { blank: '', wide: true }),
  ),
  restriction: form(
    t('Speed restriction on this line', 'Обмеження швидкості на цій дільниці'),
    identity(),
    field('number', 'speedKmh', t('Speed, km/h', 'Швидкість, км/год')),
    field('number', 'fromKm', t('From km', 'Від км')),
    field('number', 'toKm', t('To km', 'До км')),
    ...span(),
  ),
});

const journal = () => ({
  withdraw: form(
    t('Withdraw a mistaken event', 'Відкликати помилкову подію'),
    field('text', 'event', t('Event, as DEVICE:SEQ@TIME', 'Подія у вигляді ПРИСТРІЙ:НОМЕР@ЧАС'), { wide: true }),
  ),
});

export const formGroups = (): [title: string, forms: Record<string, Form>][] => [
  [t('Losses', 'Втрати часу'), losses()],
  [t('Trains', 'Поїзди'), trains()],
  [t('The line', 'Дільниця'), line()],
  [t('The journal', 'Журнал'), journal()],
];

export const forms = () => ({ ...losses(), ...trains(), ...line(), ...journal() });

export type ActionType = keyof ReturnType<typeof forms>;
