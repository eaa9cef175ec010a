import * as v from 'valibot';
import { canonical } from '../../core/canonical.ts';
import { describeFaults, faultsOf } from '../../core/schema.ts';
import { text, type Text } from '../../core/text.ts';
import type { CashRecord } from '../../protocol/accounts.ts';
import { CashRecordSchema, claimsToBeCash } from '../../protocol/cash-records.ts';
import type { Envelope } from '../../protocol/sync.ts';
import { checksum } from '../../protocol/version.ts';
import { VisitSchema, type Visit } from '../../reading/facts/schema.ts';
import { upgradeFact } from '../../reading/facts/upgrade.ts';
import type { Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import { digestOf, type Office } from '../db/office.ts';
import type { Tables } from '../db/tables.ts';
import { RECENT } from '../supply-points/history.ts';
import type { PointWriter } from '../supply-points/writer.ts';
import { CashIntake, type SentCash } from './admit-cash.ts';
import { prepareToAdmit, type Admit, type SentVisit } from './admit.ts';

export interface Sender {
  store: string;
  /** Null for a rescue file. */
  device: string | null;
}

export type Arrival = Envelope & Sender;

const NOT_ITS_OWN = text(
  '記録の番号か作成者が合いません',
  'Its id or author is not what was claimed',
);

const COULD_NOT_APPLY = text(
  'この記録を台帳に反映できませんでした。内容を確かめて、手で入力してください',
  'The office could not apply this visit. Check what it says, and enter it by hand',
);

function hashOf(content: string): string {
  return digestOf(content).slice(0, 32);
}

export function receipt(
  office: Office,
  { store, device, id, seq }: Omit<Arrival, 'visit'>,
  content: string,
  problem?: Text,
  hash = hashOf(content),
): Tables['receipts'] {
  return {
    id,
    hash,
    store,
    seq,
    checksum: checksum(id),
    device,
    received_at: office.timestamp(),
    problem: problem ? JSON.stringify(problem) : null,
    body: problem ? content : null,
    dismissed: 0,
  };
}

/** Just one of these. */
type Examined = Partial<{ visit: Visit; cash: CashRecord; problem: Text }>;

export function examine({ id, visit }: Pick<Envelope, 'id' | 'visit'>): Examined {
  if (claimsToBeCash(visit)) {
    const cash = v.safeParse(CashRecordSchema, visit, { abortEarly: true });
    if (!cash.success) return { problem: describeFaults(faultsOf(cash.issues)) };
    return cash.output.id === id ? { cash: cash.output } : { problem: NOT_ITS_OWN };
  }
  const parsed = v.safeParse(VisitSchema, upgradeFact(visit), { abortEarly: true });
  if (!parsed.success) return { problem: describeFaults(faultsOf(parsed.issues)) };
  const isItsOwn = parsed.output.id === id && parsed.output.by === 'reader';
  return isItsOwn ? { visit: parsed.output } : { problem: NOT_ITS_OWN };
}

/** Each is a receipt's id followed by its hash. */
async function heldContents(db: Db, ids: string[]): Promise<Set<string>> {
  const receipts = await db
    .selectFrom('receipts')
    .select(['id', 'hash'])
    .where('id', 'in', ids)
    .execute();
  return new Set(receipts.map(({ id, hash }) => id + hash));
}

/** All their points are locked in one go, so that two uploads cannot wait on each other. */
export async function prepareForBoth(
  writer: PointWriter,
  visits: SentVisit[],
  cash: SentCash[],
): Promise<{ admit: Admit; cashIntake: CashIntake }> {
  const records = [...visits.map((sent) => sent.visit), ...cash.map((sent) => sent.cash)];
  const points = records.flatMap((record) => ('point' in record ? record.point : []));
  if (cash.length > 0) await writer.open(points, RECENT);
  const admit = await prepareToAdmit(writer, visits);
  const cashIntake = new CashIntake(writer);
  await cashIntake.open(cash);
  return { admit, cashIntake };
}

/** Stores each record once: as a fact or an entry, or as it came with what a clerk must be told. */
export async function storeVisits(writer: PointWriter, envelopes: Arrival[]): Promise<void> {
  if (envelopes.length === 0) return;
  const arrivals = envelopes.map((envelope) => ({ envelope, ...examine(envelope) }));
  const sent = arrivals.flatMap(({ visit, envelope }) =>
    visit ? { visit, device: envelope.device } : [],
  );
  const sentCash = arrivals.flatMap(({ cash, envelope }) =>
    cash ? { cash, device: envelope.device } : [],
  );
  const { admit, cashIntake } = await prepareForBoth(writer, sent, sentCash);
  const ids = envelopes.map(({ id }) => id);
  const contents = await heldContents(writer.db, ids);

  const receipts: Tables['receipts'][] = [];

  // Cash comes last, since it may be for a move-in of the same upload.
  const inOrder = arrivals.toSorted((a, b) => Number('cash' in a) - Number('cash' in b));
  for (const { envelope, visit, cash, problem } of inOrder) {
    const content = canonical(envelope.visit);
    const hash = hashOf(content);
    const idAndHash = envelope.id + hash;
    if (contents.has(idAndHash)) continue;
    contents.add(idAndHash);
    const { device } = envelope;
    let trouble = problem;
    if (visit) trouble = admit(visit);
    if (cash) trouble = await cashIntake.admit({ cash, device });
    receipts.push(receipt(writer.office, envelope, content, trouble, hash));
  }
  await cashIntake.save();
  await insertRows(writer.db, 'receipts', receipts, { ignore: true });
}

/** For a visit that made `storeVisits` fail. The next release tries it again. */
export async function storeAsUnusable(office: Office, arrival: Arrival): Promise<void> {
  const row = receipt(office, arrival, canonical(arrival.visit), COULD_NOT_APPLY);
  await insertRows(office.db, 'receipts', [row], { ignore: true });
}

export async function missingIds(db: Db, ids: string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const rows = await db.selectFrom('receipts').select('id').where('id', 'in', ids).execute();
  const held = new Set(rows.map(({ id }) => id));
  return ids.filter((id) => !held.has(id));
}
