// What each entry of the audit trail says. Entries of every release pass through here.
import { text, type Text } from '../../../core/text.ts';
import type { AuditAction, AuditEntry } from '../../../protocol/audit.ts';
import type { Fact } from '../../../reading/facts/schema.ts';
import { factName } from '../../../ui/i18n/fact-wording.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { entrySentence, rulesSentence } from '../accounts/audit-wording.ts';
import { importedEntry, isFact } from '../audit-values.ts';
import { entryWords } from '../entry-wording.ts';
import { CHOICE_NAMES } from '../files/kind-names.ts';
import { decisionSentence } from './decisions.ts';
import { datesInWords, valueName } from './names.ts';

/** An entry, with its two sides read. */
interface Read {
  subject: string;
  before: unknown;
  after: unknown;
  entry: AuditEntry;
}

function has(value: unknown, key: string): boolean {
  return typeof value === 'object' && value !== null && key in value;
}

function stored(what: string, { before, after }: Read): string {
  if (after === undefined) return t(`${what}を削除しました`, `Removed: ${what}`);
  if (before === undefined) return t(`${what}を登録しました`, `Added: ${what}`);
  return t(`${what}を変更しました`, `Changed: ${what}`);
}

function fileOf({ subject }: Read): string {
  const names: Partial<Record<string, Text>> = CHOICE_NAMES;
  return say(names[subject] ?? text('ファイル', 'A file'));
}

function importChange({ subject, entry }: Read): string {
  // A price sheet records each plan's prices in words, under its id.
  const isSheet = entry.after?.startsWith('{"prices":');
  const kind = importedEntry(entry.after)?.kind ?? (isSheet ? 'tariffs' : undefined);
  if (kind) {
    const what = entryWords(kind, subject);
    return t(`取込で${what}を変更しました`, `An import changed: ${what}`);
  }
  const detail = datesInWords(subject.split(' ').slice(1).join(' '));
  return (
    t('取込で登録内容を変更しました', 'An import changed the record') + (detail && ` (${detail})`)
  );
}

function factSentence(fact: Fact, isCorrection: boolean): string {
  if (fact.kind === 'withdrawal') return t('記録を取り消しました', 'Withdrew a record');
  const name = factName(fact);
  return isCorrection
    ? t(`${name}を訂正しました`, `Corrected: ${name}`)
    : t(`${name}を記録しました`, `Recorded: ${name}`);
}

function clerksEntry({ subject, before, after }: Read): string {
  if (isFact(after) && after.kind === 'decision') {
    return decisionSentence(after, [before].flat().filter(isFact));
  }
  if (isFact(after)) return factSentence(after, before !== undefined);
  if (has(after, 'estimated')) {
    return t(
      `検針区 ${subject} の未検針をまとめて推定しました`,
      `Estimated the unread stops of route ${subject}`,
    );
  }
  return has(after, 'tariff')
    ? t('契約内容を変更しました', 'Changed the contract')
    : t('名義を変更しました', "Changed the customer's details");
}

/** Some entries hold only a word for what happened. */
function byWord(word: unknown, sentences: Record<string, string>, otherwise: string): string {
  return (typeof word === 'string' && sentences[word]) || otherwise;
}

/** The compiler asks for a sentence for each new action. Name its keys in `key-names.ts`. */
const SENTENCES: Record<AuditAction, (read: Read) => string> = {
  import: (read) => t(`${fileOf(read)}を取り込みました`, `Imported: ${fileOf(read)}`),
  'import-change': importChange,
  'import-retry': (read) =>
    t(`${fileOf(read)}の取込をやり直しました`, `Tried an import again: ${fileOf(read)}`),
  'import-set-aside': (read) =>
    t(`${fileOf(read)}の取込を見送りました`, `Set an import aside: ${fileOf(read)}`),
  rates: (read) => {
    const [kind = '', ...key] = read.subject.split(' ');
    return stored(entryWords(kind, key.join(' ')), read);
  },
  settings: (read) =>
    has(read.after ?? read.before, 'columns')
      ? stored(t(`レイアウト「${read.subject}」`, `layout ${read.subject}`), read)
      : t('設定を変更しました', 'Changed the settings'),
  schedule: ({ subject }) =>
    t(`検針区 ${subject} の検針日を変更しました`, `Changed the reading days of route ${subject}`),
  customer: ({ before }) =>
    before === undefined
      ? t('お客さまを登録しました', 'Added the customer')
      : t('場所の情報を変更しました', 'Changed the place'),
  fact: clerksEntry,
  'work-order': ({ before, after }) => {
    if (after === undefined) return t('作業予定を取り消しました', 'Cancelled a work order');
    return before === undefined
      ? t('作業を予定しました', 'Booked work')
      : t('作業予定を変更しました', 'Changed a work order');
  },
  checklist: () => t('開栓時の確認項目を変更しました', 'Changed the checklist for move-ins'),
  'account-entry': ({ after }) => entrySentence(after),
  'account-rules': ({ subject }) => rulesSentence(subject),
  'cash-count': ({ subject, before }) =>
    before === undefined
      ? t(`タブレット「${subject}」の集金を数えました`, `Counted the cash of tablet ${subject}`)
      : t(
          `タブレット「${subject}」の集金の数えた額を直しました`,
          `Corrected a count for ${subject}`,
        ),
  dismiss: () =>
    t('使えなかった訪問記録を確認済みにしました', 'Dismissed a visit that could not be used'),
  issue: ({ subject }) => t(`第${subject}回の請求を確定しました`, `Issued batch ${subject}`),
  payer: () => t('支払方法・口座を変更しました', 'Changed how the customer pays'),
  collector: (read) => stored(t(`収納先「${read.subject}」`, `collector ${read.subject}`), read),
  'debit-request': ({ subject }) =>
    t(`第${subject}回の振替依頼を作りました`, `Made debit request ${subject}`),
  'debit-file': ({ subject }) =>
    t(
      `第${subject}回の振替依頼のファイルを保存しました`,
      `Saved the file of debit request ${subject}`,
    ),
  'debit-withdrawal': ({ subject }) =>
    t(`第${subject}回の振替依頼を取り下げました`, `Withdrew debit request ${subject}`),
  'debit-results': ({ subject }) =>
    t(
      `第${subject}回の振替結果を取り込みました`,
      `Imported the results of debit request ${subject}`,
    ),
  export: ({ subject }) => {
    const what = valueName('dataset', subject);
    return t(`${what}を書き出しました`, `Exported: ${what}`);
  },
  device: ({ subject, before }) =>
    before === undefined
      ? t(`タブレット「${subject}」の登録コードを発行しました`, `Made a code for tablet ${subject}`)
      : t(`タブレット「${subject}」の担当を変更しました`, `Reassigned tablet ${subject}`),
  revoke: ({ subject }) =>
    t(`タブレット「${subject}」の登録を取り消しました`, `Revoked tablet ${subject}`),
  user: ({ subject, after }) =>
    byWord(
      after,
      {
        invited: t(`ユーザー「${subject}」を招待しました`, `Invited ${subject}`),
        'invitation cancelled': t(
          `ユーザー「${subject}」への招待を取り消しました`,
          `Cancelled the invitation for ${subject}`,
        ),
        'password set': t('パスワードを設定しました', 'Set their password'),
        removed: t(`ユーザー「${subject}」を削除しました`, `Removed user ${subject}`),
      },
      t(`ユーザー「${subject}」を変更しました`, `Changed user ${subject}`),
    ),
  reader: (read) => stored(t(`検針員「${read.subject}」`, `reader ${read.subject}`), read),
  token: ({ subject, after }) =>
    after === 'revoked'
      ? t(`トークン「${subject}」を取り消しました`, `Revoked token ${subject}`)
      : t(`トークン「${subject}」を発行しました`, `Made token ${subject}`),
  backup: ({ subject }) => {
    const folder = subject.replace(/^folder /, '');
    return byWord(
      subject,
      {
        made: t('バックアップを作りました', 'Made a backup'),
        downloaded: t('バックアップをダウンロードしました', 'Downloaded a backup'),
        stopped: t('バックアップのコピーをやめました', 'Stopped copying backups'),
      },
      t(`バックアップのコピー先を「${folder}」にしました`, `Chose ${folder} for copies of backups`),
    );
  },
  restore: ({ before }) =>
    !before
      ? t('壊れたデータを、バックアップから復元しました', 'Restored a backup over damaged data')
      : t(
          'バックアップから復元しました。復元前の内容は、バックアップのフォルダーにあります',
          'Restored a backup. What was there before is in the folder of backups',
        ),
  resume: ({ subject }) =>
    subject === 'corrected'
      ? t('復元後の最後の回を直しました', 'Corrected the last batch after the restore')
      : t('復元後の確認を済ませ、業務を再開しました', 'Confirmed the restore'),
};

export const ACTIONS_WORDED = Object.keys(SENTENCES);

function sideOf(json: string | null): unknown {
  return json === null ? undefined : JSON.parse(json);
}

export function sentenceOf(entry: AuditEntry): string {
  const { action, subject, before, after } = entry;
  return SENTENCES[action]({ subject, before: sideOf(before), after: sideOf(after), entry });
}
