// Bank debit (口座振替), as the console and the commands see it.
import type { Tally } from '../accounts/tally.ts';
import type { Day } from '../core/calendar.ts';
import type { Sample } from '../core/sample.ts';
import { text, type Text } from '../core/text.ts';

/** How a collector wants ゆうちょ's 記号 as a branch: its middle digits, or the 店番 of a transfer. */
export const YUCHO_FORMS = ['symbol', 'transfer'] as const;

/** The bank or agency that takes the request file, and the office's own account there. */
export interface Collector {
  name: string;
  /** 委託者コード. */
  code: string;
  /** 委託者名, in the banks' characters. */
  kana: string;
  bank: string;
  branch: string;
  type: string;
  account: string;
  /** The banks whose customers it debits. With none, it takes all that no other collector names. */
  banks: string[];
  /** The day of the month on which it usually debits. */
  day?: number;
  yucho?: (typeof YUCHO_FORMS)[number];
}

export const PAID = '0';

/** Those that a clerk must put right come first. */
export const LEFT_OUT_REASONS = {
  'no-account': text(
    '銀行コード・支店コード・口座番号がそろっていません',
    'The bank, branch or account number is missing',
  ),
  'no-name': text('口座名義がありません', 'The name on the account is missing'),
  'unwritable-name': text(
    '口座名義に、漢字など銀行で使えない文字があります',
    'The name on the account has kanji, or another character that banks do not take',
  ),
  'no-collector': text('この銀行を受け持つ収納先がありません', 'No collector takes this bank'),
  'no-contract': text('開栓の記録が取り消されています', 'Their move-in no longer stands'),
  'too-large': text('金額が 10 桁を超えています', 'The amount has over 10 digits'),
  'already-asked': text('前の依頼の結果を待っています', 'An earlier request awaits its result'),
  'nothing-owed': text('請求する残高がありません', 'Nothing is owed'),
};
export type LeftOutReason = keyof typeof LEFT_OUT_REASONS;

export interface DebitCustomer {
  point: string;
  customerId: string;
  name: string;
  amount: string;
}

export interface LeftOut extends DebitCustomer {
  reason: LeftOutReason;
}

export interface DebitPreview extends Tally {
  /** Names exactly this file. */
  preview: string;
  collector: string;
  date: Day;
  asked: Sample<DebitCustomer>;
  leftOut: Sample<LeftOut>;
  /** It asks for bills from before accounts were on, of which nobody has said whether they were paid. */
  asksEarlierBills: boolean;
  /** How many of the collector's customers have a bill that is read and not issued, so not in it. */
  unissued: number;
}

export function unissuedWarning(customers: number): Text {
  return text(
    `検針済みで請求が未確定のお客さまが ${customers} 件あり、その料金はこの依頼に入りません。この振替日に引き落とすなら、依頼を作る前に請求を確定してください。`,
    `${customers} customer(s) have a bill that is not issued, which this request leaves out. To debit it on this day, issue it before making the request.`,
  );
}

export interface DebitRequest extends Tally {
  number: number;
  collector: string;
  code: string;
  date: Day;
  madeOn: Day;
  state: 'waiting' | 'answered' | 'withdrawn';
  paid?: Tally;
  failed?: Tally;
}

export interface DebitLine extends DebitCustomer {
  date: Day;
  /** The bank's code, once it has answered. */
  result?: string;
  /** Today's. */
  balance: string;
}

export interface AnsweredRequest {
  /** As it was before this file. */
  request: DebitRequest;
  paid: Tally;
  failed: Tally;
  failures: Sample<DebitCustomer & { result: string }>;
}

const FAILURES: Record<string, Text> = {
  1: text('資金不足', 'Not enough in the account'),
  2: text('預金取引なし', 'No such account'),
  3: text('預金者の都合による停止', 'Stopped by the customer'),
  4: text('口座振替依頼書なし', 'The bank has no mandate'),
  8: text('委託者の都合による停止', 'Stopped by the office'),
  9: text('その他', 'Another reason'),
};

/** Some collectors have codes of their own. */
export function failureReason(result: string): Text {
  return (
    FAILURES[result] ??
    text(`その他（銀行の結果コード ${result}）`, `Another reason (the bank's code ${result})`)
  );
}
