import { RELEASE } from '../../protocol/release.ts';
import { PROTOCOL } from '../../protocol/version.ts';
import { DERIVED_VERSION } from '../../reading/derived.ts';
import { stored, type Db } from '../db/database.ts';
import { isolateFailures } from '../db/isolate.ts';
import { letOthersWrite } from '../db/long-work.ts';
import { readMeta, writeMeta } from '../db/meta.ts';
import type { Office } from '../db/office.ts';
import type { Tables } from '../db/tables.ts';
import { changePoints, type PointWriter } from '../supply-points/writer.ts';
import { heldFactIds } from './admit.ts';
import { examine, prepareForBoth } from './receive.ts';

const THIS_OFFICE = `${RELEASE} ${PROTOCOL} ${DERIVED_VERSION}`;
const RECEIPTS_PER_STEP = 200;

type Key = Pick<Tables['receipts'], 'id' | 'hash'>;

type Unusable = Pick<Tables['receipts'], 'id' | 'hash' | 'body' | 'device'>;

function unusableAfter(db: Db, after: Key): Promise<Unusable[]> {
  return db
    .selectFrom('receipts')
    .select(['id', 'hash', 'body', 'device'])
    .where('problem', 'is not', null)
    .where('dismissed', '=', 0)
    .where(({ eb, refTuple, tuple }) =>
      eb(refTuple('id', 'hash'), '>', tuple(after.id, after.hash)),
    )
    .orderBy('id')
    .orderBy('hash')
    .limit(RECEIPTS_PER_STEP)
    .execute();
}

async function retry(writer: PointWriter, receipts: Unusable[]): Promise<void> {
  const { db, office } = writer;
  await office.database.lock(db, 'retry');
  const examined = receipts.map(({ id, hash, body, device }) => ({
    id,
    hash,
    device,
    ...examine({ id, visit: stored(body ?? 'null') }),
  }));
  const { admit, cashIntake } = await prepareForBoth(
    writer,
    examined.flatMap(({ visit, device }) => (visit ? { visit, device } : [])),
    examined.flatMap(({ cash, device }) => (cash ? { cash, device } : [])),
  );
  const held = await heldFactIds(
    db,
    receipts.map(({ id }) => id),
  );

  for (const { id, hash, device, visit, cash } of examined) {
    if ((!visit && !cash) || held.has(id) || cashIntake.holds(id)) continue;
    held.add(id);
    const problem = cash ? await cashIntake.admit({ cash, device }) : visit && admit(visit);
    await db
      .updateTable('receipts')
      .set(problem ? { problem: JSON.stringify(problem) } : { problem: null, body: null })
      .where('id', '=', id)
      .where('hash', '=', hash)
      .execute();
  }
  await cashIntake.save();
}

/**
 * Once for each release, tries again the visits that could not be used. One that a clerk has
 * dismissed stays so, since they may have entered it by hand.
 */
export async function retryUnusableVisits(office: Office): Promise<void> {
  if ((await readMeta(office.db, 'visits-tried-by')) === THIS_OFFICE) return;
  let receipts = await unusableAfter(office.db, { id: '', hash: '' });
  while (receipts.length > 0) {
    // One that fails again stays where a clerk sees it.
    await isolateFailures(
      receipts,
      (some) => changePoints(office, [], (writer) => retry(writer, some)),
      async () => {},
    );
    await letOthersWrite();
    receipts = await unusableAfter(office.db, receipts.at(-1) as Key);
  }
  await writeMeta(office.db, 'visits-tried-by', THIS_OFFICE);
}
