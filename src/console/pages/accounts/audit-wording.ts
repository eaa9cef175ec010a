import type { Draft } from '../../../accounts/clerk-entry.ts';
import { text, type Text } from '../../../core/text.ts';
import { say } from '../../../ui/i18n/language.ts';

const ENTRY_SENTENCES: Record<Draft['kind'], Text> = {
  payment: text('入金を記録しました', 'Entered a payment'),
  refund: text('返金を記録しました', 'Entered a refund'),
  'write-off': text('貸倒・値引を記録しました', 'Wrote off a debt'),
  settlement: text('精算額を残高に計上しました', 'Posted a settlement'),
  statement: text('残高を設定しました', 'Stated the balance'),
  waiver: text('遅収加算を免除しました', 'Waived a late fee'),
  cancellation: text('入金と残高の記録を取り消しました', 'Cancelled an entry in the account'),
};

const RULES_SENTENCES: Record<string, Text> = {
  on: text('残高の管理を始めました', 'Began to keep accounts'),
  off: text('残高の管理をやめました', 'Stopped keeping accounts'),
  'late-fees': text('遅収加算の扱いを変えました', 'Changed whether late fees are charged'),
  paid: text('これまでの請求を支払済みとしました', 'Said that the earlier bills were paid'),
  owed: text('これまでの請求を未収としました', 'Said that the earlier bills are still owed'),
};

export function entrySentence(after: unknown): string {
  return say(ENTRY_SENTENCES[(after as { entry: Draft['kind'] }).entry]);
}

export function rulesSentence(subject: string): string {
  return say(RULES_SENTENCES[subject] ?? text('残高の設定を変えました', 'Changed the accounts'));
}
