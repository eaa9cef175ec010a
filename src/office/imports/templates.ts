import type { Column } from '../formats/table.ts';
import { xlsxFile } from '../formats/xlsx-file.ts';
import {
  ADJUSTMENT_COLUMNS,
  BALANCE_COLUMNS,
  CHARGE_COLUMNS,
  CUSTOMER_LIST_COLUMNS,
  EXCHANGE_COLUMNS,
  PAYMENT_COLUMNS,
  READING_COLUMNS,
  SUBSIDY_COLUMNS,
  WINDOW_COLUMNS,
} from './columns.ts';
import { SHEET_COLUMNS } from './sheet-rows.ts';

const HOLIDAY_COLUMNS: Column[] = [{ key: 'date', names: ['休日'] }];

const BLOCK_SHEET_COLUMNS: Column[] = [
  ...SHEET_COLUMNS.filter(({ key }) => ['tariff', 'name', 'basic'].includes(key)),
  ...['5m3まで', '10m3まで', '20m3まで', '20m3超'].map((key): Column => ({ key, names: [key] })),
];

const TEMPLATES = {
  tariff: BLOCK_SHEET_COLUMNS,
  customers: CUSTOMER_LIST_COLUMNS,
  prices: WINDOW_COLUMNS,
  subsidies: SUBSIDY_COLUMNS,
  adjustments: ADJUSTMENT_COLUMNS,
  charges: CHARGE_COLUMNS,
  balances: BALANCE_COLUMNS,
  payments: PAYMENT_COLUMNS,
  holidays: HOLIDAY_COLUMNS,
  readings: READING_COLUMNS,
  exchanges: EXCHANGE_COLUMNS,
};

export const TEMPLATE_KINDS = Object.keys(TEMPLATES) as (keyof typeof TEMPLATES)[];

/** An empty workbook whose columns are formatted as text, so that Excel leaves what is typed alone. */
export function templateOf(kind: keyof typeof TEMPLATES): AsyncIterable<Buffer> {
  const columns = TEMPLATES[kind].map(({ key, names: [ja], required }) => ({
    key,
    ja,
    type: 'id' as const,
    title: required ? `${ja}*` : ja,
  }));
  return xlsxFile(columns, []);
}
