import type { Digest, TabletAnswer, TabletRequest } from '../../protocol/sync.ts';
import { countUnsent, sentDigest } from '../store/journal.ts';
import { ROUTE_STORES } from '../store/routes.ts';
import { getMeta, putMeta, type Store, type WriteTransaction } from '../store/store.ts';
import { applyUpdate, dropRoute, pointsAwaitingEcho } from '../store/updates.ts';
import type { Link, News } from './link.ts';

export interface Pulled {
  officeNow: number;
  digest: Digest;
  /** Whether the office holds what this tablet has sent. */
  agrees: boolean;
}

/**
 * The office's version of master data that this app had to reduce. It is not stored, so the app
 * asks again each time it starts, and one that has been updated gets the whole.
 */
const reducedFrom = new WeakMap<Store, string | undefined>();

async function prepare({
  store,
  envelope,
}: Link): Promise<{ request: TabletRequest<'sync'>; sent: Digest }> {
  const { visits, oldest } = await countUnsent(store);
  const [heads, masterData, sent, work] = await store.read(['routes', 'meta'], (tx) =>
    Promise.all([
      tx.objectStore('routes').getAll(),
      getMeta(tx, 'sharedVersion'),
      sentDigest(tx),
      getMeta(tx, 'work'),
    ]),
  );
  const request: TabletRequest<'sync'> = {
    ...envelope,
    now: store.world.now(),
    unsent: { count: visits, oldest },
    fromSeq: sent.fromSeq,
    shared: reducedFrom.get(store) ?? masterData,
    work: work?.version || undefined,
    routes: heads.map(({ id, version }) => [id, version]),
  };
  return { request, sent };
}

async function apply(
  tx: WriteTransaction,
  { shared: masterData, routes, removed, work, receiptSeries }: TabletAnswer<'sync'>,
): Promise<News[]> {
  const news: News[] = [];
  let isSweeping = masterData !== undefined || work !== undefined || removed.length > 0;
  if (work) await putMeta(tx, 'work', work);
  if (receiptSeries) await putMeta(tx, 'receiptSeries', receiptSeries);
  if (masterData) {
    await Promise.all([
      putMeta(tx, 'shared', masterData),
      putMeta(tx, 'sharedVersion', masterData.version),
    ]);
  }
  const unsure = routes.length > 0 ? await pointsAwaitingEcho(tx) : new Set<string>();
  for (const route of removed) await dropRoute(tx, route);

  for (const update of routes) {
    const before = await tx.objectStore('routes').get(update.id);
    isSweeping ||=
      update.whole || JSON.stringify(before?.schedule) !== JSON.stringify(update.schedule);
    news.push({ route: update.id, cards: await applyUpdate(tx, update, unsure) });
  }
  return isSweeping ? ['everything'] : [...news, 'status'];
}

export async function pull(link: Link): Promise<Pulled> {
  const { store } = link;
  for (;;) {
    const { request, sent } = await prepare(link);
    const answer = await link.ask('sync', request);
    const { now, digest, paused = false } = answer;
    const contact = { at: store.world.now(), clockOffset: request.now - now, paused };
    // Rates seldom change, so what checks them is loaded only then.
    const shared =
      answer.shared && (await import('../vocabulary/master-data.ts')).understoodPart(answer.shared);

    const news = await store.write(
      ['meta', 'journal', ...ROUTE_STORES],
      async (tx) => {
        await putMeta(tx, 'contact', contact);
        await tx.objectStore('meta').delete('refusal');
        await tx.objectStore('meta').delete('officeIsOlder');
        return apply(tx, { ...answer, shared });
      },
      'relaxed',
    );
    if (shared) reducedFrom.set(store, shared.isReduced && answer.shared?.version);
    news.forEach(link.announce);
    if (!answer.more) {
      return {
        officeNow: now,
        digest,
        agrees: digest.count === sent.count && digest.sum === sent.sum,
      };
    }
  }
}
