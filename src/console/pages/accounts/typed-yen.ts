import { attempt, invalid, Problem } from '../../../core/problem.ts';
import { figure } from '../../parts/use-fields.ts';

/** As a clerk copies it from a slip: ¥6,981 and ６９８１円 are both read. */
export function wholeYen(typed: string): string {
  const amount = figure(typed.replace(/^\s*[¥￥\\]|円\s*$/g, ''));
  if (/^\d{1,10}$/.test(amount)) return amount;
  throw invalid('1円単位で、10桁までにしてください', 'must be whole yen, of up to 10 digits');
}

export function positiveYen(typed: string): string {
  const amount = wholeYen(typed);
  if (amount !== '0') return amount;
  throw invalid('1円以上にしてください', 'must be at least 1 yen');
}

/** Undefined while it cannot be read. */
export function yenIn(typed: string, read = positiveYen): string | undefined {
  const amount = attempt(() => read(typed));
  return amount instanceof Problem ? undefined : amount;
}
