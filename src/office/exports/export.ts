import { addMonths } from '../../core/calendar.ts';
import { Decimal } from '../../core/decimal.ts';
import { invalid, Problem } from '../../core/problem.ts';
import { emptySample } from '../../core/sample.ts';
import { joined, text } from '../../core/text.ts';
import { EXPORT_COLUMNS } from '../../protocol/export-columns.ts';
import type { ExportSpec, ExportTally } from '../../protocol/exports.ts';
import { isExtraKey } from '../../reading/facts/extras.ts';
import { batchLinePages, findBatch } from '../batches/lines.ts';
import type { Db } from '../db/database.ts';
import type { Progress } from '../db/long-work.ts';
import type { Office } from '../db/office.ts';
import type { ExportRow } from '../formats/export-row.ts';
import { TextFile, type TextForm } from '../formats/text-file.ts';
import { xlsxFile } from '../formats/xlsx-file.ts';
import { loadMasterData } from '../master-data/store.ts';
import { scheduleOf } from '../routes/rounds.ts';
import { WHOLE } from '../supply-points/history.ts';
import { pointPages } from '../supply-points/read.ts';
import { catchUp } from '../upgrade/catch-up.ts';
import { withAccountCells } from './account-cells.ts';
import { balanceRows, paymentRows } from './account-rows.ts';
import {
  extraColumnsOf,
  needsDetails,
  withDetails,
  withDetailsOfLines,
} from './customer-details.ts';
import { columnsOfLayout, findLayout } from './layouts.ts';
import { readerRows, summaryRows, withStamps } from './report-rows.ts';
import { billRow, rowsOf } from './rows.ts';
import { rowsInWords } from './words.ts';

export function emptyTally(): ExportTally {
  return { rows: 0, totals: {}, unbilled: 0, faults: emptySample(), replaced: emptySample() };
}

function checkSpec(spec: ExportSpec): void {
  const { dataset, month, batch, format = 'csv', encoding, layout } = spec;
  if (spec.values === 'words' && (format === 'jsonl' || layout !== undefined)) {
    throw invalid(
      '値を言葉で書けるのは、レイアウトを使わない CSV と Excel だけです',
      'values in words go with .xlsx, or CSV without a layout',
    );
  }
  if (spec.route !== undefined && dataset !== 'meters') {
    throw invalid('検針区を指定できるのはメーターの一覧だけです', 'a route goes with meters alone');
  }
  if (batch !== undefined && (dataset !== 'bills' || month !== undefined)) {
    throw invalid(
      '請求回を指定できるのは、月を指定しない料金の書き出しだけです',
      'a batch goes with bills alone, and not with a month',
    );
  }
  if (month !== undefined && dataset === 'customers') {
    throw invalid('お客さま一覧に月は指定できません', 'customers cannot be exported by month');
  }
  if (format !== 'csv' && (encoding === 'cp932' || layout !== undefined)) {
    throw invalid(
      'Shift_JIS とレイアウトは CSV でだけ使えます',
      'CP932 and layouts go with CSV alone',
    );
  }
}

async function textFormOf(db: Db, spec: ExportSpec): Promise<TextForm> {
  const replaceUnencodable = spec.unencodable === 'geta';
  if (spec.layout === undefined) {
    const title = spec.headers === 'ja' ? 'ja' : 'key';
    return {
      columns: [
        ...EXPORT_COLUMNS[spec.dataset].map((column) => ({ ...column, title: column[title] })),
        ...(await extraColumnsOf(db, spec.dataset)),
      ],
      fixedWidth: false,
      encoding: spec.encoding ?? 'utf8',
      header: true,
      byteOrderMark: true,
      dateForm: 'YYYY-MM-DD',
      guardIds: spec.ids === 'excel',
      replaceUnencodable,
    };
  }
  const layout = await findLayout(db, spec.layout);
  if (layout.dataset !== spec.dataset) {
    throw invalid(
      `このレイアウトは ${layout.dataset} 用です`,
      `this layout is for ${layout.dataset}`,
    );
  }
  return {
    ...layout,
    columns: columnsOfLayout(layout),
    fixedWidth: layout.form === 'fixed',
    byteOrderMark: false,
    guardIds: false,
    replaceUnencodable,
  };
}

export async function* rowPages(
  office: Office,
  db: Db,
  spec: ExportSpec,
  tally: ExportTally,
): AsyncGenerator<ExportRow[]> {
  const hasDetails = spec.layout !== undefined && needsDetails(await findLayout(db, spec.layout));
  if (spec.route !== undefined) await scheduleOf(db, spec.route);
  if (spec.batch !== undefined) {
    const batch = String(spec.batch);
    for await (const lines of batchLinePages(db, spec.batch)) {
      const rows = lines.map((line) => billRow(line, { batch, line_kind: line.kind }));
      yield hasDetails ? await withDetailsOfLines(db, rows, lines) : rows;
    }
    return;
  }
  const { dataset } = spec;
  if (dataset === 'summary') return yield* summaryRows(office, db, spec.month);
  if (dataset === 'balances') return yield* balanceRows(office, db, spec.month);
  if (dataset === 'payments') return yield* paymentRows(db, spec.month);
  if (dataset === 'readers') return yield await readerRows(db, spec.month);
  const { rates, limits } = await loadMasterData(office, db);
  const onUnbilled = (): void => void (tally.unbilled += 1);
  const context = {
    rates,
    limits,
    month: spec.month,
    today: office.today(),
    withSteps: spec.format === 'jsonl',
    onUnbilled,
  };
  for await (const points of pointPages(
    db,
    spec.month ? `${addMonths(spec.month, -1)}-01` : WHOLE,
    spec.route,
  )) {
    const page = points.flatMap((point) => {
      const rows = rowsOf(dataset, point, context);
      return hasDetails ? withDetails(rows, point) : rows;
    });
    if (dataset === 'customers') yield await withAccountCells(db, page, spec);
    else yield dataset === 'readings' ? await withStamps(db, page, points) : page;
  }
}

export function addUp(tally: ExportTally, { dataset }: ExportSpec, rows: ExportRow[]): void {
  tally.rows += rows.length;
  for (const { key } of EXPORT_COLUMNS[dataset].filter(({ type }) => type === 'sum')) {
    let total = new Decimal(tally.totals[key] ?? 0);
    for (const { cells } of rows) total = total.plus(cells[key] ?? 0);
    tally.totals[key] = total.toFixed();
  }
}

function jsonLine({ cells, json }: ExportRow, { columns }: TextForm): string {
  const filled = (): object =>
    Object.fromEntries(
      columns.map(({ key, title }) => [isExtraKey(key) ? title : key, cells[key] ?? '']),
    );
  return `${JSON.stringify(json ?? filled())}\n`;
}

async function* fileOf(
  office: Office,
  db: Db,
  spec: ExportSpec,
  tally: ExportTally,
  progress?: Progress,
): AsyncGenerator<Buffer> {
  const form = await textFormOf(db, spec);
  const asAsked = await rowsInWords(office, db, spec);
  const pages = (async function* (): AsyncGenerator<ExportRow[]> {
    for await (const rows of rowPages(office, db, spec, tally)) {
      addUp(tally, spec, rows);
      await progress?.(tally.rows);
      yield asAsked(rows);
    }
  })();

  if (spec.format === 'xlsx') return yield* xlsxFile(form.columns, pages);
  if (spec.format === 'jsonl') {
    for await (const rows of pages) {
      yield Buffer.from(rows.map((row) => jsonLine(row, form)).join(''));
    }
    return;
  }
  const file = new TextFile(form, tally);
  yield file.start();
  for await (const rows of pages) yield file.rows(rows);
}

async function rehearse(
  office: Office,
  db: Db,
  spec: ExportSpec,
  progress?: Progress,
): Promise<ExportTally> {
  const tally = emptyTally();
  const chunks = fileOf(office, db, spec, tally, progress);
  while (!(await chunks.next()).done);
  return tally;
}

/** The totals of an export, and what its file could not hold, without writing it. */
export async function checkExport(
  office: Office,
  spec: ExportSpec,
  progress?: Progress,
): Promise<ExportTally> {
  checkSpec(spec);
  await catchUp(office);
  return office.withSnapshot((db) => rehearse(office, db, spec, progress));
}

/** Streams one consistent view. Anything that would spoil the file is refused before its first byte. */
export async function* exportFile(
  office: Office,
  spec: ExportSpec,
  tally = emptyTally(),
  progress?: Progress,
): AsyncGenerator<Buffer> {
  checkSpec(spec);
  await catchUp(office);
  const { db, release } = await office.database.snapshot();
  try {
    if (spec.batch !== undefined) await findBatch(db, spec.batch);
    if (spec.route !== undefined) await scheduleOf(db, spec.route);
    const { encoding, fixedWidth } = await textFormOf(db, spec);
    const { faults } =
      encoding === 'cp932' || fixedWidth ? await rehearse(office, db, spec, progress) : tally;
    if (faults.count > 0) {
      const heading = text(
        `書き出せない値が ${faults.count} 件あります`,
        `${faults.count} value(s) cannot be written in this form`,
      );
      throw new Problem('invalid-request', joined([heading, ...faults.first]));
    }
    yield* fileOf(office, db, spec, tally, progress);
  } finally {
    await release();
  }
}
