import { canonical } from '../../core/canonical.ts';
import { compareText } from '../../core/text.ts';
import type { Fact } from '../facts/kinds.ts';
import { billInput } from './bills.ts';
import type { Ledger } from './ledger.ts';
import { periodKey, type Period } from './period.ts';

/** A period as it was and as it would be. One that appears or vanishes lacks a side. */
export interface PeriodChange {
  before?: Period;
  after?: Period;
}

const MEASURES = ['from', 'usage', 'kind', 'meters', 'billedBy'] as const;

function termsOf(ledger: Ledger, period: Period): string {
  return period.contract === undefined ? '' : canonical(billInput(ledger, period, period.contract));
}

/** Whether anything differs between two ledgers but readings and estimates, which only move charges. */
function mayDifferInTerms(before: Ledger, after: Ledger): boolean {
  const othersOf = ({ facts }: Ledger): Fact[] =>
    facts.filter(({ kind }) => kind !== 'reading' && kind !== 'estimate');
  const [was, now] = [othersOf(before), othersOf(after)];
  return (
    was.length !== now.length ||
    now.some(({ id, kind }, index) => id !== was[index]?.id || kind === 'charge')
  );
}

/** The periods whose gas, days or terms differ between two ledgers, oldest first. */
export function changedPeriods(before: Ledger, after: Ledger): PeriodChange[] {
  const comparesTerms = mayDifferInTerms(before, after);
  const isSame = (was: Period, now: Period): boolean =>
    MEASURES.every((key) => was[key] === now[key]) &&
    was.held === now.held &&
    (!comparesTerms || termsOf(before, was) === termsOf(after, now));

  // Most periods stay where they were, and need not be looked up.
  const staysPut = (was: Period, index: number): boolean => {
    const now = after.periods[index];
    return now?.contract === was.contract && now?.to === was.to && isSame(was, now);
  };
  const firstMoved = before.periods.findIndex((was, index) => !staysPut(was, index));
  const alike = firstMoved < 0 ? before.periods.length : firstMoved;

  const earlier = new Map(before.periods.slice(alike).map((period) => [periodKey(period), period]));
  const changes: PeriodChange[] = [];
  for (const period of after.periods.slice(alike)) {
    const was = earlier.get(periodKey(period));
    earlier.delete(periodKey(period));
    if (!was || !isSame(was, period)) changes.push({ before: was, after: period });
  }
  for (const was of earlier.values()) changes.push({ before: was });
  return changes.sort((a, b) => compareText(periodOf(a).to, periodOf(b).to));
}

/** As it would be, or as it was if it vanishes. */
export function periodOf({ before, after }: PeriodChange): Period {
  return (after ?? before) as Period;
}

/** An estimate that a later real reading cuts. It settles by itself, issued or not. */
export function isSettledEstimate({ before, after }: PeriodChange): boolean {
  if (!before || !after || before.estimated === undefined) return false;
  return (
    before.closedBy.id === after.closedBy.id &&
    before.estimated === after.estimated &&
    before.from === after.from &&
    !after.held
  );
}
