const colours = [
  'page',
  'panel',
  'rule',
  'rule-strong',
  'ink',
  'ink-soft',
  'accent',
  'warn',
  'bad',
  'works',
  'passenger',
  'suburban',
  'freight',
  'service',
] as const;

export type Colour = (typeof colours)[number];

/** The page's design tokens, as a canvas needs them. */
export type Palette = Record<Colour, string> & { font: string; rem: number };

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const tokens = Object.fromEntries(colours.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Record<Colour, string>;
  return { ...tokens, font: style.fontFamily, rem: parseFloat(style.fontSize) };
}

export interface LineStyle {
  colour: Colour;
  width: number;
  dash: readonly number[];
}

const passenger: LineStyle = { colour: 'passenger', width: 2.2, dash: [] };
const freight: LineStyle = { colour: 'freight', width: 1.2, dash: [] };

// Weight and pattern tell the kinds of train apart without their colours.
const byCategory: Record<string, LineStyle> = {
  'high-speed': passenger,
  fast: passenger,
  passenger,
  mail: passenger,
  suburban: { colour: 'suburban', width: 1.6, dash: [] },
  'pick-up': { ...freight, dash: [12, 3, 2, 3] },
  works: { colour: 'service', width: 1.2, dash: [12, 3, 2, 3, 2, 3] },
  unnumbered: { colour: 'service', width: 1.6, dash: [] },
  'light-engine': { colour: 'service', width: 1.2, dash: [12, 4] },
};

export const styleOf = (category: string): LineStyle => byCategory[category] ?? freight;

export const carriesPeople = (category: string): boolean => ['passenger', 'suburban'].includes(styleOf(category).colour);
