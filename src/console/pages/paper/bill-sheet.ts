// What a printed bill says. Paper is always in Japanese, and every figure is the batch's.
import type { Day } from '../../../core/calendar.ts';
import { groupBy } from '../../../core/collections.ts';
import { Decimal, sum } from '../../../core/decimal.ts';
import type { BillBalance, PrintedBill, PrintedLine } from '../../../protocol/console/paper.ts';
import { ACCOUNT_TYPE_NAMES } from '../../../protocol/payers.ts';
import { longDay } from '../../../ui/i18n/date-wording.ts';

const LEADING_POSTCODE = /^〒?\s*([\d０-９]{3}[-－−ー‐]?[\d０-９]{4})\s*/;

function withMark(postcode: string | undefined): string | undefined {
  const digits = postcode?.normalize('NFKC').replace(/\D/g, '');
  if (digits?.length === 7) return `〒${digits.slice(0, 3)}-${digits.slice(3)}`;
  return postcode;
}

/** The place's postcode and building are never mixed into a mailing address. */
export function addressLines({ holder, place }: Pick<PrintedBill, 'holder' | 'place'>): string[] {
  const mailing = holder.mailingAddress;
  const lines = mailing
    ? [withMark(LEADING_POSTCODE.exec(mailing)?.[1]), mailing.replace(LEADING_POSTCODE, '')]
    : [withMark(place.postcode), place.address, place.building];
  return lines.flatMap((line) => line || []);
}

/** The boxed amount, which is what the customer is to pay or is owed. */
export function headlineOf(billed: string, balance?: BillBalance): [label: string, yen: string] {
  const total = new Decimal(balance?.total ?? billed);
  const [due, credit] = balance
    ? ['お支払い合計', 'お預かり残高']
    : ['請求額（税込）', 'ご返金額（税込）'];
  return [total.lt(0) ? credit : due, total.abs().toFixed()];
}

/** Nothing unless a debit is still to be asked for. */
export function debitPairs({ debit, total, asked }: BillBalance): [string, string][] {
  if (!debit || new Decimal(total).lte(asked)) return [];
  const { date, bank, type, number } = debit;
  const account = `金融機関コード ${bank} ${ACCOUNT_TYPE_NAMES[type]?.ja ?? '普通'} ${number}`;
  return [
    date ? ['口座振替日', longDay(date, 'ja')] : ['お支払い方法', '口座振替'],
    ...(number ? [['振替口座', account] as [string, string]] : []),
  ];
}

export interface SheetTotals {
  /** Negative where the customer gets money back. */
  total: string;
  byRate: { percent: string; total: string; tax: string }[];
  /** Of the new bills. A correction's own day has long passed. */
  payBy?: Day;
  /** Where paying later costs more. It is the sum of the export's late column, corrections included. */
  lateTotal?: string;
}

export function totalsOf(lines: PrintedLine[]): SheetTotals {
  const totalOf = (some: PrintedLine[]): string =>
    sum(some.map(({ early }) => early.total)).toFixed();
  const total = totalOf(lines);
  const byRate = [...groupBy(lines, ({ taxRate = '0' }) => taxRate)].map(([rate, some]) => ({
    percent: new Decimal(rate).times(100).toFixed(),
    total: totalOf(some),
    tax: sum(some.map(({ early }) => early.tax)).toFixed(),
  }));
  const days = lines.flatMap(({ kind, bill }) => (kind === 'new' && bill ? bill.earlyUntil : []));
  if (new Decimal(total).lte(0)) return { total, byRate };
  // With several months on one sheet, each gives its own day and late amount.
  if (days.length !== 1) return { total, byRate };
  const late = sum(lines.map((line) => line.late.total));
  return { total, byRate, payBy: days[0], ...(late.gt(total) && { lateTotal: late.toFixed() }) };
}
