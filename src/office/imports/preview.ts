import { sum } from '../../core/decimal.ts';
import { invalid, Problem } from '../../core/problem.ts';
import { addToSample, emptySample, type Sample } from '../../core/sample.ts';
import { text } from '../../core/text.ts';
import {
  sheetOfLine,
  type ChangedBills,
  type ImportKind,
  type ImportOptions,
  type ImportReport,
} from '../../protocol/imports.ts';
import type { SupplyPoint } from '../../reading/facts/schema.ts';
import { holderOf, ledgerOf } from '../../reading/ledger/ledger.ts';
import type { BillChange } from '../../reading/review/corrections.ts';
import type { Actor } from '../audit/record.ts';
import type { Db } from '../db/database.ts';
import { lastBatchNumber } from '../db/last-batch.ts';
import { letOthersWrite, type Progress } from '../db/long-work.ts';
import type { Office } from '../db/office.ts';
import type { FileLog } from '../formats/table.ts';
import { loadMasterData } from '../master-data/store.ts';
import { PointWriter } from '../supply-points/writer.ts';
import { finishImports, type StagedReport } from './apply.ts';
import { groupingInto } from './fault-groups.ts';
import { rememberedHeaders, withChoices, type HeaderMapping } from './headers.ts';
import type { Entry, Planning } from './importer.ts';
import { IMPORTERS } from './kinds.ts';
import {
  rememberedPlanNames,
  withOwnNamesFirst,
  withPlanNames,
  type PlanNames,
} from './plan-names.ts';
import {
  discardImport,
  lastKey,
  nextGroups,
  repeats,
  ROWS_PER_STEP,
  stageEntries,
} from './staging.ts';

const FAULTS_LISTED = 10_000;
const NOTICES_LISTED = 200;

export interface PreviewOptions extends ImportOptions {
  mapping?: HeaderMapping;
  plans?: PlanNames;
  /** The one sheet of a workbook to read. */
  sheet?: string;
  progress?: Progress;
}

function logInto(report: ImportReport, mapping: HeaderMapping, sheet?: string): FileLog {
  return {
    mapping,
    sheet,
    fault: groupingInto(report.faults, FAULTS_LISTED),
    notice: groupingInto(report.notices, NOTICES_LISTED),
    headers: (headers) => Object.assign(report, headers),
    sheets: (sheets) => (report.sheets = sheets),
  };
}

function nameSheets({ faults, notices, sheets }: ImportReport): void {
  for (const fault of [...faults.first, ...notices.first]) {
    const sheet = sheets[sheetOfLine(fault.line ?? 0) - 1];
    if (sheet) fault.sheet = sheet.name;
  }
}

async function stage(
  office: Office,
  report: ImportReport,
  entries: AsyncIterable<Entry<unknown>>,
  progress?: Progress,
): Promise<number> {
  const waiting: Entry<unknown>[] = [];
  let count = 0;
  for await (const entry of entries) {
    count += 1;
    if (waiting.push(entry) < ROWS_PER_STEP) continue;
    await stageEntries(office.db, report.id, waiting.splice(0));
    await progress?.(count);
    await letOthersWrite();
  }
  await stageEntries(office.db, report.id, waiting);
  return count;
}

function noteBillChanges(bills: ChangedBills, point: SupplyPoint, changes: BillChange[]): void {
  if (changes.length === 0) return;
  const ledger = ledgerOf(point.facts);
  for (const { contract, from, to, totalBefore: before, totalAfter: after } of changes) {
    const { customerId } = holderOf(ledger, contract);
    addToSample(bills, { customerId, from, to, before, after });
    if (after === undefined) bills.held = (bills.held ?? 0) + 1;
    else bills.difference = sum([bills.difference, after]).minus(before).toFixed();
  }
}

async function rehearse(
  office: Office,
  report: ImportReport,
  log: FileLog,
  options: ImportOptions,
  progress?: Progress,
): Promise<void> {
  const { id, kind } = report;
  let done = 0;
  let groups = await nextGroups(office.db, id);
  for (; groups.length > 0; groups = await nextGroups(office.db, id, lastKey(groups))) {
    const writer = new PointWriter(office, office.db);
    const planning: Planning = {
      ...log,
      writer,
      isApplying: false,
      options,
      billChanged: (point, changes) => noteBillChanges(report.billChanges, point, changes),
    };
    for (const outcome of await IMPORTERS[kind].plan(groups, planning)) {
      report.counts[outcome.result] += 1;
      if (outcome.yen) report.yen = sum([report.yen ?? '0', outcome.yen]).toFixed();
      if (outcome.result !== 'unchanged') addToSample(report.outcomes, outcome);
    }
    for (const point of writer.points.values()) {
      planning.billChanged(point, writer.billsChanged(point));
    }
    await progress?.((done += groups.length));
    await letOthersWrite();
  }
}

async function customersMissing(db: Db, id: string): Promise<Sample<string>> {
  const missing = db
    .selectFrom('points')
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom('import_rows')
            .select('line')
            .where('import', '=', id)
            .whereRef('key', '=', 'points.customer_id'),
        ),
      ),
    );
  const { count } = await missing
    .select(({ fn }) => fn.countAll().as('count'))
    .executeTakeFirstOrThrow();
  const first = Number(count) > 0 ? await missing.select('customer_id').limit(200).execute() : [];
  return { count: Number(count), first: first.map((row) => row.customer_id).sort() };
}

/** Reads a file and says what importing it would do. With no faults, it stays staged for `applyImport`. */
export async function previewImport(
  { office, who }: Actor,
  kind: ImportKind,
  bytes: Buffer,
  { mapping: added, plans = {}, sheet, progress, ...options }: PreviewOptions = {},
): Promise<ImportReport> {
  const { db } = office;
  if (options.bill && kind !== 'readings') {
    throw invalid(
      '請求の対象にできるのは検針のファイルだけです',
      'only a file of readings can be imported to be billed',
    );
  }
  if ((options.like ?? options.from) !== undefined && kind !== 'tariff') {
    throw invalid(
      '--like と --from は料金表にだけ使えます',
      '--like and --from are only for a price sheet',
    );
  }
  await finishImports(office);
  const known = withOwnNamesFirst(await loadMasterData(office));
  // Refuses a name that is mapped to no plan.
  Object.values(plans).forEach((plan) => known.edition(plan));
  const rates = withPlanNames(known, { ...(await rememberedPlanNames(db)), ...plans });
  const id = office.newId();
  const lastBatch = await lastBatchNumber(db);
  const report: ImportReport = {
    id,
    kind,
    counts: { added: 0, changed: 0, review: 0, unchanged: 0 },
    outcomes: emptySample(),
    faults: emptySample(),
    notices: emptySample(),
    billChanges: { ...emptySample(), difference: '0' },
    missing: emptySample(),
    unknownHeaders: [],
    columns: [],
    fileColumns: [],
    keepsExtras: false,
    sheets: [],
  };
  const mapping = withChoices(await rememberedHeaders(db, kind), added);
  const log = logInto(report, mapping, sheet);
  await db
    .insertInto('imports')
    .values({ id, kind, state: 'reading', who, at: office.timestamp(), report: '{}' })
    .execute();

  try {
    const rows = await stage(
      office,
      report,
      IMPORTERS[kind].read(bytes, log, rates, options),
      progress,
    );
    if (rows === 0 && report.faults.count === 0) {
      log.fault({ cause: text('取り込む行がありません', 'the file has no rows to import') });
    }
    (await repeats(db, id, IMPORTERS[kind].uniqueColumn)).forEach(log.fault);
    await rehearse(office, report, log, options, progress);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    log.fault({ cause: error.text });
  }
  nameSheets(report);
  for (const { first } of [report.faults, report.notices]) {
    first.sort((a, b) => (a.line ?? Infinity) - (b.line ?? Infinity));
  }
  if (report.faults.count > 0) {
    await discardImport(db, id);
    return report;
  }
  if (kind === 'customers') report.missing = await customersMissing(db, id);
  const staged: StagedReport = { counts: report.counts, mapping, options, plans, lastBatch };
  await db
    .updateTable('imports')
    .set({ state: 'previewed', report: JSON.stringify(staged) })
    .where('id', '=', id)
    .execute();
  return report;
}
