import type { JSX } from 'preact';
import { figure } from '../../../core/grouped.ts';
import type { Sample } from '../../../core/sample.ts';
import { text, type Text } from '../../../core/text.ts';
import {
  describeChangedBills,
  describeLine,
  describeRepeats,
  type ChangedBills,
  type FileFault,
  type ImportOutcome,
  type ImportReport,
  type ImportResult,
} from '../../../protocol/imports.ts';
import { COLUMN_KEYS, columnOf } from '../../../reading/facts/customer-columns.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { longDay, volume, yen } from '../../../ui/i18n/format.ts';
import { optionsOf, say, t } from '../../../ui/i18n/language.ts';
import { Figures } from '../../parts/Section.tsx';
import { Table, type Column } from '../../parts/Table.tsx';
import { describeValue, fieldName, valueWords } from '../audit-values.ts';
import { isEntryKind, keyWords } from '../entry-wording.ts';
import { Revisions } from './Revisions.tsx';
import { datesInWords } from '../audit/names.ts';

const RESULTS: Record<ImportResult, Text> = {
  added: text('追加', 'Added'),
  changed: text('変更', 'Changed'),
  unchanged: text('変更なし', 'Left alone'),
  review: text('要確認へ', 'To review'),
};

/** Of a long run of row or customer numbers. */
const EXAMPLES = 5;

export function Rest({ count, first }: Sample<unknown>): JSX.Element | null {
  const more = (count - first.length).toLocaleString('en');
  return count > first.length ? (
    <p class="soft">{t(`ほか ${more} 件`, `and ${more} more`)}</p>
  ) : null;
}

/** A fault names its column as `基本料金 (basic)`. The key is for the command line. */
function withoutKey(column: string): string {
  // One that the file lacks has only its key.
  const key = COLUMN_KEYS.find((each) => each === column);
  return key ? columnOf(key).label.ja : column.replace(/ \([a-z_]+\)$/, '');
}

function causeWords(fault: FileFault): string {
  const repeats = describeRepeats(fault, EXAMPLES);
  const cause = datesInWords(say(fault.cause));
  return repeats ? `${cause}\n${say(repeats)}` : cause;
}

/** The mapping already shows which columns are ignored. */
function besidesIgnored({ count, first }: Sample<FileFault>, ignored: string[]): Sample<FileFault> {
  const others = first.filter(({ column = '' }) => !ignored.includes(column));
  return { count: count - first.length + others.length, first: others };
}

function Faults({
  label,
  faults,
}: {
  label: string;
  faults: Sample<FileFault>;
}): JSX.Element | null {
  if (faults.count === 0) return null;
  return (
    <div class="short-list">
      <Table
        label={label}
        rows={faults.first}
        columns={[
          [t('場所', 'Where'), ({ line, sheet }) => line && say(describeLine(line, sheet))],
          [t('列', 'Column'), ({ column }) => column && t(withoutKey(column), column)],
          [label, causeWords],
        ]}
      />
      <Rest {...faults} />
    </div>
  );
}

function labelOf(field: string): string {
  if (field === 'reading') return t('指針', 'Reading');
  if (field === 'balance') return t('残高', 'Balance');
  const key = COLUMN_KEYS.find((each) => each === field);
  return key ? say(columnOf(key).label) : fieldName(field);
}

function changeWords({ field, before, after }: NonNullable<ImportOutcome['changes']>[0]): string {
  if (isEntryKind(field) && after.startsWith('{')) {
    return `${describeValue(before, after) || '—'} → ${describeValue(after, before) || '—'}`;
  }
  return `${labelOf(field)}: ${valueWords(field, before) || '—'} → ${valueWords(field, after) || '—'}`;
}

function changesOf({ changes = [] }: ImportOutcome): string {
  return changes.map(changeWords).join('\n');
}

export function BillChanges({ bills }: { bills: ChangedBills }): JSX.Element | null {
  if (bills.count === 0) return null;
  return (
    <div class="stack short-list">
      <Notice tone="warn">{say(describeChangedBills(bills))}</Notice>
      <Table
        label={t('変わる請求', 'Bills that change')}
        rows={bills.first}
        columns={[
          [t('お客さま番号', 'Customer'), ({ customerId }) => customerId],
          [t('期間', 'Period'), ({ from, to }) => `${longDay(from)}〜${longDay(to)}`],
          [t('変更前', 'Before'), ({ before }) => yen(before)],
          [t('変更後', 'After'), ({ after }) => (after ? yen(after) : t('保留', 'Held'))],
        ]}
      />
      <Rest {...bills} />
    </div>
  );
}

export function Counts({ counts, yen: total }: Pick<ImportReport, 'counts' | 'yen'>): JSX.Element {
  const figures = optionsOf(RESULTS).map(([result, name]): [string, string | number] => [
    name,
    counts[result],
  ]);
  if (total) figures.push([t('取り込む金額の合計', 'Total taken'), yen(total)]);
  return <Figures figures={figures} />;
}

/** What stops the file, or else what it comes to. It is short, so that the button stays in sight. */
export function Verdict({
  counts,
  faults,
  notices,
  missing,
  unknownHeaders,
  yen: total,
}: ImportReport): JSX.Element {
  if (faults.count > 0) {
    return (
      <>
        <Notice tone="bad" live>
          {t(
            `誤りが ${figure(faults.count)} 件あるため、何も取り込みません。直してから選び直してください。`,
            `There are ${figure(faults.count)} fault(s), so nothing is imported. Mend them and choose the file again.`,
          )}
        </Notice>
        <Faults label={t('誤り', 'Fault')} faults={faults} />
      </>
    );
  }
  const ids = missing.first.slice(0, EXAMPLES).join(', ') + (missing.count > EXAMPLES ? ', …' : '');
  return (
    <>
      <Counts counts={counts} yen={total} />
      {missing.count > 0 && (
        <Notice tone="warn">
          {t(
            `ファイルにないお客さまが ${figure(missing.count)} 件あります（削除しません）: ${ids}`,
            `${figure(missing.count)} customer(s) are missing from the file, and are kept: ${ids}`,
          )}
        </Notice>
      )}
      <Faults label={t('注意', 'Notice')} faults={besidesIgnored(notices, unknownHeaders)} />
    </>
  );
}

function outcomeColumns({ kind, outcomes }: ImportReport): Column<ImportOutcome>[] {
  const ifAny = (
    key: keyof ImportOutcome,
    column: Column<ImportOutcome>,
  ): Column<ImportOutcome>[] =>
    outcomes.first.some((outcome) => outcome[key] !== undefined) ? [column] : [];
  return [
    [t('対象', 'What'), ({ subject }) => keyWords(kind === 'tariff' ? 'tariffs' : kind, subject)],
    ...ifAny('name', [t('氏名', 'Name'), ({ name }) => name, 'unbroken']),
    ...ifAny('readings', [t('指針', 'Reading'), ({ readings }) => readings?.join(' / '), 'figure']),
    ...ifAny('usage', [t('使用量', 'Usage'), ({ usage }) => usage && volume(usage), 'figure']),
    ...ifAny('date', [t('日付', 'Date'), ({ date }) => date && longDay(date), 'unbroken']),
    ...ifAny('yen', [t('金額', 'Amount'), (row) => row.yen && yen(row.yen), 'figure']),
    [t('結果', 'Result'), ({ result }) => say(RESULTS[result])],
    ...ifAny('changes', [t('内容', 'Changes'), changesOf]),
  ];
}

/** The first rows, one by one. */
export function Outcomes(report: ImportReport): JSX.Element | null {
  const { outcomes, faults } = report;
  if (faults.count > 0 || outcomes.count === 0) return null;
  const revisions = outcomes.first.flatMap(({ revision }) => revision ?? []);
  return (
    <>
      {revisions.length > 0 ? (
        <Revisions revisions={revisions} />
      ) : (
        <Table
          label={t('取り込む内容', 'What will change')}
          rows={outcomes.first}
          columns={outcomeColumns(report)}
        />
      )}
      <Rest {...outcomes} />
    </>
  );
}
