// A customer is told of a bill at the door, weeks before a batch issues it, and may pay it there.
// These are the entries that the next batch will write. They are never stored.
import type { Bill } from '../billing/bill.ts';
import { lateTermsOf } from '../billing/mechanisms/late-fee.ts';
import type { Rates } from '../billing/rates/rates.ts';
import { addDays, type Day } from '../core/calendar.ts';
import { Decimal, sum } from '../core/decimal.ts';
import { estimatesCutBy } from '../reading/ledger/estimate-credits.ts';
import type { Ledger } from '../reading/ledger/ledger.ts';
import { isOursToBill, type Period } from '../reading/ledger/period.ts';
import { standingEntries } from './account.ts';
import { entriesOf, type Entry, type IssuedEntry } from './entries.ts';

/** What was read over a month before accounts began, and never issued, was billed some other way. */
const DAYS_BEFORE_ACCOUNTS = 31;
const NEXT_BATCH = Number.MAX_SAFE_INTEGER;

/** What an issued period comes to after a change that a clerk confirmed, and no batch has carried. */
export interface CorrectedTotal {
  periodEnd: Day;
  total: string;
}

export interface Billing {
  ledger: Ledger;
  contract: string;
  rates: Rates;
  corrected?: CorrectedTotal[];
  /** Undefined where the customer may be told no amount. */
  billOf(period: Period): Bill | undefined;
}

export interface Unissued {
  entries: IssuedEntry[];
  /** The last days of the periods that are due, but have no amount yet. */
  unpriced: Day[];
}

/** What batches have issued for a period, net. Undefined if its bill is not among the entries. */
export function issuedFor(entries: Entry[], periodEnd: Day): Decimal | undefined {
  const isIssued = entriesOf(entries, 'bill').some((bill) => bill.periodEnd === periodEnd);
  return isIssued ? netFor(entries, periodEnd) : undefined;
}

function netFor(entries: Entry[], periodEnd: Day): Decimal {
  const lines = entriesOf(entries, 'bill', 'difference');
  return sum(lines.filter((line) => line.periodEnd === periodEnd).map(({ amount }) => amount));
}

/**
 * An office that never issues has its bills in the statements that follow them. Where the bill
 * before was issued here, this one will be too, and no statement can know of it yet.
 */
export function isInStatement(
  { from, to }: Pick<Period, 'from' | 'to'>,
  standing: Entry[],
): boolean {
  const isStatedSince = entriesOf(standing, 'statement').some(({ date }) => date > to);
  return isStatedSince && !issuedFor(standing, addDays(from, -1));
}

export function unissuedOf(billing: Billing, given: Entry[], since: Day): Unissued {
  const { ledger, contract, rates } = billing;
  const entries = standingEntries(given);
  const statementDays = entriesOf(entries, 'statement').map(({ date }) => date);
  const statementDay = statementDays.sort().at(-1) ?? '';
  const periods = ledger.periods.filter(isOursToBill).filter((each) => each.contract === contract);
  const unissued: Unissued = { entries: [], unpriced: [] };

  function expect(
    line: Pick<IssuedEntry, 'kind' | 'periodEnd' | 'amount' | 'late'>,
    day = line.periodEnd,
  ): void {
    unissued.entries.push({
      ...line,
      id: `unissued ${line.kind} ${line.periodEnd}`,
      point: ledger.opening.point,
      contract,
      date: day > statementDay ? day : statementDay,
      by: 'batch',
      batch: NEXT_BATCH,
    });
  }

  function lateTerms(bill: Bill): IssuedEntry['late'] {
    return lateTermsOf(bill, rates.edition(bill.tariff, bill.edition).earlyPayment.lateInterest);
  }

  const due = periods.filter(
    (period) =>
      period.to >= addDays(since, -DAYS_BEFORE_ACCOUNTS) &&
      !issuedFor(entries, period.to) &&
      !isInStatement(period, entries),
  );
  for (const period of due) {
    const bill = billing.billOf(period);
    if (!bill) {
      unissued.unpriced.push(period.to);
      continue;
    }
    expect({ kind: 'bill', periodEnd: period.to, amount: bill.early.total, late: lateTerms(bill) });

    for (const { period: cut, bills } of estimatesCutBy(ledger, period, rates)) {
      // An estimate that is itself still to be issued is billed as corrected.
      if (!bills || due.some(({ to }) => to === cut.to)) continue;
      const billed =
        issuedFor(entries, cut.to) ?? netFor(entries, cut.to).plus(bills.estimated.early.total);
      const amount = new Decimal(bills.corrected.early.total).minus(billed).toFixed();
      expect({ kind: 'difference', periodEnd: cut.to, amount, late: lateTerms(bills.corrected) });
    }
  }

  // A batch dates a difference after the bill, so that what was paid meanwhile goes to the bill.
  const lastIssue = entriesOf(entries, 'bill').map(({ date }) => date);
  const correctedOn = [...lastIssue, ...periods.map(({ to }) => to)].sort().at(-1);
  for (const { periodEnd, total } of billing.corrected ?? []) {
    const issued = issuedFor(entries, periodEnd);
    const period = periods.find(({ to }) => to === periodEnd);
    const isCounted = unissued.entries.some((line) => line.periodEnd === periodEnd);
    if (!issued || issued.eq(total) || !period || isCounted) continue;
    // Any other amount means that something has changed again, which the office has yet to see.
    const bill = billing.billOf(period);
    if (bill?.early.total !== total) continue;
    const amount = new Decimal(total).minus(issued).toFixed();
    expect({ kind: 'difference', periodEnd, amount, late: lateTerms(bill) }, correctedOn);
  }

  // When an issued period is gone, another has its gas, and the batch takes the first bill back.
  for (const { periodEnd } of entriesOf(entries, 'bill')) {
    const isGone = periodEnd > ledger.opening.date && !periods.some(({ to }) => to === periodEnd);
    const isBilledAnew = unissued.entries.some(({ periodEnd: to }) =>
      due.some((period) => period.to === to && period.from <= periodEnd),
    );
    if (!isGone || !isBilledAnew) continue;
    expect({ kind: 'difference', periodEnd, amount: netFor(entries, periodEnd).neg().toFixed() });
  }
  return unissued;
}
