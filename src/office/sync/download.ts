import type { Digest, TabletAnswer, TabletRequest } from '../../protocol/sync.ts';
import { appColumns, type Device } from '../access/devices.ts';
import type { Db } from '../db/database.ts';
import type { Office } from '../db/office.ts';
import { loadMasterData } from '../master-data/store.ts';
import { unmarked, type Protocol } from './protocols.ts';
import { receiptSeriesOf } from './receipt-series.ts';
import { routeUpdate } from './route-update.ts';
import { workFor } from './work-orders.ts';

/** An answer ends with the route that takes it past this, so a weak signal still makes headway. */
const STOPS_PER_ANSWER = 1000;

async function digestOfStore(db: Db, store: string, fromSeq: number): Promise<Digest> {
  const { count, sum } = await db
    .selectFrom('receipts')
    .select(({ fn }) => [fn.countAll().as('count'), fn.sum('checksum').as('sum')])
    .where('store', '=', store)
    .where('seq', '>=', fromSeq)
    .executeTakeFirstOrThrow();
  return { count: Number(count), sum: Number(sum) };
}

async function noteContact(
  office: Office,
  device: Device,
  request: TabletRequest<'sync'>,
): Promise<void> {
  const { count, oldest } = request.unsent;
  const clockOffset = request.now - office.world.now();
  const age = Math.min(Math.max(0, request.now - (oldest ?? 0)), office.world.now());
  await office.db
    .updateTable('devices')
    .set({
      last_contact: office.timestamp(),
      unsent: Math.min(count, 2 ** 31 - 1),
      oldest_unsent: oldest === undefined ? null : office.timestamp(-age),
      clock_offset: clockOffset,
      ...appColumns(request),
    })
    .where('id', '=', device.id)
    .execute();
}

export async function download(
  office: Office,
  device: Device,
  request: TabletRequest<'sync'>,
  protocol: Protocol,
): Promise<TabletAnswer<'sync'>> {
  await noteContact(office, device, request);
  const { forTablets, paused } = await loadMasterData(office);
  const answer: TabletAnswer<'sync'> = {
    protocol: protocol.number,
    now: office.world.now(),
    digest: await digestOfStore(office.db, request.store, request.fromSeq),
    routes: [],
    removed: [],
    more: false,
  };
  if (paused) return { ...answer, paused };
  const masterData = protocol.masterData(forTablets);
  if (request.shared !== masterData.version) answer.shared = masterData;
  if (masterData.accounts) answer.receiptSeries = await receiptSeriesOf(office, request.store);

  const { routes: assigned } = device;
  let query = office.db.selectFrom('routes').selectAll().orderBy('id');
  if (assigned) query = query.where('id', 'in', assigned);
  const own = assigned?.length === 0 ? [] : await query.execute();
  const work = protocol.hasWorkOrders ? await workFor(office, device, protocol) : undefined;
  if (work && work.list.version !== (request.work ?? '')) answer.work = work.list;
  const partial = work?.partialRoutes ?? [];
  const ownIds = new Set([...own, ...partial].map(({ id }) => id));
  const held = new Map(request.routes.map(([id, version]) => [id, unmarked(protocol, version)]));
  answer.removed = [...held.keys()].filter((id) => !ownIds.has(id));

  const heldAsSent = new Map(request.routes);
  for (const { id, version, update } of partial) {
    if (heldAsSent.get(id) !== version) answer.routes.push(await update());
  }

  let stops = 0;
  for (const route of own.filter(({ id, version }) => held.get(id) !== version)) {
    if (stops >= STOPS_PER_ANSWER) return { ...answer, more: true };
    const update = await routeUpdate(office, protocol, route, held.get(route.id));
    answer.routes.push(update);
    stops += update.cards.length;
  }
  return answer;
}
