// The customer list. Stored schemas, imports, exports, the template and the console's forms follow it.
import { text } from '../../core/text.ts';
import type { CustomerColumn, KeptColumn, Part } from './column.ts';

/** In the order of an export, so a new column goes last. Keys and `kept` names never change. */
export const CUSTOMER_COLUMNS = {
  customer_id: {
    label: text('お客さま番号', 'Customer number'),
    spellings: [
      '顧客番号',
      '顧客コード',
      '顧客No',
      '顧客ID',
      'お客さまNo',
      'お客さまコード',
      '需要家番号',
      '需要家コード',
      'customer',
      'customer number',
      'customer no',
    ],
    cell: { type: 'id' },
    kept: ['holder', 'customerId'],
    required: 'always',
  },
  name: {
    label: text('氏名', 'Name'),
    spellings: [
      'お名前',
      '名前',
      'お客さま名',
      'お客さま氏名',
      '顧客名',
      '契約者名',
      '使用者名',
      '需要家名',
      'customer name',
    ],
    cell: { type: 'text', maxLength: 200 },
    kept: ['holder', 'name'],
    required: 'if-open',
  },
  name_kana: {
    label: text('フリガナ', 'In kana'),
    spellings: ['ふりがな', 'カナ', '氏名カナ', 'カナ氏名', 'よみがな', 'kana'],
    cell: { type: 'text', maxLength: 200 },
    kept: ['holder', 'kana'],
  },
  address: {
    label: text('住所', 'Address'),
    spellings: ['ご住所', '所在地', '使用場所', 'ご使用場所', '需要場所', '設置場所'],
    cell: { type: 'text', maxLength: 500 },
    kept: ['place', 'address'],
    required: 'always',
  },
  route: {
    label: text('検針区', 'Route'),
    spellings: ['検針区域', '検針地区', '検針区コード', '検針ルート', 'ルート'],
    cell: { type: 'id' },
    kept: ['place', 'route'],
    required: 'always',
  },
  sequence: {
    label: text('検針順', 'Sequence'),
    spellings: ['検針順序', '検針順路', '順路', '順番', '巡回順', 'order'],
    cell: { type: 'whole', min: 0, max: 999_999_999 },
    kept: ['place', 'sequence'],
    required: 'in-form',
    mayDifferByMeter: true,
  },
  meter_id: {
    label: text('メーター番号', 'Meter number'),
    spellings: [
      'メーターNo',
      'メーターID',
      'ガスメーター番号',
      '計器番号',
      'meter',
      'meter number',
      'meter no',
    ],
    cell: { type: 'id' },
    kept: 'ledger',
    required: 'always',
  },
  digits: {
    label: text('桁数', 'Digits'),
    spellings: ['整数桁', '整数桁数', 'メーター桁数'],
    cell: { type: 'whole', min: 1, max: 12 },
    kept: 'ledger',
  },
  decimals: {
    label: text('小数桁', 'Decimals'),
    spellings: ['小数桁数', '小数点以下桁数'],
    cell: { type: 'whole', min: 0, max: 3 },
    kept: 'ledger',
  },
  tariff: {
    label: text('料金プラン', 'Plan'),
    spellings: ['プラン', 'プラン名', '料金メニュー', '料金種別', '契約プラン', 'plan'],
    cell: { type: 'tariff' },
    kept: ['plan', 'tariff'],
    required: 'if-open',
  },
  previous_reading: {
    label: text('前回指針', 'Previous reading'),
    spellings: ['前回指針値', '前月指針', '前回指示数', '前回検針値', 'last reading'],
    cell: { type: 'amount' },
    kept: 'ledger',
    required: 'always',
  },
  previous_date: {
    label: text('前回検針日', 'Previous reading date'),
    spellings: ['前回検針年月日', '前月検針日', 'previous reading date'],
    cell: { type: 'date' },
    kept: 'ledger',
    required: 'always',
  },
  contract_type: {
    label: text('契約種別', 'Contract type'),
    spellings: ['種別'],
    cell: { type: 'contract-type' },
    kept: ['plan', 'type'],
  },
  max_hourly: {
    label: text('契約最大使用量', 'Contract maximum'),
    spellings: ['最大使用量', '契約最大時間流量'],
    cell: { type: 'amount' },
    kept: ['plan', 'maxHourly'],
  },
  annual_usage: {
    label: text('年間使用量', 'Annual usage'),
    spellings: ['契約年間使用量'],
    cell: { type: 'thousands' },
    kept: ['plan', 'annualUsage'],
  },
  equipment_charge: {
    label: text('設備料金', 'Equipment charge'),
    spellings: [],
    cell: { type: 'thousands' },
    kept: ['plan', 'equipmentCharge'],
    formLabel: text('設備料金（月額）', 'Equipment charge a month'),
  },
  discount: {
    label: text('割引額', 'Discount'),
    spellings: [],
    cell: { type: 'thousands' },
    kept: ['plan', 'discount'],
    formLabel: text('個別割引（月額）', 'Discount a month'),
  },
  status: {
    label: text('開閉栓区分', 'Open or closed'),
    spellings: ['開閉栓', '開閉栓状態', '開栓区分', '状態'],
    cell: { type: 'status' },
    kept: 'ledger',
  },
  start_date: {
    label: text('使用開始日', 'Start date'),
    spellings: ['開栓日', '供給開始日', '契約開始日'],
    cell: { type: 'date' },
    kept: ['plan', 'startDate'],
    formLabel: text('契約の開始日', 'Contract started on'),
  },
  supply_point: {
    label: text('供給地点特定番号', 'Supply-point number'),
    spellings: ['供給地点番号'],
    cell: { type: 'supply-point' },
    kept: ['place', 'supplyPoint'],
    mayDifferByMeter: true,
  },
  note: {
    label: text('備考', 'Note'),
    spellings: ['メモ', '摘要', '注意事項', 'notes'],
    cell: { type: 'lines' },
    kept: ['place', 'note'],
    formLabel: text('備考（検針員に表示）', 'Note for the reader'),
  },
  last_usage: {
    label: text('前回使用量', 'Last usage'),
    spellings: ['前月使用量'],
    cell: { type: 'amount' },
    kept: 'ledger',
  },
  last_year_usage: {
    label: text('前年同月使用量', 'Usage a year before'),
    spellings: ['前年使用量'],
    cell: { type: 'amount' },
    kept: 'ledger',
  },
  latitude: {
    label: text('緯度', 'Latitude'),
    spellings: ['lat'],
    cell: { type: 'degrees', limit: 90 },
    kept: ['place', 'latitude'],
    mayDifferByMeter: true,
  },
  longitude: {
    label: text('経度', 'Longitude'),
    spellings: ['lon', 'lng'],
    cell: { type: 'degrees', limit: 180 },
    kept: ['place', 'longitude'],
    mayDifferByMeter: true,
  },
  meter_size: {
    label: text('号数', 'Meter size'),
    spellings: ['メーター号数'],
    cell: { type: 'amount' },
    kept: 'ledger',
  },
  discounts: {
    label: text('割引', 'Discounts'),
    spellings: ['割引名', '割引種別'],
    cell: { type: 'discounts' },
    kept: ['plan', 'discounts'],
  },
  phone: {
    label: text('電話番号', 'Telephone'),
    spellings: ['電話', 'TEL', '連絡先', '連絡先電話番号', 'telephone', 'tel'],
    cell: { type: 'phone' },
    kept: ['holder', 'phone'],
  },
  postcode: {
    label: text('郵便番号', 'Postcode'),
    spellings: ['〒', 'zip', 'postal code'],
    cell: { type: 'postcode' },
    kept: ['place', 'postcode'],
  },
  building: {
    label: text('方書', 'Building and room'),
    spellings: ['建物名', '建物名・部屋番号', '方書き', 'マンション名'],
    cell: { type: 'text', maxLength: 200 },
    kept: ['place', 'building'],
  },
  mailing_address: {
    label: text('送付先住所', 'Mailing address'),
    spellings: ['送付先', '請求書送付先', '請求先住所'],
    cell: { type: 'text', maxLength: 500 },
    kept: ['holder', 'mailingAddress'],
  },
  meter_location: {
    label: text('メーター位置', 'Where the meter is'),
    spellings: ['メーター設置場所', 'メーター場所', '計器位置'],
    cell: { type: 'text', maxLength: 200 },
    kept: ['place', 'meterLocation'],
    mayDifferByMeter: true,
  },
  slip_message: {
    label: text('検針票メッセージ', 'Message on the slip'),
    spellings: ['個別メッセージ'],
    cell: { type: 'lines' },
    kept: ['holder', 'message'],
    formLabel: text('検針票に載せるお知らせ', 'Message on their slip'),
  },
  meter_expiry: {
    label: text('検満年月', 'Meter expiry'),
    spellings: [
      '検満',
      '検満日',
      '検満期限',
      '検満年月日',
      '検定満了年月',
      '検定有効期限',
      'メーター有効期限',
    ],
    cell: { type: 'month' },
    kept: 'ledger',
  },
  payment_method: {
    label: text('支払方法', 'Payment method'),
    spellings: ['お支払方法', '支払い方法', 'お支払い方法', '集金区分'],
    cell: { type: 'text', maxLength: 64 },
    kept: 'account',
  },
  bank_code: {
    label: text('銀行コード', 'Bank code'),
    spellings: ['金融機関コード', '銀行番号', '金融機関番号'],
    cell: { type: 'id' },
    kept: 'account',
  },
  branch_code: {
    label: text('支店コード', 'Branch code'),
    spellings: ['支店番号', '店番'],
    cell: { type: 'id' },
    kept: 'account',
  },
  account_type: {
    label: text('預金種目', 'Account type'),
    spellings: ['預金種別', '口座種別', '口座種目'],
    cell: { type: 'id' },
    kept: 'account',
  },
  account_number: {
    label: text('口座番号', 'Account number'),
    spellings: ['口座No'],
    cell: { type: 'id' },
    kept: 'account',
  },
  account_name: {
    label: text('口座名義', 'Name on the account'),
    spellings: ['口座名義人', '口座名義カナ', '預金者名'],
    cell: { type: 'text', maxLength: 200 },
    kept: 'account',
  },
  balance: {
    label: text('前回残高', 'Balance'),
    spellings: [],
    cell: { type: 'thousands' },
    kept: 'account',
  },
} as const satisfies Record<string, CustomerColumn>;

type Columns = typeof CUSTOMER_COLUMNS;
export type ColumnKey = keyof Columns;
export const COLUMN_KEYS = Object.keys(CUSTOMER_COLUMNS) as ColumnKey[];

type KeptIn<Home> = {
  [Key in ColumnKey]: Columns[Key]['kept'] extends Home ? Key : never;
}[ColumnKey];

export type LedgerKey = KeptIn<'ledger'>;
export type AccountKey = KeptIn<'account'>;
export const ACCOUNT_KEYS = COLUMN_KEYS.filter(
  (key): key is AccountKey => CUSTOMER_COLUMNS[key].kept === 'account',
);

/** A column that is kept under one name in the place, the holder or the plan. */
export type Field = Exclude<ColumnKey, LedgerKey | AccountKey>;
export const FIELDS = COLUMN_KEYS.filter(
  (key): key is Field => typeof CUSTOMER_COLUMNS[key].kept !== 'string',
);

export function columnOf(key: Field): KeptColumn;
export function columnOf(key: ColumnKey): CustomerColumn;
export function columnOf(key: ColumnKey): CustomerColumn {
  return CUSTOMER_COLUMNS[key];
}

export function columnsIn(part: Part): KeptColumn[] {
  return FIELDS.map((field) => columnOf(field)).filter(({ kept }) => kept[0] === part);
}
