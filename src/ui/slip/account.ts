// The slip's lines about the customer's account. Those at the margin add up to the total.
import type { SlipBalance } from '../../accounts/at-the-door.ts';
import { monthOf } from '../../core/calendar.ts';
import { balanceOf } from '../../reading/ledger/estimate-credits.ts';
import { longDay, monthLabel, shortDay } from '../i18n/format.ts';
import { INDENT, type Lines } from './lines.ts';
import type { Writing } from './writing.ts';

function earlierLines({ t, lang, money }: Writing, balance: SlipBalance): Lines {
  const { earlier, asOf, isInStatement } = balance;
  const day = asOf && shortDay(asOf, lang);
  const before = earlier.startsWith('-')
    ? t('前回までのお預かり', 'Earlier credit')
    : t('前回までの残高', 'Earlier balance');
  return [
    {
      label: isInStatement ? t('残高（今回分を含む）', 'Balance, with this bill') : before,
      value: money(earlier),
    },
    day && { label: INDENT + t(`${day}現在の残高によります`, `From the balance as of ${day}`) },
  ];
}

function thisBillLines(writing: Writing, { thisBill }: SlipBalance): Lines {
  const { bill, outcome, rates, t, money } = writing;
  if (thisBill === undefined) return [];
  const differs = bill !== undefined && balanceOf(outcome, rates) !== thisBill;
  return [
    { label: t('今回のご請求', 'This bill'), value: money(thisBill) },
    differs && {
      label:
        INDENT +
        t(
          '確定済みの額です。上の額との差は事務所で確認します',
          'As issued. The office will look into the difference',
        ),
    },
  ];
}

function totalLines({ t, lang, money }: Writing, { total, unpriced }: SlipBalance): Lines {
  const months = [...new Set(unpriced.map((day) => monthLabel(monthOf(day), lang)))];
  const left = months.join(t('・', ', '));
  return [
    total.startsWith('-')
      ? { label: t('お預かり残高', 'In credit'), value: money(total.slice(1)), strong: true }
      : { label: t('お支払い合計', 'Total to pay'), value: money(total), strong: true },
    left && {
      label: INDENT + t(`${left}分は未確定のため含みません`, `Without ${left}, not yet priced`),
    },
  ];
}

export function accountBalance(writing: Writing): Lines {
  const { account, isOnPaper, t, money } = writing;
  if (!account || account.balance === 'unopened') return [];
  const { balance } = account;
  if (balance === 'newer-release') {
    return [
      { label: t('残高は後日お知らせします。', 'The balance will follow.') },
      !isOnPaper && { label: t('アプリを更新してください。', 'Update the app.') },
    ];
  }
  const { lateFees, paid } = balance;
  return [
    ...earlierLines(writing, balance),
    lateFees !== '0' && { label: t('遅収加算・延滞利息', 'Late fees'), value: money(lateFees) },
    ...thisBillLines(writing, balance),
    paid !== '0' && { label: t('ご入金', 'Paid'), value: money(`-${paid}`) },
    ...totalLines(writing, balance),
  ];
}

export function nextDebit({ account, t, lang, money }: Writing): Lines {
  const { next, awaited = [] } = account?.debits ?? {};
  return [
    next && { label: t('次回振替日', 'Next bank debit'), value: longDay(next.date, lang) },
    next?.amount && { label: INDENT + t('振替予定額', 'To be debited'), value: money(next.amount) },
    ...awaited.map(({ date, amount }) => ({
      label: t(
        `${shortDay(date, lang)}の振替 ${money(amount)} は結果を確認中のため、残高から引いていません。`,
        `The debit of ${money(amount)} on ${shortDay(date, lang)} is not confirmed, so it is still in the balance.`,
      ),
    })),
  ];
}

export function lastDebit({ account, t, lang, money }: Writing): Lines {
  const last = account?.debits?.last;
  if (!last) return [];
  const day = { label: t('振替日', 'Debit day'), value: longDay(last.date, lang) };
  const value = last.amount && money(last.amount);
  if (!last.isPaid) {
    return [
      { label: t('前回は口座振替ができませんでした。', 'The last bank debit failed.') },
      day,
      value && { label: t('振替できなかった額', 'Not debited'), value },
    ];
  }
  return [
    { label: t('口座振替済領収証', 'Receipt for bank debit'), strong: true },
    day,
    { label: t('領収金額', 'Received'), value },
    { label: t('上記の金額を口座振替により領収しました。', 'Received with thanks.') },
  ];
}
