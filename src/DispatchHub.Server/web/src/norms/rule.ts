export interface Input {
  name: string;
  unit: string;
  kind: 'number' | 'whole' | 'flag' | 'clock' | 'choice' | 'text' | 'row';
  list: boolean;
  required: boolean;
  choices: string[];
  expects: string;
}

export interface Rule {
  id: string;
  name: string;
  source: string;
  formula: string[];
  standing: 'stated' | 'reconstructed' | 'uncertain';
  inputs: Input[];
  outputs: { name: string; unit: string }[];
  sample: Record<string, unknown>;
}

export const rulesPath = '/api/v1/norms';

/** A value as it is typed into the form: list items apart by spaces, and rows as JSON, one to a line. */
export function typed(input: Input, value: unknown): string {
  if (value === undefined) return '';
  const items = input.list ? (value as unknown[]) : [value];
  return input.kind === 'row' ? items.map((row) => JSON.stringify(row)).join('\n') : items.map(String).join('  ');
}

/** What cannot be read is sent as it was typed, so that the server explains what is wrong. */
export function entered(input: Input, text: string): unknown {
  if (text.trim() === '') return undefined;
  if (!input.list) return item(input, text.trim());
  const items = text.trim().split(input.kind === 'row' ? /,?\s*\n\s*/ : /[,;]?\s+|;/);
  return items.map((each) => item(input, each));
}

function item({ kind }: Input, text: string): unknown {
  if (kind === 'number' || kind === 'whole') {
    const number = Number(text.replace(',', '.'));
    return text !== '' && Number.isFinite(number) ? number : text;
  }
  try {
    return kind === 'row' || kind === 'flag' ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}
