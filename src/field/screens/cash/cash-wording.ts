import type { Asking, DoorAccount, NoBalance } from '../../../accounts/at-the-door.ts';
import { requestsOut } from '../../../accounts/debit-news.ts';
import { monthOf } from '../../../core/calendar.ts';
import { Decimal } from '../../../core/decimal.ts';
import type { StopAccount } from '../../../protocol/accounts.ts';
import { monthLabel, shortDay, yen } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import type { CashQuestion, Tender } from '../../cash/tender.ts';

export function debitWarnings({ entries }: StopAccount): string[] {
  return requestsOut(entries).map(({ date, amount }) =>
    t(
      `${shortDay(date)}の口座振替 ${yen(amount)} を依頼済みです。現金でも受け取ると二重になります。`,
      `A debit of ${yen(amount)} is out for ${shortDay(date)}. Cash would pay the same money twice.`,
    ),
  );
}

/** What the amount asked leaves out or takes in. */
export function balanceNotes(atDoor: DoorAccount | NoBalance, asking?: Asking): string[] {
  if (atDoor === 'newer-release') {
    return [t('残高を出せません。アプリを更新してください。', 'No balance. Update the app.')];
  }
  if (atDoor === 'unopened' || !asking) {
    return [t('残高は事務所で準備中です。', 'The office has yet to open the balances.')];
  }
  const { lateFees, balance } = asking;
  const credit = balance.startsWith('-') && yen(balance.slice(1));
  return [
    lateFees !== '0' &&
      t(
        `期限後のため、遅収加算・延滞利息 ${yen(lateFees)} を含みます。`,
        `It includes ${yen(lateFees)} for paying late.`,
      ),
    credit && t(`お預かり残高が ${credit} あります。`, `The account is ${credit} in credit.`),
    ...atDoor.unpriced
      .map((day) => monthLabel(monthOf(day)))
      .map((month) => t(`${month}分は未確定のため含みません。`, `${month} has no amount yet.`)),
  ].filter((note) => note !== false);
}

export function sayLack(lack: NonNullable<Tender['lacks']>): string {
  return {
    amount: t('領収額を入力してください', 'Type the amount to take'),
    handed: t('お預かりした額を入力してください', 'Type what was handed over'),
    enough: t('お預かりが領収額に足りません', 'That is less than the amount to take'),
  }[lack];
}

export function sayQuestion(question: CashQuestion, tender: Tender, remaining = '0'): string {
  const left = yen(new Decimal(remaining).abs().toFixed());
  const [amount, handed, change] = [tender.amount, tender.handed, tender.change].map((each) =>
    yen(each),
  );
  return {
    part: t(`一部のお支払いです。${left} が残ります。`, `This is a part. ${left} will remain.`),
    over: t(
      `ご請求より多い額です。${left} がお預かり残高になります。桁を確かめてください。`,
      `This is more than is owed, and leaves a credit of ${left}. Check the digits.`,
    ),
    large: t(
      `${amount} は大きな額です。桁を確かめてください。`,
      `${amount} is a lot. Check the digits.`,
    ),
    'much-change': t(
      `お預かり ${handed}、おつり ${change} です。桁を確かめてください。`,
      `${handed} handed over makes ${change} in change. Check the digits.`,
    ),
  }[question];
}
