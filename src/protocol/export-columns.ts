import type { Cell } from '../reading/facts/column.ts';
import { COLUMN_KEYS, columnOf } from '../reading/facts/customer-columns.ts';

export const DATASETS = [
  'customers',
  'readings',
  'bills',
  'comparison',
  'summary',
  'readers',
  'meters',
  'balances',
  'payments',
] as const;
export type Dataset = (typeof DATASETS)[number];

export const DATE_FORMS = [
  'YYYY-MM-DD',
  'YYYY/MM/DD',
  'YYYYMMDD',
  'YYMMDD',
  'GYY.MM.DD',
  'GYYMMDD',
] as const;
export type DateForm = (typeof DATE_FORMS)[number];

/** A `sum` is a number that the tally adds up. */
export type CellType = 'id' | 'text' | 'number' | 'sum' | 'date';

export interface ExportColumn {
  key: string;
  ja: string;
  type: CellType;
}

function columns(...rows: [key: string, ja: string, type: CellType][]): ExportColumn[] {
  return rows.map(([key, ja, type]) => ({ key, ja, type }));
}

const WRITTEN_AS: Record<Cell['type'], CellType> = {
  id: 'id',
  text: 'text',
  lines: 'text',
  whole: 'number',
  amount: 'number',
  thousands: 'number',
  degrees: 'number',
  date: 'date',
  month: 'date',
  'supply-point': 'id',
  phone: 'id',
  postcode: 'id',
  tariff: 'text',
  'contract-type': 'id',
  status: 'text',
  discounts: 'text',
};

function salesColumns(prefix: string, ja: string): ExportColumn[] {
  return columns(
    [`${prefix}customers`, `${ja}お客さま数`, 'sum'],
    [`${prefix}usage`, `${ja}使用量`, 'sum'],
    [`${prefix}early_total`, `${ja}早収料金`, 'sum'],
    [`${prefix}early_tax`, `${ja}早収消費税`, 'sum'],
    [`${prefix}subsidy`, `${ja}支援額`, 'sum'],
  );
}

export const EXPORT_COLUMNS: Record<Dataset, ExportColumn[]> = {
  customers: COLUMN_KEYS.map((key) => {
    const { label, cell } = columnOf(key);
    return { key, ja: label.ja, type: WRITTEN_AS[cell.type] };
  }),
  readings: columns(
    ['customer_id', 'お客さま番号', 'id'],
    ['route', '検針区', 'id'],
    ['meter_id', 'メーター番号', 'id'],
    ['date', '検針日', 'date'],
    ['previous_reading', '前回指針', 'number'],
    ['reading', '今回指針', 'number'],
    ['usage', '使用量', 'sum'],
    ['kind', '区分', 'text'],
    ['status', '状態', 'text'],
    ['round', '検針月', 'date'],
    ['visit_id', '記録番号', 'id'],
    ['reader', '検針員', 'text'],
    ['tablet', 'タブレット', 'text'],
    ['arrived_at', '受信日時', 'text'],
  ),
  bills: columns(
    ['customer_id', 'お客さま番号', 'id'],
    ['name', '氏名', 'text'],
    ['route', '検針区', 'id'],
    ['month', '請求月', 'date'],
    ['from', '期間開始', 'date'],
    ['to', '期間終了', 'date'],
    ['days', '日数', 'number'],
    ['basis', '検針区分', 'text'],
    ['tariff', '料金プラン', 'text'],
    ['table', '料金表', 'id'],
    ['usage', '使用量', 'sum'],
    ['unit_price', '単位料金', 'number'],
    ['basic_charge', '基本料金', 'number'],
    ['usage_charge', '従量料金', 'number'],
    ['equipment_charge', '設備料金', 'number'],
    ['discount', '割引額', 'number'],
    ['subsidy', '支援額', 'number'],
    ['tax_rate', '税率', 'number'],
    ['early_total', '早収料金', 'sum'],
    ['early_tax', '早収消費税', 'sum'],
    ['late_total', '遅収料金', 'sum'],
    ['late_tax', '遅収消費税', 'sum'],
    ['early_until', '早収期限', 'date'],
    ['batch', '請求回', 'number'],
    ['line_kind', '請求区分', 'text'],
    ['charges', 'リース料など', 'number'],
  ),
  summary: [
    ...columns(
      ['month', '請求月', 'date'],
      ['tariff', '料金プラン', 'text'],
      ['plan_name', 'プラン名', 'text'],
      ['route', '検針区', 'id'],
    ),
    ...salesColumns('', ''),
    ...salesColumns('last_month_', '前月の'),
    ...salesColumns('last_year_', '前年同月の'),
  ],
  readers: columns(
    ['month', '月', 'date'],
    ['reader', '検針員', 'text'],
    ['tablet', 'タブレット（名前なしの場合）', 'text'],
    ['reads', '検針したメーター', 'sum'],
    ['misses', '検針できず', 'sum'],
    ['own_corrections', '本人の訂正', 'sum'],
    ['corrections', 'ほかの人の訂正', 'sum'],
    ['other_jobs', '開閉栓・交換', 'sum'],
  ),
  meters: columns(
    ['route', '検針区', 'id'],
    ['customer_id', 'お客さま番号', 'id'],
    ['name', '氏名', 'text'],
    ['address', '住所', 'text'],
    ['building', '方書', 'text'],
    ['phone', '電話番号', 'id'],
    ['meter_location', 'メーター位置', 'text'],
    ['meter_id', 'メーター番号', 'id'],
    ['meter_size', '号数', 'number'],
    ['meter_expiry', '検満年月', 'date'],
    ['expiry_state', '検満の状態', 'text'],
    ['status', '開閉栓区分', 'text'],
    ['previous_reading', '前回指針', 'number'],
    ['previous_date', '前回検針日', 'date'],
  ),
  balances: columns(
    ['customer_id', 'お客さま番号', 'id'],
    ['name', '氏名', 'text'],
    ['balance', '残高', 'sum'],
    ['date', '基準日', 'date'],
    ['route', '検針区', 'id'],
    ['status', '開閉栓区分', 'text'],
    ['owing_since', '最も古い未入金の日', 'date'],
    ['asked_by_debit', '口座振替の依頼中', 'sum'],
  ),
  payments: columns(
    ['customer_id', 'お客さま番号', 'id'],
    ['name', '氏名', 'text'],
    ['date', '入金日', 'date'],
    ['amount', '入金額', 'sum'],
    ['method', '入金方法', 'text'],
    ['reference', '摘要', 'text'],
    ['receipt', '領収証番号', 'id'],
    ['reader', '検針員', 'text'],
    ['entry_id', '記録番号', 'id'],
  ),
  comparison: columns(
    ['customer_id', 'お客さま番号', 'id'],
    ['name', '氏名', 'text'],
    ['date', '検針日', 'date'],
    ['usage', '使用量', 'number'],
    ['old_total', '現行システム', 'sum'],
    ['early_total', '早収料金', 'sum'],
    ['difference', '差額', 'sum'],
    ['problem', '計算できない理由', 'text'],
  ),
};
