/** @module-tag slow */
import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { sql } from 'kysely';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DOWNLOAD_BOUNDS } from '../../src/office/api/downloads.ts';
import { exportFile } from '../../src/office/exports/export.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { readingAt } from '../support/visits.ts';

const PATIENTLY = { timeout: 60_000, interval: 50 };
/** With a long name on each, far more than the system's buffers hold. */
const LINES = 5000;
const LONG_NAME = '見本'.padEnd(3000, 'x');

async function officeWithLongBatch(database, bounds) {
  const downloads = { ...DOWNLOAD_BOUNDS, ...bounds };
  const office = await TestOffice.withHouseholds(database, 3, { downloads });
  await office.upload(readingAt(1, 130));
  await office.clerk('issue', { month: '2026-12' });
  await sql`with recursive copies (n) as (select 1 union all select n + 1 from copies where n < ${LINES - 1})
    insert into batch_lines (batch, line, point, period_end, body)
    select batch, n, 'copy', period_end, replace(body, '見本', ${LONG_NAME})
    from batch_lines, copies`.execute(office.office.db);
  const { token } = await office.clerk('add-token', { name: 'billing' });
  const address = await office.server.listen({ port: 0, host: '127.0.0.1' });

  /** Resolves at the headers, and reads no further. */
  const download = async () => {
    const headers = { authorization: `Bearer ${token}` };
    const request = get(`${address}/api/billing/bills?batch=1`, { headers, agent: false });
    onTestFinished(() => void request.destroy());
    return (await once(request, 'response'))[0];
  };
  return { office, download };
}

/** On SQLite, a reader shows as a log that cannot be emptied. */
async function holdsSnapshot({ office: { db, database } }) {
  const query = database.file
    ? sql`pragma wal_checkpoint(truncate)`
    : sql`select count(*) as busy from pg_stat_activity
        where datname = current_database() and state = 'idle in transaction'`;
  return Number((await query.execute(db)).rows[0].busy) > 0;
}

describe.each(DATABASES)('on %s', (database) => {
  test('ten stalled downloads leave tablets and issuing alone, and take turns', async () => {
    const { office, download } = await officeWithLongBatch(database, { turnMs: 100 });
    const answers = await Promise.all(Array.from({ length: 10 }, download));
    const withStatus = (status) => answers.filter(({ statusCode }) => statusCode === status);
    expect([withStatus(200).length, withStatus(429).length]).toEqual([4, 6]);

    const visit = readingAt(2, 130);
    expect((await office.upload(visit)).stored).toEqual([visit.id]);
    expect(await office.clerk('issue', { month: '2026-12' })).toMatchObject({ number: 2 });
    expect(await holdsSnapshot(office)).toBe(true);

    for (const answer of answers) answer.destroy();
    await expect.poll(() => holdsSnapshot(office), PATIENTLY).toBe(false);
    expect((await text(await download())).split('\n')).toHaveLength(LINES + 1);
  });

  test.each([{ stallMs: 100 }, { longestMs: 100 }])(
    'with %o, a slow reader is cut off, can tell, and gives its turn to the next',
    async (bound) => {
      const { office, download } = await officeWithLongBatch(database, { exports: 1, ...bound });
      const [first, second] = await Promise.all([download(), download()]);
      const cutOff = () => office.log.match(/cut off/g)?.length;
      const endings = [first, second].map((answer) => once(answer, 'error'));
      expect([first.statusCode, second.statusCode]).toEqual([200, 200]);
      await expect.poll(cutOff, PATIENTLY).toBe(2);
      await expect.poll(() => holdsSnapshot(office), PATIENTLY).toBe(false);
      [first, second].forEach((answer) => answer.resume());
      for (const [error] of await Promise.all(endings)) expect(error.code).toBe('ECONNRESET');
    },
  );

  test('a snapshot whose holder stalls is given back, and reads nothing more', async () => {
    const office = await TestOffice.withHouseholds(database, 3, {
      bounds: { snapshotIdleMs: 1000 },
    });
    const pieces = exportFile(office.office, { dataset: 'customers' });
    await pieces.next();
    await office.upload(readingAt(1, 130));
    await expect.poll(() => holdsSnapshot(office), PATIENTLY).toBe(false);
    await expect(pieces.next()).rejects.toThrow('not read for too long');
  });
});
