import { Argument, InvalidArgumentError, type Command } from 'commander';
import type { RateData } from '../billing/rates/rates.ts';
import type { Tariff } from '../billing/tariff/format.ts';
import type { Revision } from '../billing/tariff/revision.ts';
import type { Sample } from '../core/sample.ts';
import { joined, prefixed } from '../core/text.ts';
import type { Actor } from '../office/audit/record.ts';
import { applyImport } from '../office/imports/apply.ts';
import type { HeaderMapping } from '../office/imports/headers.ts';
import type { PlanNames } from '../office/imports/plan-names.ts';
import { previewImport } from '../office/imports/preview.ts';
import { discardImport } from '../office/imports/staging.ts';
import { loadMasterData } from '../office/master-data/store.ts';
import {
  describeChangedBills,
  describeFileFault,
  IMPORT_KINDS,
  type ChangedBills,
  type FileFault,
  type ImportKind,
  type ImportOptions,
  type ImportReport,
} from '../protocol/imports.ts';
import { pricesInWords, typicalChange } from '../ui/components/revision-wording.ts';
import { dayOption } from './arguments.ts';
import { asActor, withOfficeOptions, type OfficeOptions } from './office-options.ts';
import { showProgress } from './progress.ts';
import { BAD_INPUT, example, print, printable, readUserFile, t, tell } from './terminal.ts';

interface ImportFlags extends OfficeOptions, ImportOptions {
  dryRun?: boolean;
  map?: HeaderMapping;
  plan?: PlanNames;
  sheet?: string;
}

function mapOption(pair: string, earlier: HeaderMapping = {}): HeaderMapping {
  const [, header, column] = /^(.+)=(\w*)$/.exec(pair) ?? [];
  if (header !== undefined && column !== undefined) return { ...earlier, [header]: column };
  throw new InvalidArgumentError(
    t('見出し=項目 の形で指定してください。', 'Write it as HEADER=column.'),
  );
}

function planOption(pair: string, earlier: PlanNames = {}): PlanNames {
  const [, name, id] = /^(.+)=([\w-]+)$/.exec(pair) ?? [];
  if (name !== undefined && id !== undefined) return { ...earlier, [name]: id };
  throw new InvalidArgumentError(t('名前=プラン の形で指定してください。', 'Write it as NAME=ID.'));
}

async function printRevision(revision: Revision, data: RateData): Promise<void> {
  const inWords = (edition?: Tariff): string => {
    const { ja, en } = joined(edition ? pricesInWords(edition) : [], '; ');
    return t(ja, en) || '—';
  };
  const { id, name } = revision.after;
  const { usage, before = '—', after = '—' } = typicalChange(revision, data);
  await print(printable(`${id} ${name}: ${inWords(revision.before)} → ${inWords(revision.after)}`));
  await print(
    t(
      `  ${usage} m³ の料金（調整前）: ${before} → ${after}`,
      `  a bill for ${usage} m³, unadjusted: ${before} → ${after}`,
    ),
  );
}

function tellAll(path: string, { first, count }: Sample<FileFault>): void {
  for (const fault of first) tell(prefixed(path, describeFileFault(fault)));
  const more = count - first.length;
  if (more > 0) tell(t(`ほか ${more} 件`, `and ${more} more`));
}

function summary({ counts: { added, changed, unchanged, review }, yen }: ImportReport): string {
  const total = yen === undefined ? '' : t(`（合計 ${yen} 円）`, ` (${yen} yen in all)`);
  const counts = t(
    `追加 ${added}、変更 ${changed}、変更なし ${unchanged}、要確認 ${review}`,
    `${added} added, ${changed} changed, ${unchanged} unchanged, ${review} for review`,
  );
  return counts + total;
}

function mappingInWords({ fileColumns }: ImportReport): string[] {
  return fileColumns.map(({ title, key, samples }) =>
    printable(`${title} → ${key || t('（使わない）', '(ignored)')}: ${samples.join(' / ')}`),
  );
}

async function printBillChanges(bills: ChangedBills): Promise<void> {
  if (bills.count === 0) return;
  const { ja, en } = describeChangedBills(bills);
  await print(t(ja, en));
  for (const { customerId, from, to, before, after = t('保留', 'held') } of bills.first) {
    await print(printable(`${customerId} ${from}〜${to}: ${before} → ${after}`));
  }
  const more = bills.count - bills.first.length;
  if (more > 0) await print(t(`ほか ${more} 件`, `and ${more} more`));
}

async function importFile(
  actor: Actor,
  kind: ImportKind,
  path: string,
  options: ImportFlags,
): Promise<void> {
  const progress = showProgress(t('確認中', 'checking'));
  const report = await previewImport(actor, kind, await readUserFile(path), {
    mapping: options.map,
    sheet: options.sheet,
    bill: options.bill,
    force: options.force,
    like: options.like,
    from: options.from,
    plans: options.plan,
    progress,
  });
  tellAll(path, report.notices);
  tellAll(path, report.faults);
  if (report.faults.count > 0) {
    process.exitCode = BAD_INPUT;
    if (report.faults.first.every(({ canForce }) => canForce)) {
      tell(
        t(
          '値が正しければ、--force を付けると取り込めます。',
          'If the figures are right, --force takes them.',
        ),
      );
    }
    if (report.faults.first.some(({ unknownPlan }) => unknownPlan !== undefined)) {
      tell(
        t(
          'ないプランは、事務所画面の「料金プラン」か import tariff で作るか、--plan 名前=プラン で読み替えます。',
          'Create a missing plan in the console or with "import tariff", or map it with --plan NAME=ID.',
        ),
      );
    }
    if (report.sheets.length > 1 && options.sheet === undefined) {
      tell(t('--sheet 名前 で、シートを一つ選べます。', '--sheet NAME reads one sheet alone.'));
    }
    if (report.columns.some(({ isRequired, isFound }) => isRequired && !isFound)) {
      for (const line of mappingInWords(report)) tell(line);
      tell(
        t('見出しは --map 見出し=項目 で対応づけます。', 'Map a header with --map HEADER=column.'),
      );
    }
    return tell(t('何も取り込んでいません。', 'Nothing was imported.'));
  }
  const { count, first } = report.missing;
  if (count > 0) {
    const ids = first.join(', ') + (count > first.length ? ', …' : '');
    tell(
      t(
        `ファイルにないお客さま ${count} 件（削除しません）: ${ids}`,
        `${count} customer(s) missing from the file, and kept: ${ids}`,
      ),
    );
  }
  await printBillChanges(report.billChanges);
  if (options.dryRun) {
    for (const line of mappingInWords(report)) tell(line);
    const { rates } = await loadMasterData(actor.office);
    for (const { subject, changes = [], revision } of report.outcomes.first) {
      if (revision) await printRevision(revision, rates.data);
      for (const { field, before, after } of revision ? [] : changes) {
        await print(printable(`${subject} ${field}: ${before} → ${after}`));
      }
    }
    await discardImport(actor.office.db, report.id);
    return print(`${summary(report)} ${t('（確認のみ）', '(dry run: nothing was stored)')}`);
  }
  const late = await applyImport(actor, report.id, showProgress(t('取込中', 'storing')));
  tellAll(path, { count: late.length, first: late });
  if (late.length > 0) process.exitCode = BAD_INPUT;
  await print(summary(report));
}

export function importCommand(program: Command): void {
  withOfficeOptions(program.command('import'))
    .description(
      t(
        'ファイルを取り込みます。誤りが一つでもあれば何も取り込みません',
        'import a file: all of it, or none if any row is faulty',
      ),
    )
    .addArgument(new Argument('<kind>', t('種類', 'what the file holds')).choices(IMPORT_KINDS))
    .argument(
      '<file>',
      t(
        'CSV・.xlsx（visits は JSON、tariff はどちらも）',
        'CSV or .xlsx; JSON for visits; either for tariff',
      ),
    )
    .option(
      '--dry-run',
      t('結果を示すだけで、取り込みません', 'say what would change, and store nothing'),
    )
    .option(
      '--bill',
      t(
        'readings の指針を、訪問した検針と同じように請求します',
        "bill a file of readings as a visit's are billed",
      ),
    )
    .option(
      '--force',
      t(
        '前後とかけ離れた価格なども、そのまま取り込みます',
        'take unlikely figures too, such as a price far from its neighbours',
      ),
    )
    .option(
      '--map <header=column>',
      t(
        '独自の見出しを項目に対応づけ、覚えます',
        'map a header of your own to a column, and remember it',
      ),
      mapOption,
    )
    .option(
      '--sheet <name>',
      t('ブックのこのシートだけを読みます', 'read only this sheet of a workbook'),
    )
    .option(
      '--like <id>',
      t(
        '料金表の価格以外を、このプランと同じにします',
        "the plan that gives all but a price sheet's prices",
      ),
    )
    .option(
      '--from <date>',
      t('料金表の実施日', "the first day of a price sheet's prices"),
      dayOption,
    )
    .option(
      '--plan <name=id>',
      t(
        'ファイルの中のプラン名を対応づけ、覚えます',
        "map a file's name for a plan to its id, and remember it",
      ),
      planOption,
    )
    .addHelpText('after', example('kenshin import customers customers.xlsx --dry-run'))
    .action((kind: ImportKind, path: string, options: ImportFlags) =>
      asActor(options, (actor) => importFile(actor, kind, path, options)),
    );
}
