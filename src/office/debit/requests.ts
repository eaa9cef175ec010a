import type { DebitAsked } from '../../accounts/entries.ts';
import { tallyOf } from '../../accounts/tally.ts';
import type { Day } from '../../core/calendar.ts';
import { invalid, Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import type { DebitPreview, DebitRequest } from '../../protocol/debit.ts';
import { lastPostedBatch } from '../accounts/issued.ts';
import { postBatches } from '../accounts/post-batches.ts';
import { accountSettings } from '../accounts/settings.ts';
import { addEntries, changeAccounts } from '../accounts/writer.ts';
import { record, type Actor } from '../audit/record.ts';
import type { Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import type { Office } from '../db/office.ts';
import { loadMasterData } from '../master-data/store.ts';
import { catchUp } from '../upgrade/catch-up.ts';
import { checkDebitDay } from './debit-day.ts';
import { planRequest, type Plan } from './plan.ts';
import {
  allRequests,
  changeDebits,
  entryIdOf,
  findRequest,
  linesOf,
  rowOf,
  updateRequest,
  type StoredLine,
  type StoredRequest,
} from './store.ts';

export interface Wanted {
  date: Day;
  collector?: string;
  preview?: string;
}

const ASKED_LISTED = 200;
const LEFT_OUT_LISTED = 1000;

const PAUSED = text(
  '復元後の確認が済むまで、振替依頼は作れません',
  'no debit can be requested until the restore is confirmed',
);
const STALE = text(
  '内容を確かめたあとで、残高か口座が変わりました。依頼は作っていません。もう一度確かめてください',
  'a balance or an account has changed since the preview, so no request was made; look again',
);

async function currentPlan(office: Office, { date, collector }: Wanted): Promise<Plan> {
  checkDebitDay(date, office.today());
  await catchUp(office);
  await postBatches(office);
  return office.withSnapshot((db) => planRequest(db, date, collector));
}

export async function previewDebit(office: Office, wanted: Wanted): Promise<DebitPreview> {
  const { collector, lines, leftOut, preview, asksEarlierBills, unissued } = await currentPlan(
    office,
    wanted,
  );
  const first = lines
    .slice(0, ASKED_LISTED)
    .map(({ point, customerId, name, amount }) => ({ point, customerId, name, amount }));
  return {
    preview,
    collector: collector.name,
    date: wanted.date,
    ...tallyOf(lines),
    asked: { count: lines.length, first },
    leftOut: { count: leftOut.length, first: leftOut.slice(0, LEFT_OUT_LISTED) },
    asksEarlierBills,
    unissued,
  };
}

async function checkMayRequest(office: Office, db: Db, { lines }: Plan): Promise<void> {
  if ((await loadMasterData(office, db)).paused) throw new Problem('paused', PAUSED);
  // Batches that are issued meanwhile reach no balance.
  if (!(await accountSettings(db))) {
    throw invalid('残高の管理を使っていません', 'accounts are switched off');
  }
  if (lines.length > 0) return;
  throw invalid(
    '振替を依頼するお客さまがいません',
    'there is nobody to debit, so no request was made',
  );
}

async function storeRequest(
  office: Office,
  trx: Db,
  plan: Plan,
  date: Day,
): Promise<StoredRequest> {
  const [last] = await allRequests(trx);
  const request: StoredRequest = {
    id: office.newId(),
    number: (last?.number ?? 0) + 1,
    collector: plan.collector.name,
    code: plan.collector.code,
    date,
    madeOn: office.today(),
    state: 'waiting',
    ...tallyOf(plan.lines),
  };
  const { id, number, state } = request;
  const body = JSON.stringify(request);
  const file = plan.file.toString('base64');
  await insertRows(trx, 'debit_requests', [{ id, number, state, body, file }]);
  return request;
}

async function storeLines(trx: Db, { id }: StoredRequest, plan: Plan): Promise<StoredLine[]> {
  const lines = plan.lines.map((each, line) => ({ ...each, request: id, line, result: null }));
  await insertRows(trx, 'debit_lines', lines.map(rowOf));
  return lines;
}

function askedEntries(lines: StoredLine[], date: Day, lastBatch: number): DebitAsked[] {
  return lines.map((line) => ({
    kind: 'debit-asked',
    id: entryIdOf(line, 'asked'),
    point: line.point,
    contract: line.contract,
    amount: line.amount,
    date,
    by: 'clerk',
    request: line.request,
    lastBatch,
  }));
}

/**
 * The request, its file and its entries are stored in one transaction. `beforeCommit` may write the
 * file out, and no request is made if it fails.
 */
export async function requestDebit(
  actor: Actor,
  wanted: Wanted,
  beforeCommit?: (file: Buffer) => Promise<void>,
): Promise<DebitRequest> {
  const { office } = actor;
  const { date } = wanted;
  const plan = await currentPlan(office, wanted);
  if ((wanted.preview ?? plan.preview) !== plan.preview) throw new Problem('conflict', STALE);
  await checkMayRequest(office, office.db, plan);
  const collector = plan.collector.name;

  return changeDebits(office, (trx) =>
    changeAccounts(office, trx, plan.lines, async (writer) => {
      // Only now can nobody else take a payment in these accounts, or ask for one.
      const { preview } = await planRequest(trx, date, collector);
      if (preview !== plan.preview) throw new Problem('conflict', STALE);
      const request = await storeRequest(office, trx, plan, date);
      const lines = await storeLines(trx, request, plan);
      for (const entry of askedEntries(lines, date, await lastPostedBatch(trx))) writer.add(entry);
      const after = { collector, date, lines: request.count, total: request.total };
      await record(actor, trx, { action: 'debit-request', subject: String(request.number), after });
      await beforeCommit?.(plan.file);
      return request;
    }),
  );
}

function checkWaiting({ number, state }: DebitRequest): void {
  if (state === 'waiting') return;
  const cause =
    state === 'answered'
      ? text(`第${number}回の依頼は、結果を取り込み済みです`, `request ${number} has been answered`)
      : text(`第${number}回の依頼は、取り下げ済みです`, `request ${number} was withdrawn`);
  throw new Problem('conflict', cause);
}

/** The same bytes as at first. Only while it waits, so that no finished file is sent again. */
export async function requestFileOf(actor: Actor, number: number): Promise<Buffer> {
  const { db } = actor.office;
  const request = await findRequest(db, number);
  checkWaiting(request);
  const { file } = await db
    .selectFrom('debit_requests')
    .select('file')
    .where('id', '=', request.id)
    .executeTakeFirstOrThrow();
  await record(actor, db, { action: 'debit-file', subject: String(number) });
  return Buffer.from(file, 'base64');
}

export function withdrawRequest(actor: Actor, number: number): Promise<void> {
  const { office } = actor;
  return changeDebits(office, async (trx) => {
    const request = await findRequest(trx, number);
    if (request.state === 'withdrawn') return;
    checkWaiting(request);
    const cancellations = (await linesOf(trx, request)).map((line) => ({
      kind: 'cancellation' as const,
      id: entryIdOf(line, 'withdrawn'),
      point: line.point,
      contract: line.contract,
      date: office.today(),
      by: 'clerk' as const,
      cancels: entryIdOf(line, 'asked'),
    }));
    await addEntries(office, trx, cancellations);
    await updateRequest(trx, { ...request, state: 'withdrawn' });
    await record(actor, trx, { action: 'debit-withdrawal', subject: String(number) });
  });
}
