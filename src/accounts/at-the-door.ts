// An account as a reader finds it at the door: what the slip says of it, and what to ask for.
import type { Day } from '../core/calendar.ts';
import { atLeastZero, Decimal, sum, ZERO } from '../core/decimal.ts';
import { estimatesCutBy, settled } from '../reading/ledger/estimate-credits.ts';
import type { Period } from '../reading/ledger/period.ts';
import { accountOf, type Account, type AccountLine } from './account.ts';
import type { AccountRules, Entry, Payment } from './entries.ts';
import { issuedFor, unissuedOf, type Billing } from './unissued.ts';

const KNOWN_KINDS: Record<Entry['kind'], true> = {
  bill: true,
  difference: true,
  payment: true,
  refund: true,
  'write-off': true,
  settlement: true,
  statement: true,
  waiver: true,
  'debit-asked': true,
  'debit-failed': true,
  cancellation: true,
};

/** Why no balance may be given. */
export type NoBalance = 'unopened' | 'newer-release';

export interface DoorRules extends AccountRules {
  since: Day;
  isUnopened?: true;
}

export interface DoorAccount {
  /** With those that the next batch will write. */
  entries: Entry[];
  /** The last days of the periods that the balance leaves out, for want of an amount. */
  unpriced: Day[];
  rules: AccountRules;
}

export function doorAccountOf(
  billing: Billing,
  entries: Entry[],
  rules: DoorRules,
): DoorAccount | NoBalance {
  if (entries.some(({ kind }) => !Object.hasOwn(KNOWN_KINDS, kind))) return 'newer-release';
  if (rules.isUnopened) return 'unopened';
  const unissued = unissuedOf(billing, entries, rules.since);
  return { entries: [...entries, ...unissued.entries], unpriced: unissued.unpriced, rules };
}

/** `earlier`, `lateFees` and `thisBill`, less `paid`, come to `total`. */
export interface SlipBalance {
  /** Negative for a credit. */
  earlier: string;
  /** The day of the office's own figure, where no bill has been issued here since. */
  asOf?: Day;
  lateFees: string;
  /** With any credit for estimates. Absent if it has no amount, or a statement stands for it. */
  thisBill?: string;
  isInStatement: boolean;
  /** Since the reading, and so only on a slip that is printed again or late. */
  paid: string;
  total: string;
  unpriced: Day[];
}

function changeBy(lines: AccountLine[], kind: 'payment' | 'late-fee'): Decimal {
  return sum(lines.filter(({ entry }) => entry.kind === kind).map(({ change }) => change));
}

function unpaidFees({ entries, rules }: DoorAccount, before: Day): Decimal {
  const earlier = entries.filter(({ date, kind }) => date < before || kind === 'cancellation');
  const { debts } = accountOf(earlier, rules);
  return sum(debts.filter(({ entry }) => entry.kind === 'late-fee').map(({ left }) => left));
}

/** For the customer's latest period. The total is the balance, so no bill can count twice. */
export function slipBalanceOf(
  account: DoorAccount,
  period: Period,
  { ledger, rates }: Pick<Billing, 'ledger' | 'rates'>,
): SlipBalance {
  const { entries, rules, unpriced } = account;
  const { lines, balance } = accountOf(entries, rules);
  const statementAt = lines.findLastIndex(
    ({ entry, isCancelled }) => entry.kind === 'statement' && !isCancelled,
  );
  const statement = lines[statementAt]?.entry;
  const open = lines.slice(statementAt + 1);
  const bills = open.flatMap(({ entry }) => (entry.kind === 'bill' ? entry : []));
  const isCounted = bills.some(({ periodEnd }) => periodEnd === period.to);
  const credit = settled(estimatesCutBy(ledger, period, rates), 'total');
  const thisBill = isCounted ? issuedFor(entries, period.to)?.plus(credit) : undefined;

  const sinceReading = open.filter(({ entry }) => entry.date >= period.to);
  const paid = ZERO.minus(changeBy(sinceReading, 'payment'));
  const hasStatementSince = statement !== undefined && statement.date >= period.to;
  const oldFees = hasStatementSince ? ZERO : unpaidFees(account, period.to);
  const lateFees = changeBy(sinceReading, 'late-fee').plus(oldFees);
  const earlier = paid
    .plus(balance)
    .minus(lateFees)
    .minus(thisBill ?? ZERO);
  const isImported =
    statement?.kind === 'statement' &&
    statement.by === 'import' &&
    bills.every(({ periodEnd }) => periodEnd === period.to);
  return {
    earlier: earlier.toFixed(),
    ...(isImported && { asOf: statement.date }),
    lateFees: lateFees.toFixed(),
    ...(thisBill && { thisBill: thisBill.toFixed() }),
    isInStatement: hasStatementSince && !isCounted && !unpriced.includes(period.to),
    paid: paid.toFixed(),
    total: balance,
    unpriced,
  };
}

function withPayment({ entries, rules }: DoorAccount, amount: string, day: Day): Account {
  const trial: Payment = {
    kind: 'payment',
    id: 'trial',
    point: '',
    contract: '',
    date: day,
    at: Number.MAX_SAFE_INTEGER,
    by: 'reader',
    method: 'cash',
    amount,
  };
  return accountOf([...entries, trial], rules);
}

/** With any late fee that the payment brings on. */
export function balanceAfter(account: DoorAccount, amount: string, day: Day): string {
  return withPayment(account, amount, day).balance;
}

export interface Asking {
  /** Negative for a credit. */
  balance: string;
  /** What paying it all on the day adds. */
  lateFees: string;
  /** What leaves nothing owing. */
  amount: string;
}

export function askingOn(account: DoorAccount, day: Day): Asking {
  const { lines, balance } = accountOf(account.entries, account.rules);
  const owed = atLeastZero(new Decimal(balance));
  const paid = withPayment(account, owed.toFixed(), day);
  const lateFees = atLeastZero(changeBy(paid.lines, 'late-fee').minus(changeBy(lines, 'late-fee')));
  return { balance, lateFees: lateFees.toFixed(), amount: owed.plus(lateFees).toFixed() };
}
