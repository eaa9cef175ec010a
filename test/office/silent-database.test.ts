/** @module-tag slow */
import { sql } from 'kysely';
import { describe, expect, onTestFinished, test } from 'vitest';
import { isPassing } from '../../src/office/db/isolate.ts';
import { OfficeProcess } from '../support/command.ts';
import { TestOffice } from '../support/office.ts';
import { newPostgresDatabase, POSTGRES } from '../support/postgres.ts';
import { relayTo } from '../support/relay.ts';
import { readingAt } from '../support/visits.ts';

const PATIENTLY = { timeout: 60_000, interval: 50 };

async function officeBehindRelay() {
  const relay = await relayTo(await newPostgresDatabase());
  const bounds = { silenceMs: 500, abandonedMs: 4000 };
  const office = await TestOffice.withHouseholds('postgres', 3, { database: relay.url, bounds });
  return { relay, office };
}

const failureOf = (work) => work.then(expect.unreachable, (error) => error);

describe.runIf(POSTGRES)('a connection to PostgreSQL that drops in silence', () => {
  test('fails its request, and all ten are replaced once the database is back', async () => {
    const { relay, office } = await officeBehindRelay();
    const tenAtOnce = (query) => Array.from({ length: 10 }, () => query.execute(office.office.db));
    await Promise.all(tenAtOnce(sql`select pg_sleep(0.1)`));

    relay.goSilent();
    const failures = await Promise.all(tenAtOnce(sql`select 1`).map(failureOf));
    const connecting = await failureOf(sql`select 1`.execute(office.office.db));
    // Or else a visit that met one of them would be put aside as unusable.
    expect([...failures, connecting].filter((error) => !isPassing(error))).toEqual([]);
    const visit = readingAt(1, 130);
    expect((await office.upload(visit)).stored).toBeUndefined();

    relay.comeBack();
    expect((await office.upload(visit)).stored).toEqual([visit.id]);
    expect(await office.exported('bills')).toMatchObject([{ usage: '30' }]);
  });

  test('gives up its locks and its snapshot, though the database itself is well', async () => {
    const { relay, office } = await officeBehindRelay();
    const { database } = office.office;
    const snapshot = await database.snapshot();
    const writing = office.office.transaction(async (trx) => {
      await database.lockTables(trx);
      relay.goSilent();
      relay.comeBack();
      await sql`select 1`.execute(trx);
    });
    const failures = await Promise.all([writing, writing.catch(snapshot.release)].map(failureOf));
    expect(failures.map(isPassing)).toEqual([true, true]);

    const visit = readingAt(1, 130);
    const stored = async () => (await office.upload(visit)).stored;
    await expect.poll(stored, PATIENTLY).toEqual([visit.id]);
  });

  test('is not mistaken for a statement that is only slow', async () => {
    const { office } = await officeBehindRelay();
    const { rows } = await sql`select 1 as one from pg_sleep(3)`.execute(office.office.db);
    expect(rows).toEqual([{ one: 1 }]);
  });

  test('does not keep SIGTERM from ending the server', async () => {
    const relay = await relayTo(await newPostgresDatabase());
    const office = new OfficeProcess();
    onTestFinished(() => office.stop('SIGKILL'));
    office.where = ['--data', office.data, '--database', relay.url];
    await office.start();
    expect((await fetch(`${office.url}/healthz`)).status).toBe(200);

    relay.goSilent();
    await office.stop('SIGTERM');
    expect(office.server.signalCode).toBeNull();
    expect(office.log).toContain('stopping');
    expect(office.attempt('export', 'customers').err).toContain('cannot open the database');
  });
});
