// The parallel run: each period that the old system billed, with its amount beside ours.
import type { Bill } from '../../billing/bill.ts';
import { Rates } from '../../billing/rates/rates.ts';
import { daysApart, daysIn, type Day } from '../../core/calendar.ts';
import { Decimal } from '../../core/decimal.ts';
import { Problem } from '../../core/problem.ts';
import { compareText } from '../../core/text.ts';
import type { FactOf } from '../../reading/facts/kinds.ts';
import { ofKind } from '../../reading/facts/rules.ts';
import { billOf, isBill } from '../../reading/ledger/bills.ts';
import { holderOf, type Ledger } from '../../reading/ledger/ledger.ts';
import type { Period } from '../../reading/ledger/period.ts';
import { SAME_ROUND } from '../../reading/ledger/timeline.ts';
import type { ExportRow } from '../formats/export-row.ts';

type OldBill = FactOf<'old-bill'>;

interface Pair {
  date: Day;
  oldBill?: OldBill;
  period?: Period;
}

/** The two systems may date one reading a few days apart. The closest are paired first. */
function periodsOf(oldBills: OldBill[], periods: Period[]): Map<OldBill, Period> {
  const candidates = oldBills.flatMap((oldBill) =>
    periods
      .map((period) => ({ oldBill, period, days: daysApart(period.to, oldBill.date) }))
      .filter(({ days }) => days <= SAME_ROUND.daysBefore),
  );
  const paired = new Map<OldBill, Period>();
  const taken = new Set<Period>();
  for (const { oldBill, period } of candidates.sort((a, b) => a.days - b.days)) {
    if (paired.has(oldBill) || taken.has(period)) continue;
    paired.set(oldBill, period);
    taken.add(period);
  }
  return paired;
}

/** The days between two files' dates for one reading. */
function isSliver(period: Period): boolean {
  return period.usage === '0' && daysIn(period) <= SAME_ROUND.daysBefore;
}

function pairsOf(ledger: Ledger): Pair[] {
  const oldBills = ofKind(ledger.facts, 'old-bill');
  const periods = ledger.periods.filter(({ contract }) => contract !== undefined);
  const paired = periodsOf(oldBills, periods);
  const taken = new Set(paired.values());
  const withoutAmount = periods.filter(
    (period) => period.billedBy === 'old-system' && !taken.has(period) && !isSliver(period),
  );
  return [
    ...oldBills.map((oldBill) => ({ date: oldBill.date, oldBill, period: paired.get(oldBill) })),
    ...withoutAmount.map((period) => ({ date: period.to, period })),
  ].sort((a, b) => compareText(a.date, b.date));
}

function problemOf(
  { oldBill, period }: Pair,
  bill: Bill | Problem | undefined,
): string | undefined {
  if (!period) return 'no-period';
  if (bill instanceof Problem) return bill.code;
  if (!bill) return 'held';
  return oldBill ? undefined : 'no-amount';
}

export function comparisonRows(
  ledger: Ledger,
  rates: Rates,
  isWanted: (day: Day) => boolean,
): ExportRow[] {
  const pairs = pairsOf(ledger).filter(({ date }) => isWanted(date));
  return pairs.map((pair) => {
    const { date, oldBill, period } = pair;
    const bill = period && billOf(ledger, period, rates);
    const ours = isBill(bill) ? bill.early.total : undefined;
    const { customerId, name } = holderOf(ledger, period?.contract);
    return {
      cells: {
        customer_id: customerId,
        name,
        date,
        usage: period?.usage,
        old_total: oldBill?.total,
        early_total: ours,
        difference: ours && oldBill && new Decimal(ours).minus(oldBill.total).toFixed(),
        problem: problemOf(pair, bill),
      },
    };
  });
}
