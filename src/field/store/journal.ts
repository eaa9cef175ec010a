// What this tablet saved. Nothing leaves it until the office has held it for 90 days.
import { unwrap } from 'idb';
import { DAY_MS } from '../../core/calendar.ts';
import type { Digest } from '../../protocol/sync.ts';
import { checksum } from '../../protocol/version.ts';
import type { Visit } from '../../reading/facts/schema.ts';
import { upgradeFact } from '../../reading/facts/upgrade.ts';
import type { StopSummary } from '../../reading/route/stop-summary.ts';
import type { Lane, Meta, Numbered, Schema } from './database.ts';
import {
  getMeta,
  putMeta,
  type ReadTransaction,
  type Store,
  type WriteTransaction,
} from './store.ts';

const KEEP_SENT_MS = 90 * DAY_MS;

export interface Photo {
  id: string;
  /** In base64. */
  jpeg: string;
}

export interface Saving {
  route: string;
  visit: Visit;
  /** The stop's summary with the visit in it. */
  summary: StopSummary;
  photos?: Photo[];
}

export function saveVisit(
  store: Store,
  { route, visit, summary, photos = [] }: Saving,
): Promise<unknown> {
  const savedAt = store.world.now();
  const entries: Schema['journal']['value'][] = [
    { id: visit.id, savedAt, waiting: 'visit', visit },
    ...photos.map(({ id, jpeg }) => {
      return { id, savedAt, waiting: 'photo' as const, photo: { point: visit.point, jpeg } };
    }),
  ];
  const card: Schema['cards']['value'] = { route, card: summary, own: true };
  return store.write(['journal', 'cards'], async (wrapped) => {
    // A promise for each write would add a fifth to the wait, and only a failure needs hearing.
    const tx = unwrap(wrapped);
    const writes = [
      ...entries.map((entry) => tx.objectStore('journal').add(entry)),
      tx.objectStore('cards').put(card, [route, summary.id]),
    ];
    // Without this, the commit waits for each write's answer to come back first.
    tx.commit?.();
    await new Promise((resolve, reject) => {
      for (const write of writes) write.onerror = () => reject(write.error);
      wrapped.done.then(resolve, reject);
    });
  });
}

export async function ownVisits(tx: ReadTransaction, point: string): Promise<Visit[]> {
  const entries = await tx.objectStore('journal').index('point').getAll(point);
  return entries.flatMap((entry) =>
    'visit' in entry && !entry.isCash ? upgradeFact(entry.visit) : [],
  );
}

/** The outbox, oldest first. */
export function waitingSeqs(store: Store, lane: Lane): Promise<number[]> {
  return store.read(['journal'], (tx) =>
    tx.objectStore('journal').index('waiting').getAllKeys(lane),
  );
}

/** Numbers that follow each other as one range, since a request costs more than an entry. */
function rangesOf(seqs: number[]): IDBKeyRange[] {
  const firsts = seqs.filter((seq, index) => seqs[index - 1] !== seq - 1);
  const lasts = seqs.filter((seq, index) => seqs[index + 1] !== seq + 1);
  return firsts.map((first, index) => IDBKeyRange.bound(first, lasts[index]));
}

export function entriesAt(store: Store, seqs: number[]): Promise<Numbered[]> {
  return store.read(['journal'], async (tx) => {
    const journal = tx.objectStore('journal');
    const runs = await Promise.all(rangesOf(seqs).map((range) => journal.getAll(range)));
    return runs.flat() as Numbered[];
  });
}

export interface Unsent {
  visits: number;
  photos: number;
  oldest: number | undefined;
}

export function countUnsent(store: Store): Promise<Unsent> {
  return store.read(['journal'], async (tx) => {
    const waiting = tx.objectStore('journal').index('waiting');
    const [visits, photos, first] = await Promise.all([
      waiting.count('visit'),
      waiting.count('photo'),
      waiting.get('visit'),
    ]);
    return { visits, photos, oldest: first?.savedAt };
  });
}

export async function sentDigest(tx: ReadTransaction): Promise<Meta['sent']> {
  return (await getMeta(tx, 'sent')) ?? { fromSeq: 0, count: 0, sum: 0 };
}

async function shiftDigest(
  tx: WriteTransaction,
  entries: Numbered[],
  sign: 1 | -1,
  fromSeq?: number,
): Promise<void> {
  const sent = await sentDigest(tx);
  await putMeta(tx, 'sent', {
    fromSeq: fromSeq ?? sent.fromSeq,
    count: sent.count + sign * entries.length,
    sum: entries.reduce((sum, { id }) => sum + sign * checksum(id), sent.sum),
  });
}

/** Losing this write only means sending again, so it need not wait for the disk. */
export function markSent(store: Store, entries: Numbered[], sentAt: number): Promise<unknown> {
  return store.write(
    ['journal', 'meta'],
    (tx) => {
      // With no promise for each write. One that fails takes the transaction with it.
      const journal = unwrap(tx).objectStore('journal');
      for (const { waiting, ...entry } of entries) journal.put({ ...entry, sentAt });
      return shiftDigest(tx, entries, 1);
    },
    'relaxed',
  );
}

export function sentIds(store: Store): Promise<Map<string, number>> {
  return store.read(['journal'], async (tx) => {
    const seqs = new Map<string, number>();
    for await (const { value, key } of tx.objectStore('journal')) {
      if (!value.waiting) seqs.set(value.id, key);
    }
    return seqs;
  });
}

/** Puts back in the outbox what the office lacks, and takes the office's digest as the new base. */
export async function sendAgain(store: Store, seqs: number[], office: Digest): Promise<void> {
  const entries = await entriesAt(store, seqs);
  await store.write(['journal', 'meta'], async (tx) => {
    for (const { sentAt, ...entry } of entries) {
      await tx
        .objectStore('journal')
        .put({ ...entry, waiting: 'visit' in entry ? 'visit' : 'photo' });
    }
    await putMeta(tx, 'sent', { ...(await sentDigest(tx)), ...office });
  });
}

/** Only call this when the office has just been seen to hold everything sent. */
export function forgetOld(store: Store, officeNow: number): Promise<void> {
  return store.write(
    ['journal', 'meta'],
    async (tx) => {
      const old: Numbered[] = [];
      for await (const cursor of tx.objectStore('journal')) {
        const { waiting, sentAt = Infinity } = cursor.value;
        if (waiting || officeNow - sentAt < KEEP_SENT_MS) break;
        old.push(cursor.value as Numbered);
        await cursor.delete();
      }
      const last = old.at(-1);
      if (last) await shiftDigest(tx, old, -1, last.seq + 1);
    },
    'relaxed',
  );
}
