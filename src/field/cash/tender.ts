// From what the reader typed to what is taken, the change, and what is worth asking twice. Pure.
import { Decimal, ZERO } from '../../core/decimal.ts';
import { MAX_YEN_DIGITS } from './cash-book.ts';

/** Nobody hands over a whole note more than they need to. */
const LARGEST_NOTE = 10_000;
/** With no balance to compare it with, a payment from here up is questioned. */
const LARGE_PAYMENT = 50_000;

export type CashQuestion = 'part' | 'over' | 'large' | 'much-change';

export interface Tender {
  amount: string;
  handed: string;
  change: string;
  lacks?: 'handed' | 'amount' | 'enough';
  questions: CashQuestion[];
}

export function yenAfterKey(typed: string, key: string): string {
  if (key === 'erase') return typed.slice(0, -1);
  const longer = (typed + key).replace(/^0+/, '');
  return longer.length > MAX_YEN_DIGITS ? typed : longer;
}

/** Unless an amount is typed, as much of the money is taken as is asked for. */
export function tenderOf(
  typed: { handed: string; amount: string },
  asked: string | undefined,
): Tender {
  const handed = new Decimal(typed.handed || 0);
  const offered = typed.handed ? Decimal.min(handed, asked ?? ZERO) : asked;
  const amount = new Decimal(typed.amount || (offered ?? ZERO));
  const change = handed.minus(amount);
  const figures = { amount: amount.toFixed(), handed: handed.toFixed(), change: change.toFixed() };
  if (amount.isZero()) return { ...figures, lacks: 'amount', questions: [] };
  if (handed.isZero()) return { ...figures, lacks: 'handed', questions: [] };
  if (change.lt(0)) return { ...figures, lacks: 'enough', questions: [] };

  const questions: CashQuestion[] = [];
  if (asked === undefined && amount.gte(LARGE_PAYMENT)) questions.push('large');
  if (asked !== undefined && !amount.eq(asked)) questions.push(amount.lt(asked) ? 'part' : 'over');
  if (change.gte(LARGEST_NOTE)) questions.push('much-change');
  return { ...figures, questions };
}
