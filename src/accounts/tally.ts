import { sum } from '../core/decimal.ts';

export interface Tally {
  count: number;
  total: string;
}

export function tallyOf(items: { amount: string }[]): Tally {
  return { count: items.length, total: sum(items.map(({ amount }) => amount)).toFixed() };
}
