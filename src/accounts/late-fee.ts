import { costOfPayingLate } from '../billing/mechanisms/late-fee.ts';
import { Decimal, ZERO } from '../core/decimal.ts';
import {
  areLateFeesChargedOn,
  entriesOf,
  type AccountRules,
  type Entry,
  type IssuedEntry,
  type Payment,
} from './entries.ts';

function isFirstDebit(bill: IssuedEntry, payment: Payment, entries: Entry[]): boolean {
  if (payment.method !== 'debit') return false;
  const failed = entriesOf(entries, 'debit-failed').map(({ request }) => request);
  return !entriesOf(entries, 'debit-asked').some(
    ({ request, lastBatch, date }) =>
      failed.includes(request) && lastBatch >= bill.batch && date <= payment.date,
  );
}

/** For the payment that completes a bill. A corrected bill earns the least of its versions' fees. */
export function feeFor(
  bill: IssuedEntry,
  payment: Payment,
  entries: Entry[],
  rules: AccountRules,
): Decimal {
  if (!areLateFeesChargedOn(rules, payment.date)) return ZERO;
  const isWaived = entriesOf(entries, 'waiver').some((waiver) => waiver.bill === bill.id);
  if (isWaived || isFirstDebit(bill, payment, entries)) return ZERO;
  const fees = entriesOf(entries, 'bill', 'difference')
    .filter(({ periodEnd }) => periodEnd === bill.periodEnd)
    .map(({ late }) => (late ? costOfPayingLate(late, payment.date) : ZERO));
  return Decimal.min(...fees);
}
