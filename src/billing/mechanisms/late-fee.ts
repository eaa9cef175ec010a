import { daysBetween, type Day } from '../../core/calendar.ts';
import { Decimal, round, ZERO } from '../../core/decimal.ts';
import type { Context } from '../context.ts';
import type { Payable } from './tax.ts';

interface Totals {
  early: Payable;
  late: Payable;
  earlyUntil: Day;
}

/** What paying a bill late costs: a surcharge, or interest on its amount before tax. */
export type LateTerms = { earlyUntil: Day } & (
  { surcharge: string } | { principal: string; dailyRate: string; graceDays: number }
);

export function lateTermsOf(
  { early, late, earlyUntil }: Totals,
  interest?: { dailyRate: string; graceDays: number },
): LateTerms {
  const total = new Decimal(early.total);
  if (!interest) return { earlyUntil, surcharge: new Decimal(late.total).minus(total).toFixed() };
  const { dailyRate, graceDays } = interest;
  return { earlyUntil, principal: total.minus(early.tax).toFixed(), dailyRate, graceDays };
}

export function costOfPayingLate(terms: LateTerms, paidOn: Day): Decimal {
  const days = daysBetween(terms.earlyUntil, paidOn);
  if ('surcharge' in terms) return days > 0 ? new Decimal(terms.surcharge) : ZERO;
  if (days <= terms.graceDays) return ZERO;
  return round(new Decimal(terms.principal).times(terms.dailyRate).times(days), 'down');
}

/** What paying on a day costs beyond the early total: the plan's interest, or else its surcharge. */
export function lateFee({ tariff, working }: Context, totals: Totals, paidOn: Day): Decimal {
  const { lateInterest, clause } = tariff.earlyPayment;
  const fee = costOfPayingLate(lateTermsOf(totals, lateInterest), paidOn);
  working?.add('late-fee', lateInterest?.clause ?? clause, fee, {
    paidOn,
    days: Math.max(0, daysBetween(totals.earlyUntil, paidOn)),
    rate: lateInterest?.dailyRate,
  });
  return fee;
}
