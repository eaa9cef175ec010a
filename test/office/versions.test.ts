import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { version } from '../../package.json';
import { addDevice } from '../../src/office/access/devices.ts';
import { restore, withBackup } from '../../src/office/backup/restore.ts';
import { copyTables, writeBackup } from '../../src/office/db/copy.ts';
import { clearMeta, readMeta } from '../../src/office/db/meta.ts';
import { migrate } from '../../src/office/db/migrate.ts';
import { MIGRATIONS } from '../../src/office/db/migrations.ts';
import { openPostgres } from '../../src/office/db/postgres.ts';
import { openSqlite } from '../../src/office/db/sqlite.ts';
import { rebuildDerived } from '../../src/office/supply-points/rebuild.ts';
import * as upgrades from '../../src/reading/facts/upgrade.ts';
import { fixture, scratchFolder } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES, newPostgresDatabase } from '../support/postgres.ts';
import { pointOf, readingAt, uploadOf, visitTo } from '../support/visits.ts';

const { upgradeFact } = upgrades;

// As if an earlier release had called a reading's dials `figures`.
beforeEach(() => {
  const renamed = ({ figures, ...fact }) => ({ ...fact, dials: figures });
  vi.spyOn(upgrades, 'upgradeFact').mockImplementation((fact) =>
    upgradeFact(fact?.figures ? renamed(fact) : fact),
  );
});

const rowsOf = (db, table) => db.selectFrom(table).selectAll().execute();
const usages = async (office) => (await office.exported('bills')).map(({ usage }) => usage);

function copyOfSample() {
  const file = join(scratchFolder(), 'office.db');
  copyFileSync(fixture('formats/office-1.db'), file);
  return file;
}

async function sampleOfFormat1(engine) {
  const sample = openSqlite(copyOfSample());
  onTestFinished(() => sample.close());
  if (engine === 'sqlite') return sample;
  const database = openPostgres(await newPostgresDatabase());
  onTestFinished(() => database.close());
  await migrate(database, async () => {}, MIGRATIONS.slice(0, 1));
  await copyTables(sample.db, database.db);
  return database;
}

describe.each(DATABASES)('on %s', (engine) => {
  test('migration 2 names the flags of the stored sample, after a backup in format 1', async () => {
    const database = await sampleOfFormat1(engine);
    await sql`delete from flags`.execute(database.db);
    for (const urgency of [0, 4, 11]) {
      const flag = { point: 'p', key: `k${urgency}`, urgency, date: '2026-12-18', body: '{}' };
      await database.db.insertInto('flags').values(flag).execute();
    }
    const file = join(scratchFolder(), 'before.db');
    await migrate(database, () => writeBackup(database, file));

    const kindsIn = async (db) =>
      Object.fromEntries((await rowsOf(db, 'flags')).map(({ key, kind }) => [key, kind]));
    const named = { k0: 'safety', k4: 'misfit', k11: 'note' };
    expect(await kindsIn(database.db)).toEqual(named);
    expect(await rowsOf(database.db, 'devices')).toMatchObject([{ protocol: 1 }, { protocol: 1 }]);
    const backup = openSqlite(file);
    expect(await readMeta(backup.db, 'schema').finally(backup.close)).toBe('1');
    expect(await withBackup(file, kindsIn)).toEqual(named);
  });

  test('a migration may be a function, and one that fails changes nothing', async () => {
    const database = await sampleOfFormat1(engine);
    const failing = async (trx, name) => {
      await trx.deleteFrom('points').execute();
      throw new Error(`failed on ${name}`);
    };
    await expect(migrate(database, async () => {}, [...MIGRATIONS, failing])).rejects.toThrow(
      `failed on ${engine}`,
    );
    expect(await readMeta(database.db, 'schema')).toBe('1');
    expect(await rowsOf(database.db, 'points')).toHaveLength(3);
  });

  test('a backup of format 1 is restored', async () => {
    const office = await TestOffice.open(engine);
    await withBackup(copyOfSample(), (db) => restore(office.actor, db));
    expect(await office.exported('bills', { batch: 1 })).toMatchObject([
      { early: { total: '15917' } },
    ]);
    expect(await office.exported('customers')).toHaveLength(3);
  });

  test('the review queue is most urgent first, and can show one kind', async () => {
    const office = await TestOffice.withHouseholds(engine);
    await office.upload(
      visitTo(1, { kind: 'note', forOffice: '見本', date: '2026-12-01' }),
      visitTo(2, { kind: 'skip', reason: 'dog', date: '2026-12-02' }),
      visitTo(3, { kind: 'note', safety: 'smell', date: '2026-12-03' }),
    );
    expect(await office.flags()).toEqual(['safety', 'unread', 'note']);
    expect((await office.clerk('review', { kind: 'unread', page: 0 })).count).toBe(1);
    expect((await office.clerk('session')).overview.flags).toEqual({
      safety: 1,
      unread: 1,
      note: 1,
    });
  });

  test.each([
    ['the console', (office) => office.clerk('batches')],
    ['an export', (office) => office.exported('customers')],
  ])('derived rows of another version are rebuilt before %s answers', async (_, use) => {
    const office = await TestOffice.withHouseholds(engine);
    const { db } = office.office;
    await office.upload(visitTo(1, { kind: 'note', safety: 'smell' }));
    const derivedRows = async () => ({
      points: await db.selectFrom('points').select(['card', 'search']).orderBy('id').execute(),
      flags: await rowsOf(db, 'flags'),
      keys: (await rowsOf(db, 'point_keys')).map(({ key }) => key).sort(),
    });
    const right = await derivedRows();
    const [route] = (await office.download()).routes;
    await db.updateTable('points').set({ derived: 1, search: '' }).execute();
    await db.updateTable('points').set({ card: '{}' }).where('id', '=', pointOf(2)).execute();
    await db.deleteFrom('flags').execute();
    await db.deleteFrom('point_keys').execute();

    await use(office);
    expect(await derivedRows()).toEqual(right);
    const { routes } = await office.download({ routes: [[route.id, route.version]] });
    expect(routes).toMatchObject([{ whole: false, cards: [{ id: pointOf(2) }] }]);
  });

  test('a rebuild that is cut short keeps what it did, and the next finishes it', async () => {
    const { office } = await TestOffice.withHouseholds(engine, 250);
    await office.db.updateTable('points').set({ derived: 1 }).execute();
    const left = async () => (await rowsOf(office.db, 'points')).filter((row) => row.derived === 1);
    vi.spyOn(office.world, 'now').mockReturnValueOnce(0);
    await rebuildDerived(office, 1);
    expect(await left()).toHaveLength(50);
    await rebuildDerived(office);
    expect(await left()).toEqual([]);
  });

  test('visits that an older office could not use are tried again, unless dismissed', async () => {
    const office = await TestOffice.withHouseholds(engine);
    const { db } = office.office;
    const [usable, dismissed] = [readingAt(1, 130), readingAt(2, 140)];
    const faulty = readingAt(3, 'many');
    await office.upload(usable, dismissed, faulty);
    await db.deleteFrom('facts').where('id', 'in', [usable.id, dismissed.id]).execute();
    for (const visit of [usable, dismissed]) {
      const refused = { problem: '{"ja":"不明","en":"unknown"}', body: JSON.stringify(visit) };
      await db
        .updateTable('receipts')
        .set({ ...refused, dismissed: Number(visit === dismissed) })
        .where('id', '=', visit.id)
        .execute();
    }
    const { digest } = await office.download();

    for (let upgrades = 0; upgrades < 2; upgrades += 1) {
      await clearMeta(db, 'visits-tried-by');
      expect(await usages(office)).toEqual(['30']);
      expect(await office.clerk('strays')).toMatchObject([{ id: faulty.id }]);
    }
    expect((await office.download()).digest).toEqual(digest);
  });
});

test('a fact in an older form is upgraded on receipt and on reading', async () => {
  const office = await TestOffice.withHouseholds('sqlite');
  const inOldForm = ({ dials, ...visit }) => ({ ...visit, figures: dials });
  const held = inOldForm(readingAt(1, 130));
  await office.office.db
    .insertInto('facts')
    .values({ id: held.id, point: held.point, date: held.date, body: JSON.stringify(held) })
    .execute();
  await office.upload(inOldForm(readingAt(2, 140)));
  expect(await usages(office)).toEqual(['30', '40']);
});

describe('protocols', () => {
  const appOf = async (office) => {
    const [{ protocol, release }] = (await office.clerk('session')).overview.devices;
    return [protocol, release];
  };

  test.each([
    [{}, [1, null]],
    [{ protocol: 2, release: version }, [2, version]],
  ])('a tablet that says %j is recorded, and answered in its own', async (app, recorded) => {
    const office = await TestOffice.open('sqlite');
    const code = await addDevice(office.actor, 'tablet');
    expect(await appOf(office)).toEqual([null, null]);
    const enrolled = (await office.request('POST', '/api/enrol', { code, ...app })).body;
    expect(await appOf(office)).toEqual(recorded);
    office.token = enrolled.token;
    const answers = [
      enrolled,
      await office.download(app),
      await office.tablet('visits', { ...uploadOf([]), ...app }),
      await office.tablet('check', { protocol: 1, ids: [], ...app }),
    ];
    expect(answers.map(({ protocol }) => protocol)).toEqual(Array(4).fill(recorded[0]));
  });

  test('a later protocol is refused as such, whatever its shape, and the console knows', async () => {
    const office = await TestOffice.withHouseholds('sqlite');
    const headers = { authorization: `Bearer ${office.token}` };
    const request = { protocol: 99, release: '9.0.0', entries: [] };
    expect(await office.request('POST', '/api/visits', request, headers)).toMatchObject({
      status: 409,
      body: { error: { code: 'newer-release' }, protocols: expect.arrayContaining([1, 2]) },
    });
    expect(await appOf(office)).toEqual([99, '9.0.0']);
  });

  test('a tablet that has updated gets its routes whole, once', async () => {
    const office = await TestOffice.withHouseholds('sqlite');
    const holding = ({ routes }) => ({ routes: routes.map(({ id, version }) => [id, version]) });
    const old = await office.download();
    expect((await office.download(holding(old))).routes).toEqual([]);
    const updated = await office.download({ protocol: 2, release: version, ...holding(old) });
    expect(updated.routes).toMatchObject([{ whole: true }]);
    expect(await appOf(office)).toEqual([2, version]);
    expect((await office.download({ protocol: 2, ...holding(updated) })).routes).toEqual([]);
  });
});
