// A tablet needs an account's recent lines and its balance, and not its tenth year.
import type { Day } from '../core/calendar.ts';
import { Decimal } from '../core/decimal.ts';
import { accountOf, askedByDebit, standingEntries, type AccountLine } from './account.ts';
import {
  entriesOf,
  idsDated,
  isIssued,
  type AccountRules,
  type Entry,
  type Statement,
} from './entries.ts';

/** The last line of the last day before `before` that ended with no bill left to earn a fee. */
function lastSettled(lines: AccountLine[], before: Day): AccountLine | undefined {
  let settled: AccountLine | undefined;
  let hasOpenBill = false;
  for (const [index, line] of lines.entries()) {
    const { entry, balance, isCancelled } = line;
    if (entry.date >= before) break;
    if (isIssued(entry)) hasOpenBill = true;
    const startsAfresh = entry.kind === 'statement' && !isCancelled;
    if (startsAfresh || new Decimal(balance).lte(0)) hasOpenBill = false;
    if (!hasOpenBill && lines[index + 1]?.entry.date !== entry.date) settled = line;
  }
  return settled;
}

/** Whether an entry that the statement stands for still has a say in what follows. */
function outlives(entry: Entry, later: Entry[], day: Day): boolean {
  if ('tabletDate' in entry && entry.tabletDate) return entry.tabletDate >= day;
  const bills = entriesOf(later, 'bill');
  if (entry.kind === 'waiver') return bills.some(({ id }) => id === entry.bill);
  if (entry.kind === 'cancellation') return later.some(({ id }) => id === entry.cancels);
  if (!isIssued(entry)) return false;
  // A tablet takes a period that ends on the statement's day to be unbilled, unless it has the bill.
  return entry.periodEnd >= day || bills.some(({ periodEnd }) => periodEnd === entry.periodEnd);
}

/**
 * Puts one statement in place of what was settled before a day. It covers its own day's entries,
 * so a tablet that still has one of them, or an earlier one, counts nothing twice.
 */
export function foldSettled(entries: Entry[], rules: AccountRules, before: Day): Entry[] {
  if (entries.every(({ date }) => date >= before)) return entries;
  const whole = accountOf(entries, rules);
  const settled = lastSettled(whole.lines, before);
  if (!settled) return entries;
  const { date } = settled.entry;
  const earlier = entries.filter((entry) => entry.date <= date);
  const later = entries.filter((entry) => entry.date > date);
  const { point, contract } = earlier[0] as Entry;
  const statement: Statement = {
    kind: 'statement',
    id: `folded-${contract}`,
    point,
    contract,
    date,
    by: 'import',
    balance: settled.balance,
    covers: idsDated(earlier, date),
  };
  const standing = standingEntries(earlier);
  const kept = earlier.filter(
    (entry) =>
      outlives(entry, later, date) && (entry.kind !== 'waiver' || standing.includes(entry)),
  );
  const folded = [statement, ...kept, ...later];
  // An old credit can earn a fee on a bill that was issued late, and an old request can be open.
  const isSame =
    accountOf(folded, rules).balance === whole.balance &&
    askedByDebit(folded) === askedByDebit(entries);
  return isSame ? folded : entries;
}
