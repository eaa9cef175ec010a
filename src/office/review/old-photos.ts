import { setImmediate as nextTurn } from 'node:timers/promises';
import { sameDayAfterMonths } from '../../core/calendar.ts';
import { chunks } from '../../core/collections.ts';
import type { PhotoStock } from '../../protocol/console/backup.ts';
import { factsOnCard, type Flag } from '../../reading/review/flags.ts';
import { stored, type Db } from '../db/database.ts';
import { readMeta } from '../db/meta.ts';
import type { Office } from '../db/office.ts';
import { loadMasterData } from '../master-data/store.ts';
import { factsOf } from '../supply-points/read.ts';
import { unusable } from './queue.ts';

/** Pictures are large, so few go at a time and uploads get their turn. */
const PHOTOS_PER_STEP = 100;

async function onOpenCards(db: Db, points: string[]): Promise<Set<string>> {
  const rows = await db
    .selectFrom('flags')
    .select(['point', 'body'])
    .where('point', 'in', points)
    .execute();
  const facts = await factsOf(db, [...new Set(rows.map(({ point }) => point))]);
  const shown = rows.flatMap(({ point, body }) =>
    factsOnCard(stored<Flag>(body), facts.get(point) ?? []),
  );
  return new Set(shown.flatMap(({ photos = [] }) => photos));
}

/** Visits that could not be used are kept as they came, and have a card until a clerk dismisses it. */
async function unusableVisits(db: Db): Promise<string> {
  const rows = await unusable(db).select('body').execute();
  return rows.map(({ body }) => body).join();
}

/** The photos that arrived over so many months ago, and are on no open card. A step at a time. */
async function* expired(office: Office, months: string): AsyncGenerator<string[]> {
  const { db } = office;
  const limit = sameDayAfterMonths(office.today(), -Number(months));
  const old = await db
    .selectFrom('photos')
    .select(['id', 'point'])
    .where(({ exists, selectFrom }) =>
      exists(
        selectFrom('receipts')
          .select('id')
          .whereRef('receipts.id', '=', 'photos.id')
          .where('received_at', '<', new Date(`${limit}T00:00+09:00`).toISOString()),
      ),
    )
    .execute();
  const unused = await unusableVisits(db);
  for (const some of chunks(old, PHOTOS_PER_STEP)) {
    const spared = await onOpenCards(
      db,
      some.map(({ point }) => point),
    );
    yield some.map(({ id }) => id).filter((id) => !spared.has(id) && !unused.includes(`"${id}"`));
  }
}

export async function photoStock(office: Office, months: string): Promise<PhotoStock> {
  const { count } = await office.db
    .selectFrom('photos')
    .select(({ fn }) => fn.countAll().as('count'))
    .executeTakeFirstOrThrow();
  let due = 0;
  for await (const ids of expired(office, months)) due += ids.length;
  return { held: Number(count), due };
}

/** Their receipts stay, so that no tablet takes them for lost and sends them again. */
export async function removeOldPhotos(office: Office): Promise<void> {
  const { photoMonths } = (await loadMasterData(office)).forTablets.settings;
  // A restore may have brought back a shorter retention, which nobody has looked at yet.
  if (photoMonths === undefined || (await readMeta(office.db, 'restored-at'))) return;
  for await (const ids of expired(office, photoMonths)) {
    if (ids.length > 0) await office.db.deleteFrom('photos').where('id', 'in', ids).execute();
    await nextTurn();
  }
}
