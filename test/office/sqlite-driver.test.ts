// These hold for whichever driver this Node uses. `npm run test:windows` runs them on the other.
import { existsSync, readdirSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { connectTo, releaseClosedFiles } from '../../src/office/db/sqlite-driver.ts';
import { isDamaged, openSqlite } from '../../src/office/db/sqlite.ts';
import { scratchFolder } from '../support/fixtures.ts';

const newFile = () => join(scratchFolder(), '検針.db');

function openFilesLike(file) {
  return readdirSync('/proc/self/fd')
    .map((descriptor) => `/proc/self/fd/${descriptor}`)
    .filter((link) => existsSync(link) && readlinkSync(link).startsWith(file));
}

test('errors carry the names of their result codes', () => {
  const file = newFile();
  const [first, second] = [connectTo(file), connectTo(file)];
  const failsWith = (name) => expect.objectContaining({ code: expect.stringMatching(name) });
  first.exec("create table t (id text primary key); insert into t values ('a')");
  const insert = (connection, id) => () => connection.prepare('insert into t values (?)').run([id]);

  expect(insert(first, 'a')).toThrow(failsWith(/^SQLITE_CONSTRAINT/));
  first.exec('pragma max_page_count = 4');
  expect(insert(first, 'b'.repeat(100_000))).toThrow(failsWith(/^SQLITE_FULL/));
  first.exec('begin immediate');
  expect(insert(second, 'c')).toThrow(failsWith(/^SQLITE_BUSY/));
  for (const connection of [first, second]) connection.close();
});

test('commits are durable, and a repeated query sees a new column', async () => {
  const { db, close } = openSqlite(newFile());
  const rowsOf = async (query) => (await sql.raw(query).execute(db)).rows;
  expect(await rowsOf('pragma journal_mode')).toEqual([{ journal_mode: 'wal' }]);
  expect(await rowsOf('pragma synchronous')).toEqual([{ synchronous: 2 }]);
  await rowsOf("create table t as select '𠮷田' as name");
  expect(await rowsOf('select * from t')).toEqual([{ name: '𠮷田' }]);
  await rowsOf('alter table t add column count integer default 3');
  expect(await rowsOf('select * from t')).toEqual([{ name: '𠮷田', count: 3 }]);
  await close();
});

test.runIf(existsSync('/proc/self/fd'))('on Windows no closed file stays open', async () => {
  const [sound, damaged] = [newFile(), newFile()];
  const { db, close } = openSqlite(sound);
  await sql`create table t as select 1 as one`.execute(db);
  await sql`select * from t`.execute(db);
  expect(openFilesLike(sound)).not.toEqual([]);
  await close();
  writeFileSync(damaged, 'no database '.repeat(1000));
  expect(await isDamaged(damaged)).toBe(true);

  await releaseClosedFiles('win32');
  expect([...openFilesLike(sound), ...openFilesLike(damaged)]).toEqual([]);
});
