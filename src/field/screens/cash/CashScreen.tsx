// The reader's cash: what is in hand, the totals that were closed, and each receipt.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { goTo } from '../../../ui/browser/navigation.ts';
import { Icon } from '../../../ui/components/Icon.tsx';
import { moment, yen } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { closeCash, findReceipt, idOf, totalOf } from '../../cash/cash-book.ts';
import type { WholeCashBook } from '../../cash/cash-book.ts';
import { closingSheet } from '../../cash/papers.ts';
import { masterData, store } from '../../state/data.ts';
import { pairedPrinter } from '../../state/preferences.ts';
import type { CashLine, Closing } from '../../store/cash.ts';
import { Frame } from '../Frame.tsx';
import { sendSheet } from './cash-printing.ts';
import { CASH_PATH, cashPath, handOf, useCashBook, useCashWriter } from './cash-state.ts';
import { CashLines } from './CashLines.tsx';
import { Confirm } from './Confirm.tsx';
import { PrintButtons } from './PrintButtons.tsx';
import { ReceiptPage } from './ReceiptPage.tsx';
import '../../../ui/slip/slip.css';
import './cash.css';

function countOf(lines: CashLine[]): string {
  const cancelled = lines.filter(({ cancellation }) => cancellation).length;
  const taken = lines.length - cancelled;
  const receipts = t(`領収 ${taken} 件`, `${taken} receipt(s)`);
  return cancelled ? receipts + t(`・取消 ${cancelled} 件`, `, ${cancelled} cancelled`) : receipts;
}

export function CashLink(): JSX.Element {
  const { open = [] } = useCashBook() ?? {};
  return (
    <a class="card route-link" href={CASH_PATH}>
      <span class="grow">
        <b>
          {t('集金', 'Cash')} {yen(totalOf(open))}
        </b>
        <small>{countOf(open)}</small>
      </span>
      {open.length > 0 && <span class="tag warn">{t('締めていません', 'Not closed')}</span>}
      <Icon name="next" />
    </a>
  );
}

function Sum({ label, lines }: { label: string; lines: CashLine[] }): JSX.Element {
  return (
    <p class="card cash-taken">
      <span>
        {label}
        <small>{countOf(lines)}</small>
      </span>
      <b class="sum" data-testid="cash-total">
        {yen(totalOf(lines))}
      </b>
    </p>
  );
}

function ClosingQuestion({ lines, onClose }: { lines: CashLine[]; onClose(): void }): JSX.Element {
  const { failure, write } = useCashWriter();
  const [hand] = useState(() => handOf());
  const amount = yen(totalOf(lines));
  const show = (closing: Closing): void => {
    const { id } = closing.total;
    if (pairedPrinter.value) sendSheet(id, () => Promise.resolve(closingSheet(closing)), false);
    goTo(cashPath(id));
  };
  return (
    <Confirm
      title={t('集金を締める', 'Close the cash')}
      action={t(`${amount}で締める`, `Close at ${amount}`)}
      failure={failure}
      onConfirm={() => void write(() => closeCash(store, lines.map(idOf), hand), show)}
      onClose={onClose}
    >
      <p>
        {t(
          `${countOf(lines)}、現金 ${amount} を事務所に報告します。つり銭の準備金を除いて数えてください。このあとの領収や取消は、次の締めに入ります。`,
          `The office will be told of ${countOf(lines)} and ${amount} in cash. Count it without your float. Whatever you take or cancel later goes in the next total.`,
        )}
      </p>
    </Confirm>
  );
}

function OpenCash({ book }: { book: WholeCashBook }): JSX.Element {
  const [isClosing, setClosing] = useState(false);
  const { open, closings } = book;
  return (
    <>
      <Sum label={t('手もとの現金', 'Cash in hand')} lines={open} />
      <CashLines lines={open} book={book} />
      {open.length > 0 ? (
        <button class="primary large pinned" onClick={() => setClosing(true)}>
          {t('締める', 'Close')}
        </button>
      ) : (
        <p class="soft">
          {t(
            '締めていない集金はありません。集金は、お客さまの画面の「その他」から始めます。',
            'There is no cash to close. To take some, open More at a stop.',
          )}
        </p>
      )}
      {closings.length > 0 && <h2>{t('これまでの締め', 'Earlier totals')}</h2>}
      {closings.map(({ total, lines }) => (
        <a key={total.id} class="card route-link" href={cashPath(total.id)}>
          <div class="grow">
            <b>{moment(total.at)}</b>
            <small>{countOf(lines)}</small>
          </div>
          <b>{yen(total.amount)}</b>
        </a>
      ))}
      {isClosing && open.length > 0 && (
        <ClosingQuestion lines={open} onClose={() => setClosing(false)} />
      )}
    </>
  );
}

function ClosedCash({ closing, book }: { closing: Closing; book: WholeCashBook }): JSX.Element {
  const { total, lines } = closing;
  const when = moment(total.at);
  return (
    <>
      <Sum label={t(`${when} に締めました`, `Closed ${when}`)} lines={lines} />
      <PrintButtons id={total.id} write={() => Promise.resolve(closingSheet(closing))} />
      <CashLines lines={lines} book={book} />
    </>
  );
}

export function CashScreen({ id = '' }: { id?: string }): JSX.Element {
  const book = useCashBook();
  const settings = masterData.value?.settings;
  const line = book && findReceipt(book, id);
  if (line && settings) {
    return (
      <Frame title={t('領収証', 'Receipt')} back={CASH_PATH}>
        <ReceiptPage key={id} line={line} settings={settings} />
      </Frame>
    );
  }
  const closing = book?.closings.find(({ total }) => total.id === id);
  return (
    <Frame title={t('集金', 'Cash')} back={closing ? CASH_PATH : '#/'}>
      {book && (closing ? <ClosedCash closing={closing} book={book} /> : <OpenCash book={book} />)}
    </Frame>
  );
}
