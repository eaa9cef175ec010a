import { COLUMN_KEYS, columnOf } from '../reading/facts/customer-columns.ts';
import { extraKey, headerOfExtra, isExtraKey } from '../reading/facts/extras.ts';
import { EXPORT_COLUMNS, type Dataset, type ExportColumn } from './export-columns.ts';

/** The columns about a customer or their place, as opposed to their plan and meters. */
const DETAIL_KEYS = new Set<string>(
  COLUMN_KEYS.filter((key) => {
    const { kept } = columnOf(key);
    return typeof kept !== 'string' && kept[0] !== 'plan';
  }),
);

export function extraColumn(header: string): ExportColumn {
  return { key: extraKey(header), ja: header, type: 'text' };
}

/** A layout of bills or readings may also take the customer's details, such as their name in kana. */
export function layoutColumns(dataset: Dataset, extraHeaders: string[]): ExportColumn[] {
  const own = EXPORT_COLUMNS[dataset];
  const details = EXPORT_COLUMNS.customers.filter(
    ({ key }) => DETAIL_KEYS.has(key) && !own.some((column) => column.key === key),
  );
  return [...own, ...details, ...extraHeaders.map(extraColumn)];
}

export function layoutColumn(dataset: Dataset, key: string): ExportColumn | undefined {
  if (isExtraKey(key)) return extraColumn(headerOfExtra(key));
  return layoutColumns(dataset, []).find((column) => column.key === key);
}
