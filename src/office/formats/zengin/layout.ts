// The four records of a 全銀 預金口座振替 file. docs/debit.md gives the sources.

export const RECORD_BYTES = 120;
export const DEBIT_KIND = '91';

/** N is digits, to the right over zeros. C is characters, to the left over spaces. */
type Field<Key> = readonly [key: Key, mode: 'N' | 'C', bytes: number];

export interface Layout<Key extends string> {
  mark: string;
  fields: readonly Field<Key>[];
}

function layout<Key extends string>(mark: string, ...fields: Field<Key>[]): Layout<Key> {
  return { mark, fields };
}

export const HEADER = layout(
  '1',
  ['kind', 'N', 2],
  ['characterSet', 'N', 1],
  ['code', 'N', 10],
  ['kana', 'C', 40],
  ['monthAndDay', 'N', 4],
  ['bank', 'N', 4],
  ['bankName', 'C', 15],
  ['branch', 'N', 3],
  ['branchName', 'C', 15],
  ['type', 'N', 1],
  ['account', 'N', 7],
);

export const DATA = layout(
  '2',
  ['bank', 'N', 4],
  ['bankName', 'C', 15],
  ['branch', 'N', 3],
  ['branchName', 'C', 15],
  ['unused', 'C', 4],
  ['type', 'N', 1],
  ['account', 'N', 7],
  ['name', 'C', 30],
  ['amount', 'N', 10],
  ['newCode', 'N', 1],
  ['number', 'N', 20],
  ['result', 'N', 1],
);

export const TRAILER = layout(
  '8',
  ['count', 'N', 6],
  ['total', 'N', 12],
  ['paidCount', 'N', 6],
  ['paidTotal', 'N', 12],
  ['failedCount', 'N', 6],
  ['failedTotal', 'N', 12],
);

export const END = layout<never>('9');

/** A name that is too long is cut, as banks ask. A figure never is. */
export function recordOf<Key extends string>(
  { mark, fields }: Layout<Key>,
  values: Partial<Record<NoInfer<Key>, string>>,
): string {
  const written = fields.map(([key, mode, bytes]) => {
    const value = values[key] ?? '';
    if (mode === 'C') return value.slice(0, bytes).padEnd(bytes);
    if (value.length > bytes || /\D/.test(value)) throw new Error(`${key} does not fit its field`);
    return value.padStart(bytes, '0');
  });
  return (mark + written.join('')).padEnd(RECORD_BYTES);
}

/** `record` has a character for each byte. */
export function valuesIn<Key extends string>(
  { fields }: Layout<Key>,
  record: string,
): Record<Key, string> {
  let end = 1;
  const values = fields.map(([key, , bytes]) => [key, record.slice(end, (end += bytes)).trim()]);
  return Object.fromEntries(values) as Record<Key, string>;
}
