// Apart from accounts.ts, whose imports a browser test cannot load.
import { visitTo } from './visits.ts';

export function cashAt(number, amount, more = {}) {
  const { round, ...payment } = visitTo(number, { kind: 'payment', method: 'cash', ...more });
  return { ...payment, amount: String(amount) };
}

export function cancelling({ id, point, contract, date }) {
  const { round, ...stamp } = visitTo(1, { kind: 'cancellation', point, contract, date });
  return { ...stamp, cancels: id };
}
