import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import type {
  FileFault,
  ImportKind,
  ImportOptions,
  ImportOutcome,
  ImportReport,
} from '../../protocol/imports.ts';
import { postBatches } from '../accounts/post-batches.ts';
import { record, type Actor, type Change } from '../audit/record.ts';
import { stored } from '../db/database.ts';
import { lastBatchNumber } from '../db/last-batch.ts';
import { isPassing } from '../db/isolate.ts';
import { letOthersWrite, type Progress } from '../db/long-work.ts';
import type { Office } from '../db/office.ts';
import type { Tables } from '../db/tables.ts';
import { changePoints, type PointWriter } from '../supply-points/writer.ts';
import {
  closeImport,
  failureOf,
  faultsOfImport,
  FaultyRow,
  markFailed,
  outdateFailed,
  reopenFailed,
  type RowFailure,
} from './failed.ts';
import { rememberHeaders, type HeaderMapping } from './headers.ts';
import type { Planning } from './importer.ts';
import { IMPORTERS } from './kinds.ts';
import { rememberPlanNames, type PlanNames } from './plan-names.ts';
import {
  auditSubject,
  dropStaged,
  groupsOf,
  nextRows,
  ROWS_PER_STEP,
  type StagedRow,
} from './staging.ts';

export interface StagedReport {
  counts: ImportReport['counts'];
  mapping: HeaderMapping;
  /** Absent from an import that release 1 staged. */
  options?: ImportOptions;
  plans?: PlanNames;
  /** A later batch closes bills that the preview took to be open. */
  lastBatch?: number;
}

function auditOf({ subject, changes = [] }: ImportOutcome): Change {
  const side = (which: 'before' | 'after'): object =>
    Object.fromEntries(changes.map((change) => [change.field, change[which]]));
  return { action: 'import-change', subject, before: side('before'), after: side('after') };
}

/** Applies and unstages all of the rows, or throws. */
async function applyRows(
  writer: PointWriter,
  { id, kind, who, report }: Tables['imports'],
  rows: StagedRow[],
): Promise<void> {
  const groups = groupsOf(rows);
  const faults: FileFault[] = [];
  const planning: Planning = {
    writer,
    isApplying: true,
    options: stored<StagedReport>(report).options ?? {},
    fault: (fault) => faults.push(fault),
    notice: () => {},
    billChanged: () => {},
  };
  const outcomes = await IMPORTERS[kind as ImportKind].plan(groups, planning);
  // The office has changed since the preview, which had no faults.
  if (faults[0]) throw new FaultyRow(faults[0]);
  const changes = outcomes.filter((outcome) => outcome.changes).map(auditOf);
  await record({ office: writer.office, who }, writer.db, ...changes);
  await dropStaged(writer.db, id, groups);
}

interface Step {
  /** Those of the rows that it tried. None at the end. */
  keys: string[];
  failure?: RowFailure;
}

/** One transaction. A fault of the database is thrown, and leaves the rows waiting. */
async function tryStep(
  office: Office,
  committed: Tables['imports'],
  after: string | undefined,
  size: number,
): Promise<Step> {
  let keys: string[] = [];
  try {
    await changePoints(office, [], async (writer) => {
      await office.database.lock(writer.db, 'import');
      const rows = await nextRows(writer.db, committed.id, after, size);
      keys = [...new Set(rows.map(({ key }) => key))];
      await (rows.length > 0
        ? applyRows(writer, committed, rows)
        : closeImport(writer.db, committed.id));
    });
    return { keys };
  } catch (error) {
    if (keys.length === 0 || isPassing(error)) throw error;
    return { keys, failure: failureOf(error) };
  }
}

/** A step that fails is halved until one key's rows fail alone. Those are kept, and the rest go on. */
async function carryThrough(
  office: Office,
  committed: Tables['imports'],
  progress: Progress | undefined,
  deadline: number,
): Promise<void> {
  let after: string | undefined;
  let size = ROWS_PER_STEP;
  let done = 0;
  while (office.world.now() < deadline) {
    const { keys, failure } = await tryStep(office, committed, after, size);
    if (keys.length === 0) return;
    if (failure && keys.length > 1) {
      size = Math.floor(keys.length / 2);
    } else {
      after = keys.at(-1) as string;
      if (failure) await markFailed(office.db, committed.id, after, failure);
      else size = Math.min(size * 2, ROWS_PER_STEP);
      await progress?.((done += keys.length));
    }
    await letOthersWrite();
  }
}

/**
 * Carries every committed import through to its end. Whatever reads the whole office calls this
 * first, so an import that a crash cut short is finished, never seen half done. Returns the
 * rows that could not be applied, which are also kept for a clerk.
 */
export async function finishImports(
  office: Office,
  progress?: Progress,
  deadline = Infinity,
): Promise<FileFault[]> {
  const committed = await office.db
    .selectFrom('imports')
    .selectAll()
    .where('state', '=', 'committed')
    .orderBy('at')
    .execute();
  const faults: FileFault[][] = [];
  for (const each of committed) {
    await carryThrough(office, each, progress, deadline);
    faults.push(await faultsOfImport(office.db, each.id));
  }
  return faults.flat();
}

/** One small commit decides the import; its rows then go in by short transactions. */
export async function applyImport(
  actor: Actor,
  id: string,
  progress?: Progress,
): Promise<FileFault[]> {
  await actor.office.transaction(async (trx) => {
    const row = await trx
      .updateTable('imports')
      .set({ state: 'committed', who: actor.who })
      .where('id', '=', id)
      .where('state', '=', 'previewed')
      .returning(['kind', 'report'])
      .executeTakeFirst();
    if (!row) {
      throw new Problem(
        'not-found',
        text(
          'この取込は実行済みか期限切れです。ファイルを選び直してください',
          'this import is done or has expired; choose the file again',
        ),
      );
    }
    const { counts, mapping, plans = {}, lastBatch } = stored<StagedReport>(row.report);
    if (lastBatch !== undefined && lastBatch !== (await lastBatchNumber(trx))) {
      throw new Problem(
        'conflict',
        text(
          '内容を確かめた後に請求が確定されたので、取り込んでいません。ファイルを選び直して、もう一度確かめてください',
          'a batch was issued after this preview, so nothing was imported; choose the file again',
        ),
      );
    }
    await outdateFailed(trx, row.kind as ImportKind);
    await rememberHeaders(trx, row.kind as ImportKind, mapping);
    await rememberPlanNames(trx, plans);
    await record(actor, trx, { action: 'import', subject: auditSubject(row), after: counts });
  });
  await finishImports(actor.office, progress);
  // The file may have switched accounts on.
  await postBatches(actor.office);
  return faultsOfImport(actor.office.db, id);
}

/** Tries the failed rows of an import again. Returns those that still fail. */
export async function retryImport(
  actor: Actor,
  id: string,
  progress?: Progress,
): Promise<FileFault[]> {
  await reopenFailed(actor, id);
  await finishImports(actor.office, progress);
  return faultsOfImport(actor.office.db, id);
}
