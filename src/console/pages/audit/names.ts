// The words for stored values that are codes.
import { FUEL_WORDING } from '../../../billing/rates/unlikely-prices.ts';
import { withJapaneseDates } from '../../../core/japanese-dates.ts';
import { text, type Text } from '../../../core/text.ts';
import { ACCOUNT_TYPE_NAMES, PAYER_METHOD_NAMES } from '../../../protocol/payers.ts';
import { WORK_KINDS } from '../../../reading/work-orders/work-order.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { BASIS_WORDING } from '../../../ui/i18n/wording.ts';
import { ROLE_NAMES } from '../../parts/permission.tsx';
import { ENTRY_NAMES, METHOD_NAMES } from '../accounts/wording.ts';
import { own } from './key-names.ts';

const FORMATS = {
  csv: text('CSV', 'CSV'),
  xlsx: text('Excel', 'Excel'),
  jsonl: text('システム連携用', 'JSON Lines'),
  fixed: text('固定長', 'Fixed width'),
};

const CODE_NAMES: Record<string, Record<string, Text>> = {
  status: { open: text('開栓中', 'Open'), closed: text('閉栓中', 'Closed') },
  payment_method: PAYER_METHOD_NAMES,
  account_type: ACCOUNT_TYPE_NAMES,
  yucho: {
    symbol: text('記号の中 3 桁', "The symbol's middle digits"),
    transfer: text('振込用の店番', 'As for a transfer'),
  },
  bank: { masked: text('伏せ字', 'Masked') },
  fuel: FUEL_WORDING,
  role: ROLE_NAMES,
  work: Object.fromEntries(Object.entries(WORK_KINDS).map(([kind, { name }]) => [kind, name])),
  method: METHOD_NAMES,
  cancelled: ENTRY_NAMES,
  basis: BASIS_WORDING,
  dataset: {
    customers: text('お客さま一覧', 'Customers'),
    readings: text('検針', 'Readings'),
    bills: text('料金', 'Bills'),
    summary: text('月次集計', 'The monthly summary'),
    readers: text('検針員の実績', "Readers' work"),
    meters: text('メーターの一覧', 'The list of meters'),
    balances: text('残高', 'Balances'),
    payments: text('入金', 'Payments'),
    comparison: text('並行稼働の比較', 'The parallel run'),
  },
  format: FORMATS,
  form: FORMATS,
  encoding: { utf8: text('UTF-8', 'UTF-8'), cp932: text('Shift_JIS', 'Shift_JIS') },
  headers: { ja: text('日本語', 'Japanese'), en: text('英語', 'English') },
  ids: { plain: text('そのまま', 'Plain'), excel: text('Excel で 0 を残す', 'For Excel') },
  values: { words: text('言葉', 'Words'), codes: text('記号', 'Codes') },
  unencodable: { refuse: text('書き出さない', 'Refuse'), geta: text('〓 にする', 'Write 〓') },
  dateForm: {
    'YYYY-MM-DD': text('西暦（- 区切り）', 'YYYY-MM-DD'),
    'YYYY/MM/DD': text('西暦（/ 区切り）', 'YYYY/MM/DD'),
    YYYYMMDD: text('西暦8桁', 'YYYYMMDD'),
    YYMMDD: text('西暦6桁', 'YYMMDD'),
    'GYY.MM.DD': text('和暦（. 区切り）', 'GYY.MM.DD'),
    GYYMMDD: text('和暦7桁', 'GYYMMDD'),
  },
};

/** A value that is no code is given back as it is. */
export function valueName(key: string, value: string): string {
  const name = own(own(CODE_NAMES, key), value);
  return name ? say(name) : value;
}

export function datesInWords(words: string): string {
  return t(withJapaneseDates(words), words);
}

/** Commands, the billing system and the demo sign with names of their own. */
export function authorName(who: string): string {
  if (who === 'demo') return t('見本データの作成', 'The demo');
  return who
    .replace(/^kenshin \((.*)\)$/, t('コマンド（$1）', 'Command line ($1)'))
    .replace(/^token (.*)$/, t('請求システム（$1）', 'Billing system ($1)'));
}
