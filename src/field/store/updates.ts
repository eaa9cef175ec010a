// Storing what the office sent. A download only ever replaces its own records, never the journal.
import type { RouteUpdate } from '../../protocol/sync.ts';
import { DERIVED_VERSION } from '../../reading/derived.ts';
import { unite } from '../../reading/facts/standing.ts';
import { summaryOf, type StopSummary } from '../../reading/route/stop-summary.ts';
import type { NewerSummary } from './database.ts';
import { ownVisits } from './journal.ts';
import { allOf, summariesOf, withNewer } from './routes.ts';
import { downloadedStop, putStops } from './stops.ts';
import type { ReadTransaction, WriteTransaction } from './store.ts';

/** Past this many newer summaries, a route's list is written afresh. */
const MAX_NEWER_SUMMARIES = 400;

export async function dropRoute(tx: WriteTransaction, route: string): Promise<void> {
  await Promise.all([
    tx.objectStore('routes').delete(route),
    tx.objectStore('lists').delete(route),
    tx.objectStore('cards').delete(allOf(route)),
    tx.objectStore('packs').delete(allOf(route)),
    tx.objectStore('stops').delete(allOf(route)),
  ]);
}

/** The summaries that must go on showing this tablet's visits, because the download lacks them. */
async function ownSummaries(
  tx: ReadTransaction,
  update: RouteUpdate,
  unsure: Set<string>,
): Promise<NewerSummary[]> {
  const summaries: NewerSummary[] = [];
  for (const { id } of update.cards.filter((summary) => unsure.has(summary.id))) {
    const point = await downloadedStop(tx, update.id, id);
    if (!point) continue;
    const facts = unite(point.facts, await ownVisits(tx, id));
    if (facts.length === point.facts.length) continue;
    summaries.push({ route: update.id, card: summaryOf({ ...point, facts }), own: true });
  }
  return summaries;
}

/** The points with a visit that the office may not have shown us yet. */
export async function pointsAwaitingEcho(tx: ReadTransaction): Promise<Set<string>> {
  const [newer, waiting] = await Promise.all([
    tx.objectStore('cards').getAll(),
    tx.objectStore('journal').index('waiting').getAll('visit'),
  ]);
  return new Set([
    ...newer.filter(({ own }) => own).map(({ card: summary }) => summary.id),
    ...waiting.flatMap((entry) => ('visit' in entry && !entry.isCash ? entry.visit.point : [])),
  ]);
}

async function foldIntoList(tx: WriteTransaction, route: string): Promise<void> {
  const newer = tx.objectStore('cards');
  if ((await newer.count(allOf(route))) <= MAX_NEWER_SUMMARIES) return;
  await tx.objectStore('lists').put(JSON.stringify(await summariesOf(tx, route)), route);
  const settled = (await newer.getAll(allOf(route))).filter(({ own }) => !own);
  await Promise.all(settled.map(({ card: summary }) => newer.delete([route, summary.id])));
}

/** Returns the summaries of the stops in the update, as they now stand on this tablet. */
export async function applyUpdate(
  tx: WriteTransaction,
  update: RouteUpdate,
  unsure: Set<string>,
): Promise<StopSummary[]> {
  const { id: route, version, schedule, whole } = update;
  const derived = whole ? DERIVED_VERSION : (await tx.objectStore('routes').get(route))?.derived;
  if (whole) {
    await dropRoute(tx, route);
    await tx.objectStore('lists').put(JSON.stringify(update.cards), route);
  }
  await putStops(tx, update);
  const own = await ownSummaries(tx, update, unsure);
  const fromOffice = whole
    ? []
    : update.cards.map((summary) => ({ route, card: summary, own: false }));
  await Promise.all([
    tx.objectStore('routes').put({ id: route, version, schedule, derived }),
    ...[...fromOffice, ...own].map((newer) =>
      tx.objectStore('cards').put(newer, [route, newer.card.id]),
    ),
  ]);
  await foldIntoList(tx, route);
  return withNewer(
    update.cards,
    own.map(({ card: summary }) => summary),
  );
}
