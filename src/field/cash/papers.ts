// What a receipt (領収証) and a reader's cash total say.
import { dayInJapan, timeInJapan } from '../../core/calendar.ts';
import { Decimal } from '../../core/decimal.ts';
import type { Language } from '../../core/text.ts';
import type { Settings } from '../../protocol/settings.ts';
import { longDay, shortDay } from '../../ui/i18n/format.ts';
import { company } from '../../ui/slip/company.ts';
import type { Slip } from '../../ui/slip/content.ts';
import { INDENT, present, wordingIn, type Lines } from '../../ui/slip/lines.ts';
import type { CashLine, Closing, Receipt } from '../store/cash.ts';
import { yenOf } from './cash-book.ts';

/** A payment may be for parts of several bills, so no tax is stated and the whole sum counts. */
const STAMP_DUTY_FROM = 50_000;
const ROOM_FOR_STAMP = Array.from({ length: 7 }, () => ({ label: INDENT }));

export function needsRevenueStamp(amount: string): boolean {
  return new Decimal(amount).gte(STAMP_DUTY_FROM);
}

export function changeOf({ handed, payment }: Receipt): string {
  return new Decimal(handed).minus(payment.amount).toFixed();
}

function sheet(title: string, sections: Lines[]): Slip {
  return { title, sections: sections.map(present).filter((lines) => lines.length > 0) };
}

export function receiptSheet(
  { receipt, cancellation }: CashLine,
  settings: Settings,
  { isCopy, lang = 'ja' }: { isCopy: boolean; lang?: Language },
): Slip {
  const { t, money } = wordingIn(lang);
  const { payment, customer, handed, remaining, signedBy } = receipt;
  const cancelledOn = cancellation && shortDay(cancellation.date, lang);
  const hasStamp = !cancellation && needsRevenueStamp(payment.amount);
  return sheet(isCopy ? t('領収証（再発行）', 'Receipt (reissued)') : t('領収証', 'Receipt'), [
    [
      cancelledOn && {
        label: t(`取消済み（${cancelledOn}）`, `Cancelled on ${cancelledOn}`),
        strong: true,
      },
    ],
    [
      { label: t('領収証番号', 'Receipt no.'), value: payment.receipt },
      { label: t('領収日', 'Date'), value: longDay(payment.date, lang) },
      { label: t(`${customer.name} 様`, customer.name) },
      { label: t('お客さま番号', 'Customer no.'), value: customer.customerId },
    ],
    [
      { label: t('領収金額', 'Received'), value: money(payment.amount), strong: true },
      {
        label: cancellation
          ? t('この領収証は無効です。', 'This receipt is void.')
          : t('ガス料金等として現金で領収しました。', 'Received in cash, for gas.'),
      },
      { label: t('お預かり', 'Handed over'), value: money(handed) },
      { label: t('おつり', 'Change'), value: money(changeOf(receipt)) },
    ],
    [
      !cancellation &&
        remaining &&
        (remaining.startsWith('-')
          ? { label: t('お預かり残高', 'In credit'), value: money(remaining.slice(1)) }
          : { label: t('お支払い後の残高', 'Still to pay'), value: money(remaining) }),
    ],
    hasStamp ? [{ label: t('収入印紙', 'Revenue stamp') }, ...ROOM_FOR_STAMP] : [],
    [...company({ settings, t }), signedBy && { label: t('担当', 'Taken by'), value: signedBy }],
  ]);
}

/** For the clerk who counts the money. */
export function closingSheet({ total, lines, signedBy }: Closing, lang: Language = 'ja'): Slip {
  const { t, money } = wordingIn(lang);
  const cancelled = lines.filter(({ cancellation }) => cancellation).length;
  return sheet(t('集金日計表', 'Cash total'), [
    [
      {
        label: t('締め', 'Closed'),
        value: `${longDay(dayInJapan(total.at), lang)} ${timeInJapan(total.at)}`,
      },
      signedBy && { label: t('担当', 'Reader'), value: signedBy },
    ],
    lines.flatMap((line) => {
      const { payment, customer } = line.receipt;
      const mark = line.cancellation ? t(' 取消', ' cancelled') : '';
      return [
        { label: `${payment.receipt}${mark}`, value: money(yenOf(line)) },
        { label: `${INDENT}${customer.customerId} ${customer.name}` },
      ];
    }),
    [
      { label: t('領収', 'Receipts'), value: `${lines.length - cancelled}${t('件', '')}` },
      { label: t('取消', 'Cancelled'), value: `${cancelled}${t('件', '')}` },
      { label: t('現金合計', 'Cash'), value: money(total.amount), strong: true },
    ],
  ]);
}
