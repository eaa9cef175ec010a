import { Decimal } from '../../core/decimal.ts';
import { invalid } from '../../core/problem.ts';
import { quoted } from '../../core/text.ts';
import { thousandsCell } from './cells.ts';

/** Ledgers write a negative as △500, -¥500, ¥-500, (500) or 500-. ¥500- and ¥500.- are 500. */
const NEGATIVES = [/^[-−▲△]\s*(.+)$/, /^[¥\\]\s*[-−▲△](.+)$/, /^\((.+)\)$/, /^(\d[\d,]*)-$/];

/** Whole yen, of either sign. */
export function yenCell(cell: string): string {
  const written = cell.normalize('NFKC').replace(/^([¥\\]\s*[\d,]+)\.?-$/, '$1');
  const negated = NEGATIVES.map((pattern) => pattern.exec(written)?.[1]).find(Boolean);
  const yen = new Decimal(thousandsCell(negated ?? written));
  if (yen.isInteger()) return (negated && !yen.isZero() ? yen.neg() : yen).toFixed();
  throw invalid(
    `${quoted(cell)} に1円未満の端数があります`,
    `${quoted(cell)} is not a whole number of yen`,
  );
}

export function paidYenCell(cell: string): string {
  const yen = yenCell(cell);
  if (new Decimal(yen).gt(0)) return yen;
  throw invalid(
    '入金額は1円以上にしてください。返金や取消は、お客さまの画面で入力します',
    "a payment must be 1 yen or more; enter a refund or a cancellation on the customer's page",
  );
}
