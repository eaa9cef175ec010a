import { isDay, type Day } from '../../../core/calendar.ts';
import { text, type Text } from '../../../core/text.ts';
import { FACT_KINDS } from '../../../reading/facts/kinds.ts';

export interface LegibleParts {
  point?: string;
  name?: Text;
  date?: Day;
  figures: string[];
  isCash?: true;
  /** In yen, of a cash record. */
  amount?: string;
  receipt?: string;
  notes: string[];
}

const CASH_NAMES = new Map([
  ['payment', text('集金', 'Cash')],
  ['cancellation', text('集金の取消', 'Cash cancelled')],
  ['cash-total', text('集金の締め', 'Cash total')],
]);

/** By pattern, since the text may be cut short or be no visit at all. */
function valuesOf(body: string, keys: string): string[] {
  const pairs = body.matchAll(
    new RegExp(`"(?:${keys})":(?:"((?:[^"\\\\]|\\\\.)*)"|([\\d.]+))`, 'g'),
  );
  return [...pairs].map(([, words, figure]) => (words ?? figure ?? '').replaceAll('\\n', ' '));
}

export function legibleParts(body: string): LegibleParts {
  const [kind = ''] = valuesOf(body, 'kind');
  return {
    point: valuesOf(body, 'point').find((id) => /^[\w-]{1,64}$/.test(id)),
    name:
      Object.entries(FACT_KINDS).find(([key]) => key === kind)?.[1].name ?? CASH_NAMES.get(kind),
    date: valuesOf(body, 'date').find((day) => /^\d{4}-\d\d-\d\d$/.test(day) && isDay(day)),
    figures: valuesOf(body, 'value|reading'),
    ...(CASH_NAMES.has(kind) && { isCash: true }),
    amount: valuesOf(body, 'amount')[0],
    receipt: valuesOf(body, 'receipt')[0],
    notes: valuesOf(body, 'forOffice|forNextReader'),
  };
}
