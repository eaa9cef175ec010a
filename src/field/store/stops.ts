// A route's supply points. They come and are stored in packs, and only the one in hand is unpacked.
import { inflateSync, strFromU8, strToU8 } from 'fflate';
import type { Stop } from '../../protocol/accounts.ts';
import type { RouteUpdate } from '../../protocol/sync.ts';
import type { SupplyPoint } from '../../reading/facts/schema.ts';
import { unite } from '../../reading/facts/standing.ts';
import { upgradeFact } from '../../reading/facts/upgrade.ts';
import { ownVisits } from './journal.ts';
import type { ReadTransaction, Store, WriteTransaction } from './store.ts';

/** Tells fflate that each character is a byte, not text to encode. */
const AS_BYTES = true;

export function unpack(pack: string): SupplyPoint[] {
  const deflated = strToU8(atob(pack), AS_BYTES);
  return JSON.parse(strFromU8(inflateSync(deflated))) as SupplyPoint[];
}

export function upgraded(point: SupplyPoint): SupplyPoint {
  return { ...point, facts: point.facts.map(upgradeFact) };
}

/** As the office last sent it. */
export async function downloadedStop(
  tx: ReadTransaction,
  route: string,
  id: string,
): Promise<Stop | undefined> {
  const [newer, pack] = await Promise.all([
    tx.objectStore('stops').get([route, id]),
    tx.objectStore('packs').get(IDBKeyRange.bound([route, id], [route, []])),
  ]);
  if (newer !== undefined) return upgraded(JSON.parse(newer) as SupplyPoint);
  const packed = pack === undefined ? undefined : unpack(pack).find((point) => point.id === id);
  return packed && upgraded(packed);
}

/** The office's facts, united with this tablet's own. */
export function readStop(
  store: Store,
  route: string,
  id: string,
): Promise<SupplyPoint | undefined> {
  return store.read(['packs', 'stops', 'journal'], async (tx) => {
    const [point, own] = await Promise.all([downloadedStop(tx, route, id), ownVisits(tx, id)]);
    return point && { ...point, facts: unite(point.facts, own) };
  });
}

export function putStops(
  tx: WriteTransaction,
  { id: route, packs, stops }: RouteUpdate,
): Promise<unknown> {
  return Promise.all([
    ...packs.map(([lastId, pack]) => tx.objectStore('packs').put(pack, [route, lastId])),
    ...stops.map(([id, json]) => tx.objectStore('stops').put(json, [route, id])),
  ]);
}
