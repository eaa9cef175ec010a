import type { JSX } from 'preact';
import { moment, yen } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { findReceipt, idOf, yenOf, type WholeCashBook } from '../../cash/cash-book.ts';
import { today } from '../../state/data.ts';
import type { CashLine } from '../../store/cash.ts';
import { cashPath } from './cash-state.ts';

function Line({ line, book }: { line: CashLine; book: WholeCashBook }): JSX.Element {
  const { payment, customer } = line.receipt;
  const isCancelled = findReceipt(book, payment.id)?.cancellation !== undefined;
  const isUnprinted = !isCancelled && !book.printed.includes(payment.id);
  const { at = 0 } = line.cancellation ?? payment;
  return (
    <a class="card route-link" href={cashPath(payment.id)}>
      <div class="grow">
        <b>{customer.name}</b>
        <small>
          {payment.receipt}・{moment(at, today.value)}
        </small>
      </div>
      {isCancelled && (
        <span class="tag bad">
          {line.cancellation ? t('取消', 'Given back') : t('取消済み', 'Cancelled')}
        </span>
      )}
      {isUnprinted && <span class="tag warn">{t('未印刷', 'Not printed')}</span>}
      <b class="yen">{yen(yenOf(line))}</b>
    </a>
  );
}

export function CashLines({
  lines,
  book,
}: {
  lines: CashLine[];
  book: WholeCashBook;
}): JSX.Element {
  return (
    <ul class="stack cash-lines">
      {lines.map((line) => (
        <li key={idOf(line)}>
          <Line line={line} book={book} />
        </li>
      ))}
    </ul>
  );
}
