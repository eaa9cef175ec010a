/** @module-tag slow */
// What keeps tablets from waiting in a large office, shown by order and by plan, never by time.
import { existsSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { issueBatch } from '../../src/office/batches/issue.ts';
import { discardBatch } from '../../src/office/batches/staging.ts';
import { searchCustomers } from '../../src/office/customers/list.ts';
import { overview } from '../../src/office/dashboard/overview.ts';
import { insertRows } from '../../src/office/db/insert.ts';
import { letOthersWrite } from '../../src/office/db/long-work.ts';
import { readMeta, writeMeta } from '../../src/office/db/meta.ts';
import { Office } from '../../src/office/db/office.ts';
import { countOf } from '../../src/office/db/paging.ts';
import { openSqlite } from '../../src/office/db/sqlite.ts';
import { finishLeftOverImports } from '../../src/office/imports/left-over.ts';
import { previewImport } from '../../src/office/imports/preview.ts';
import { households, LIST_HEADER } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { readingAt } from '../support/visits.ts';

/** Customers 1 to 90, each on a route of their own, which makes three slices. */
async function officeOfManyRoutes(database) {
  const office = await TestOffice.withHouseholds(database, 1);
  const rows = Array.from({ length: 89 }, (_, index) =>
    households(1, { route: `${index + 2}区`, first: index + 2 }).slice(LIST_HEADER.length, -1),
  );
  await office.import('customers', LIST_HEADER + rows.join(''));
  await office.upload(...[1, 45, 90].map((number) => readingAt(number, 130)));
  office.now = Date.parse('2026-12-18T12:00:00+09:00');
  return office;
}

describe.each(DATABASES)('on %s', (database) => {
  test('searches and the overview count every route once', async () => {
    const office = await officeOfManyRoutes(database);
    const found = async (query, more = {}) => {
      const { count, items } = await office.clerk('customers', { query, page: 0, ...more });
      return [count, items.slice(0, 3).map(({ customerId }) => Number(customerId))];
    };
    expect(await found('本')).toEqual([90, [1, 2, 3]]);
    expect(await found('見本', { page: 1 })).toEqual([90, [51, 52, 53]]);
    expect(await found('町９')).toEqual([2, [9, 90]]);
    expect(await found('町4 M000045')).toEqual([1, [45]]);
    expect(await found('本', { unread: true })).toEqual([87, [2, 3, 4]]);
    expect(await found('本', { route: '77区', status: 'open' })).toEqual([1, [77]]);
    for (const query of ['該当なし', '%', '見_']) expect(await found(query)).toEqual([0, []]);
    expect((await overview(office.office)).month).toMatchObject({
      stops: 90,
      read: 3,
      unissued: 3,
    });
  });

  test('housekeeping leaves an import that is moving, and finishes one that is not', async () => {
    const { office, actor } = await TestOffice.open(database);
    const { db } = office;
    await previewImport(actor, 'customers', Buffer.from(households(3)));
    await db.updateTable('imports').set({ state: 'committed' }).execute();
    const takeFirstRow = () => db.deleteFrom('import_rows').where('key', '=', '000001').execute();
    await finishLeftOverImports(office, takeFirstRow);
    expect(await countOf(db.selectFrom('points'))).toBe(0);
    await finishLeftOverImports(office, async () => {});
    expect(await countOf(db.selectFrom('points'))).toBe(2);
  });

  test('a long unpublished batch is discarded whole, and a published one is kept', async () => {
    const { db } = (await TestOffice.open(database)).office;
    for (const [batch, number] of Object.entries({ staged: null, issued: 1 })) {
      await insertRows(db, 'batches', [{ id: batch, number, started_at: '', summary: '' }]);
      const lines = Array.from({ length: 2100 }, (_, line) => ({
        batch,
        line,
        point: '',
        body: '',
      }));
      await insertRows(db, 'batch_lines', lines);
      await discardBatch(db, batch);
    }
    const lines = db.selectFrom('batch_lines');
    expect(await countOf(lines)).toBe(2100);
    expect(await countOf(lines.where('batch', '=', 'issued'))).toBe(2100);
  });
});

describe('on SQLite', () => {
  test('a search and the overview read a range of routes at a time, from an index alone', async () => {
    const { office } = await officeOfManyRoutes('sqlite');
    const counting = [];
    const db = office.db.withPlugin({
      transformQuery({ node, queryId }) {
        const query = office.db.getExecutor().compileQuery(node, queryId);
        if (/\bpoints\b.*group by/.test(query.sql)) counting.push(query);
        return node;
      },
      transformResult: async ({ result }) => result,
    });
    const watched = new Office({ ...office.database, db }, '', office.world);
    await overview(watched);
    for (const query of ['', '本']) await searchCustomers(watched, { query, page: 0 });

    expect(counting).toHaveLength(5 * 3);
    for (const query of counting) {
      const plan = await office.db.executeQuery({
        ...query,
        sql: `explain query plan ${query.sql}`,
      });
      expect(plan.rows[0].detail).toMatch(/^SEARCH points USING COVERING INDEX \w+ \(route>/);
    }
  });

  test('issuing writes no line while its snapshot is open', async () => {
    const office = await officeOfManyRoutes('sqlite');
    const written = new Set();
    const progress = async () =>
      void written.add(await countOf(office.office.db.selectFrom('batch_lines')));
    const batch = await issueBatch(office.actor, { month: '2026-12' }, progress);
    expect([batch.lines, [...written]]).toEqual([3, [0]]);
  });

  test('long work stands back for a writer of another connection', async () => {
    const { office } = await TestOffice.open('sqlite');
    const other = openSqlite(office.database.file);
    onTestFinished(() => other.close());
    const mark = `${office.database.file}-waiting`;
    let waiting;
    await office.transaction(async () => {
      waiting = writeMeta(other.db, 'address', 'written');
      await expect.poll(() => existsSync(mark), { timeout: 20_000 }).toBe(true);
    });
    await letOthersWrite();
    expect(await readMeta(office.db, 'address')).toBe('written');
    await waiting;
    expect(existsSync(mark)).toBe(false);

    // One that was killed while it waited holds the work up only once.
    writeFileSync(mark, '');
    await letOthersWrite();
    expect(existsSync(mark)).toBe(false);
  });
});
