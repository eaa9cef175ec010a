import { COLUMN_KEYS, columnOf, type ColumnKey } from '../../reading/facts/customer-columns.ts';
import type { Column } from '../formats/table.ts';

/** What other systems call these columns. A list may have one beside the column itself. */
const LOOSE_NAMES: Partial<Record<ColumnKey, string[]>> = {
  customer_id: [
    '得意先コード',
    '得意先番号',
    '得意先No',
    '得意先CD',
    '顧客CD',
    'お客さまID',
    'お客さまCD',
    '消費者コード',
    '消費者番号',
    '使用者番号',
    '使用者コード',
    '需要家No',
  ],
  name: ['得意先名', '得意先名称', '顧客氏名', '顧客名称', '消費者名', '契約者', '契約者氏名'],
  name_kana: ['得意先カナ', '得意先名カナ', '顧客カナ', '顧客名カナ', 'お客さま名カナ', 'カナ名'],
  address: ['得意先住所', '顧客住所', 'お客さま住所', '供給先住所', '設置先住所'],
  route: ['地区', '地区コード', '地区名', '地区番号', '区域', '検針区名', '検針コース', 'コース'],
  sequence: ['検針順番', '順路番号', '巡回順序'],
  meter_id: ['メーター製造番号', '計量器番号', '器物番号', 'メーターコード'],
  tariff: ['料金表', '料金表No', '料金表番号', '料金コード', '料金区分', '料金名'],
  previous_reading: ['前回検針指針', '前回値', '前月指針値'],
  previous_date: ['前回日', '前回検針日付', '前月検針年月日'],
  payment_method: ['支払区分', '集金方法', '入金方法', '収納区分'],
  account_type: ['種目', '科目', '預金科目'],
  account_name: ['名義人', '名義人カナ', '名義カナ'],
  phone: ['連絡先', '電話番号1', 'TEL1', '自宅電話'],
};

/** Many offices call a plan 契約種別. Ours is a plan's type, which is a number such as 第1種. */
const PLAN_AS_CONTRACT_TYPE: Column['standIn'] = {
  name: '契約種別',
  fits: (samples) =>
    samples.some((value) => !/^第?[\d.一二三四五-]+種?$/.test(value.normalize('NFKC'))),
};

function asInCustomerList(key: ColumnKey, required = false): Column {
  const { label, spellings, cell } = columnOf(key);
  const isWords = cell.type === 'text' || cell.type === 'lines';
  return { key, names: [label.ja, ...spellings], looseNames: LOOSE_NAMES[key], required, isWords };
}

export const CUSTOMER_LIST_COLUMNS: Column[] = COLUMN_KEYS.map((key) => {
  const { required } = columnOf(key);
  const column = asInCustomerList(key, required === 'always' || required === 'if-open');
  return key === 'tariff' ? { ...column, standIn: PLAN_AS_CONTRACT_TYPE } : column;
});

/** A list may have these beside the other banks' columns. They are kept as branch and number. */
export const YUCHO_COLUMNS: Column[] = [
  { key: 'yucho_symbol', names: ['ゆうちょ記号', '通帳記号'] },
  { key: 'yucho_number', names: ['ゆうちょ番号', '通帳番号'] },
];

export const READING_COLUMNS: Column[] = [
  asInCustomerList('customer_id', true),
  asInCustomerList('meter_id'),
  asInCustomerList('previous_date'),
  asInCustomerList('previous_reading'),
  {
    key: 'date',
    names: ['検針日', '今回検針日', '検針年月日'],
    looseNames: ['当月検針日', '今回検針年月日', '検針日付'],
    required: true,
  },
  {
    key: 'reading',
    names: ['今回指針', '指針', '当月指針', 'current reading'],
    looseNames: ['今回指針値', '今回指示数', '今回検針値', '今月指針', '指針値'],
    required: true,
  },
  { key: 'billed', names: ['請求額', '請求金額', 'ご請求額', '早収料金', 'ガス料金', 'amount'] },
];

export const EXCHANGE_COLUMNS: Column[] = [
  asInCustomerList('customer_id', true),
  { key: 'date', names: ['交換日', '取替日', '交換年月日'], required: true },
  { key: 'old_meter_id', names: ['旧メーター番号', '取外メーター番号'], required: true },
  { key: 'old_reading', names: ['取外指針', '取外し指針', '旧メーター指針'], required: true },
  { key: 'new_meter_id', names: ['新メーター番号', '取付メーター番号'], required: true },
  { key: 'new_reading', names: ['取付指針', '取付け指針', '新メーター指針'], required: true },
  asInCustomerList('digits'),
  asInCustomerList('decimals'),
  asInCustomerList('meter_size'),
  asInCustomerList('meter_expiry'),
];

export const CHARGE_COLUMNS: Column[] = [
  asInCustomerList('customer_id', true),
  { key: 'label', names: ['名称', '項目', '品名', '表示名', '検針票での名称'], required: true },
  { key: 'yen', names: ['金額', '月額', '請求額'], required: true },
  { key: 'from', names: ['開始月', '開始', '開始年月', '最初の請求月'], required: true },
  { key: 'to', names: ['終了月', '終了', '終了年月', '最後の請求月'] },
];

export const BALANCE_COLUMNS: Column[] = [
  asInCustomerList('customer_id', true),
  asInCustomerList('name'),
  {
    key: 'balance',
    names: ['残高', '売掛残高', '売掛金残高', '未収残高'],
    looseNames: [
      '前回残高',
      '現在残高',
      '当月残高',
      '繰越残高',
      '繰越額',
      '未収金',
      '未収額',
      '未入金額',
    ],
    required: true,
  },
  { key: 'date', names: ['基準日', '残高日'], looseNames: ['日付', '締日', '締め日', '年月日'] },
];

export const PAYMENT_COLUMNS: Column[] = [
  asInCustomerList('customer_id', true),
  asInCustomerList('name'),
  {
    key: 'date',
    names: ['入金日', '入金年月日', '入金日付'],
    looseNames: ['日付', '年月日', '支払日', '振込日', '領収日', '収納日', '集金日', '取引日'],
    required: true,
  },
  {
    key: 'amount',
    names: ['入金額', '入金金額'],
    looseNames: ['金額', '支払額', '振込額', '振込金額', '領収額', '領収金額', '収納額', '集金額'],
    required: true,
  },
  {
    key: 'method',
    names: ['入金方法', '入金区分'],
    looseNames: ['支払方法', '集金区分', '方法', '入金種別', 'payment_method'],
  },
  {
    key: 'reference',
    names: ['摘要', '参照番号'],
    looseNames: ['伝票番号', '伝票No', '入金番号', '照会番号', '備考'],
    isWords: true,
  },
];

const FROM: Column = { key: 'from', names: ['開始月', '開始', '開始年月', '自', '最初の請求月'] };
const TO: Column = { key: 'to', names: ['終了月', '終了', '終了年月', '至', '最後の請求月'] };

export const WINDOW_COLUMNS: Column[] = [
  FROM,
  TO,
  { key: 'lng', names: ['LNG', 'LNG平均価格', 'LNG価格'] },
  { key: 'lpg', names: ['LPG', 'LPG平均価格', 'LPG価格'] },
  { key: 'propane', names: ['プロパン', 'プロパン平均価格', 'プロパン価格'] },
  { key: 'butane', names: ['ブタン', 'ブタン平均価格', 'ブタン価格'] },
];

export const TRADE_COLUMNS: Column[] = [
  { key: 'month', names: ['年月', '月'] },
  { key: 'fuel', names: ['原料', '品目'] },
  { key: 'tonnes', names: ['数量', 'トン'] },
  { key: 'thousand_yen', names: ['価額', '金額', '千円'] },
];

export const SUBSIDY_COLUMNS: Column[] = [
  asInCustomerList('tariff', true),
  { ...FROM, required: true },
  { ...TO, required: true },
  { key: 'yen_per_m3', names: ['値引単価', '値引き単価', '支援単価', '単価'] },
  { key: 'yen', names: ['定額', '値引額'] },
  { key: 'label', names: ['名称', '表示名'] },
];

export const ADJUSTMENT_COLUMNS: Column[] = [
  { key: 'series', names: ['系列', '調整額の名前', '名称'], required: true },
  { key: 'month', names: ['請求月', '検針月', '年月', '月'], required: true },
  { key: 'yen_per_m3', names: ['調整額', '調整単価', '原料費調整額'], required: true },
];
