import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { entriesOf, type Payment } from '../../../accounts/entries.ts';
import type { Settings } from '../../../protocol/settings.ts';
import { Icon } from '../../../ui/components/Icon.tsx';
import { Notice } from '../../../ui/components/Notice.tsx';
import { yen } from '../../../ui/i18n/format.ts';
import { language, t } from '../../../ui/i18n/language.ts';
import { SlipSheet } from '../../../ui/slip/SlipSheet.tsx';
import { cancelCash } from '../../cash/cash-book.ts';
import { changeOf, needsRevenueStamp, receiptSheet } from '../../cash/papers.ts';
import { readAccount } from '../../cash/stop-account.ts';
import { status, store, today } from '../../state/data.ts';
import { locate, nextUnread, routePath, statesOn, stopPath } from '../../state/walking.ts';
import type { CashLine, Receipt } from '../../store/cash.ts';
import { receiptForPaper } from './cash-printing.ts';
import { handOf, useCashWriter } from './cash-state.ts';
import { Confirm } from './Confirm.tsx';
import { PrintButtons } from './PrintButtons.tsx';

/** Cash may be taken before the meter is read, and then this stop comes next. */
function onwardFrom(point: string): string {
  const located = locate(point);
  if (!located) return '#/';
  const { route, summary } = located;
  const isUnread = statesOn(route, today.value)(summary) === 'unread';
  const next = isUnread ? summary : nextUnread(route, today.value, point);
  return next ? stopPath(next) : routePath(route);
}

/** It stays in the cash total, since the reader may still hold the money. */
function useIsCancelledByOffice({ id, point, contract }: Payment): boolean {
  const [isCancelled, setCancelled] = useState(false);
  useEffect(() => {
    const route = locate(point)?.route.id;
    if (route === undefined) return;
    readAccount(store, route, point, contract).then((account) => {
      const cancellations = entriesOf(account?.entries ?? [], 'cancellation');
      setCancelled(cancellations.some(({ cancels, by }) => cancels === id && by !== 'reader'));
    }, console.warn);
  }, [id, status.value]);
  return isCancelled;
}

function Standing({ line, isVoid }: { line: CashLine; isVoid: boolean }): JSX.Element {
  if (line.cancellation || isVoid) {
    return (
      <Notice tone="bad" live>
        {line.cancellation
          ? t('この領収は取り消しました。', 'This receipt is cancelled.')
          : t(
              '事務所がこの入金を取り消したので、領収証は印刷できません。現金を返したときだけ、ここでも取り消してください。',
              'The office has cancelled this payment, so its receipt cannot be printed. Cancel it here only if you gave the cash back.',
            )}
      </Notice>
    );
  }
  return (
    <p class="cash-taken good" role="status">
      <b>{t('領収しました', 'Taken')}</b>
      <span>
        {t('おつり', 'Change')}{' '}
        <b class="sum" data-testid="change">
          {yen(changeOf(line.receipt))}
        </b>
      </span>
    </p>
  );
}

function Cancelling({ receipt, onClose }: { receipt: Receipt; onClose(): void }): JSX.Element {
  const { failure, write } = useCashWriter();
  const { payment, customer } = receipt;
  const amount = yen(payment.amount);
  return (
    <Confirm
      title={t('領収の取消', 'Cancel the receipt')}
      action={t(`${amount}の領収を取り消す`, `Cancel ${amount}`)}
      failure={failure}
      onConfirm={() => void write(() => cancelCash(store, payment.id, handOf()), onClose)}
      onClose={onClose}
    >
      <p>
        {t(
          `${customer.name} 様の領収証 ${payment.receipt} を取り消します。お客さまの残高は元に戻り、現金合計は ${amount} 減ります。渡した領収証は回収してください。取消は元に戻せません。`,
          `Receipt ${payment.receipt} of ${customer.name} will be void. Their balance goes back, and your cash total falls by ${amount}. Take the paper back. This cannot be undone.`,
        )}
      </p>
    </Confirm>
  );
}

export function ReceiptPage({
  line,
  settings,
}: {
  line: CashLine;
  settings: Settings;
}): JSX.Element {
  const [isCancelling, setCancelling] = useState(false);
  const { receipt, cancellation } = line;
  const { payment } = receipt;
  const isVoid = useIsCancelledByOffice(payment) && !cancellation;
  return (
    <>
      <Standing line={line} isVoid={isVoid} />
      {!cancellation && !isVoid && needsRevenueStamp(payment.amount) && (
        <Notice tone="warn">
          {t(
            '5万円以上です。領収証に収入印紙を貼り、消印してください。',
            'From ¥50,000, the receipt needs a revenue stamp, cancelled with a seal.',
          )}
        </Notice>
      )}
      {!isVoid && <PrintButtons id={payment.id} write={() => receiptForPaper(line, settings)} />}
      <a class="button primary large" href={onwardFrom(payment.point)}>
        {t('次へ', 'Next')}
        <Icon name="next" />
      </a>
      <SlipSheet slip={receiptSheet(line, settings, { isCopy: false, lang: language.value })} />
      {!cancellation && (
        <button class="danger" onClick={() => setCancelling(true)}>
          {t('この領収を取り消す', 'Cancel this receipt')}
        </button>
      )}
      {isCancelling && <Cancelling receipt={receipt} onClose={() => setCancelling(false)} />}
    </>
  );
}
