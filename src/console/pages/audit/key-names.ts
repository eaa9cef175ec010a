// The labels of stored keys, for the audit trail and for refusals. It needs no browser.
import { ASSUMPTION_WORDING } from '../../../billing/rates/assumption-wording.ts';
import { FUEL_WORDING } from '../../../billing/rates/unlikely-prices.ts';
import { text, type Text } from '../../../core/text.ts';
import { EXPORT_COLUMNS } from '../../../protocol/export-columns.ts';
import { COLUMN_KEYS, columnOf } from '../../../reading/facts/customer-columns.ts';

const KEY_NAMES: Record<string, Text> = {
  ...FUEL_WORDING,
  ...ASSUMPTION_WORDING,
  added: text('追加', 'Added'),
  changed: text('変更', 'Changed'),
  unchanged: text('変更なし', 'Unchanged'),
  review: text('要確認', 'To review'),
  routes: text('担当の検針区', 'Routes'),
  wifiAddress: text('タブレットがつなぐアドレス', 'Address for tablets'),
  day: text('毎月の検針日', 'Day of the month'),
  moved: text('検針日', 'Reading day'),
  date: text('日付', 'Date'),
  month: text('対象月', 'Month'),
  from: text('開始', 'From'),
  to: text('終了', 'To'),
  number: text('回', 'Batch'),
  batch: text('確定した回', 'Batch'),
  lines: text('件数', 'Lines'),
  differences: text('うち差額', 'Differences'),
  total: text('合計', 'Total'),
  tax: text('消費税', 'Tax'),
  lastBatch: text('最後の回', 'Last batch'),
  dataset: text('内容', 'Contents'),
  format: text('形式', 'Format'),
  form: text('形式', 'Format'),
  encoding: text('文字コード', 'Encoding'),
  header: text('見出しの行', 'Header row'),
  headers: text('見出し', 'Headers'),
  ids: text('番号の書き方', 'Numbers'),
  values: text('区分の書き方', 'Kinds and plans'),
  unencodable: text('書けない文字', 'Characters that it lacks'),
  bank: text('口座', 'Bank details'),
  collector: text('収納先', 'Collector'),
  collectorCode: text('委託者コード', 'Code at the collector'),
  collectorKana: text('委託者名', 'Name in kana'),
  banks: text('受け持つ銀行', 'Banks'),
  debitDay: text('毎月の振替日', 'Usual debit day'),
  yucho: text('ゆうちょの記号の書き方', 'Japan Post Bank branches'),
  debitsPaid: text('振替済の件数', 'Paid'),
  debitsFailed: text('振替不能の件数', 'Failed'),
  layout: text('レイアウト', 'Layout'),
  dateForm: text('日付の書き方', 'Dates'),
  columns: text('列', 'Columns'),
  title: text('見出し', 'Header'),
  width: text('幅', 'Width'),
  cut: text('長い文字を切る', 'Cut to fit'),
  company: text('会社', 'Company'),
  leakPhone: text('ガスもれ時の電話番号', 'Telephone for leaks'),
  invoiceNumber: text('インボイス登録番号', 'Invoice registration number'),
  message: text('お知らせ', 'Message'),
  generalTariff: text('一般料金のプラン', 'The general plan'),
  highRatio: text('多いときの倍率', 'Ratio for high usage'),
  lowRatio: text('少ないときの倍率', 'Ratio for low usage'),
  ceiling: text('1か月の使用量の上限', 'Ceiling for a month'),
  photoRequired: text('開閉栓と交換の写真', 'Photo of moves and exchanges'),
  photoMonths: text('写真を残す月数', 'Months that photos are kept'),
  leastDifference: text('問わない差', 'Difference never questioned'),
  meters: text('メーター', 'Meter'),
  id: text('番号', 'Number'),
  reading: text('指針', 'Reading'),
  dials: text('指針', 'Reading'),
  size: text('号数', 'Size'),
  annualTake: text('契約年間引取量', 'Annual take'),
  monthlyUsage: text('契約月別使用量', 'Contracted monthly usage'),
  endMonth: text('契約終了月', 'Last month of the term'),
  prices: text('価格', 'Prices'),
  charges: text('その他の料金', 'Other charges'),
  fuel: text('原料', 'Fuel'),
  tonnes: text('数量（トン）', 'Tonnes'),
  thousandYen: text('価額（千円）', 'Thousand yen'),
  series: text('調整額の名前', 'Series'),
  untilMonth: text('最後の請求月', 'Last month'),
  yenPerM3: text('1 m³ あたり', 'Per m³'),
  yen: text('金額', 'Amount'),
  label: text('名称', 'Name'),
  basis: text('推定のしかた', 'Basis'),
  estimated: text('推定した件数', 'Estimated'),
  period: text('期間', 'Period'),
  obligationDate: text('支払義務発生日', 'Obligation day'),
  hours: text('調整時間', 'Hours curtailed'),
  averageCut: text('平均調整量', 'Average cut'),
  work: text('作業', 'Work'),
  time: text('時刻', 'Time'),
  tablet: text('タブレット', 'Tablet'),
  memo: text('メモ', 'Note'),
  amount: text('金額', 'Amount'),
  method: text('入金の方法', 'Method'),
  cancelled: text('取り消した記録', 'What was cancelled'),
  accountBalance: text('残高', 'Balance'),
  chargesLateFees: text('遅収加算', 'Late fees'),
  counted: text('数えた現金', 'Cash counted'),
  cashDifference: text('締めとの差', 'Difference'),
  checklist: text('確認項目', 'Checklist'),
  role: text('役割', 'Role'),
  isRetired: text('タブレットに出さない', 'Not offered on tablets'),
  password: text('パスワード', 'Password'),
  query: text('検索する言葉', 'Search'),
};

export function own<Value>(
  table: Record<string, Value> | undefined,
  key: string,
): Value | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

export function exportColumnName(key: string): Text | undefined {
  const inFiles = key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  const column = Object.values(EXPORT_COLUMNS)
    .flat()
    .find((each) => each.key === inFiles);
  return column && text(column.ja, column.key);
}

function customerColumnName(key: string): Text | undefined {
  const found = COLUMN_KEYS.find((each) => {
    const { kept } = columnOf(each);
    return each === key || (typeof kept !== 'string' && kept[1] === key);
  });
  return found && columnOf(found).label;
}

/** The key may be in a file's spelling or the code's. */
export function keyName(key: string): Text | undefined {
  return own(KEY_NAMES, key) ?? customerColumnName(key) ?? exportColumnName(key);
}
