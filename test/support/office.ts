import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { sql } from 'kysely';
import { onTestFinished } from 'vitest';
import { addDevice } from '../../src/office/access/devices.ts';
import { listUsers } from '../../src/office/access/roles.ts';
import { keepSecret } from '../../src/office/access/secrets.ts';
import { createServer } from '../../src/office/api/server.ts';
import { DATABASE_BOUNDS } from '../../src/office/db/bounds.ts';
import { insertRows } from '../../src/office/db/insert.ts';
import { databaseFileIn, openOffice } from '../../src/office/db/office.ts';
import { exportFile } from '../../src/office/exports/export.ts';
import { applyImport } from '../../src/office/imports/apply.ts';
import { previewImport } from '../../src/office/imports/preview.ts';
import { describeFileFault } from '../../src/protocol/imports.ts';
import { households, jsonLines, morningOf, PRICES, scratchFolder } from './fixtures.ts';
import { newPostgresDatabase } from './postgres.ts';
import { firstSync, uploadOf } from './visits.ts';

let emptyDatabase;

/** Migrating is a tenth of a short test, so a process does it once and copies the result. */
async function folderWithEmptyDatabase() {
  const data = scratchFolder();
  if (emptyDatabase) {
    writeFileSync(databaseFileIn(data), emptyDatabase);
    return data;
  }
  const first = await openOffice({ data });
  await sql`pragma wal_checkpoint(truncate)`.execute(first.db);
  await first.close();
  emptyDatabase = readFileSync(databaseFileIn(data));
  return data;
}

/** The real server on a real database, in this process. */
export class TestOffice {
  now = morningOf('2027-01-25');
  log = '';

  static async open(
    kind,
    { data = undefined, database = undefined, bounds = {}, ...options } = {},
  ) {
    const self = new TestOffice();
    database ??= kind === 'postgres' ? await newPostgresDatabase() : undefined;
    data ??= database ? scratchFolder() : await folderWithEmptyDatabase();
    self.office = await openOffice(
      { data, database },
      { now: () => self.now, randomBytes },
      { ...DATABASE_BOUNDS, ...bounds },
    );
    self.actor = { office: self.office, who: 'clerk' };
    self.server = await createServer(self.office, {
      log: { write: (line) => (self.log += line) },
      ...options,
    });
    await self.server.ready();
    onTestFinished(() => self.server.close().then(() => self.office.close()));
    return self;
  }

  /** With prices, some households and an enrolled tablet. */
  static async withHouseholds(kind, count = 3, options = {}) {
    const self = await TestOffice.open(kind, options);
    await self.import('prices', readFileSync(PRICES));
    await self.import('customers', households(count));
    self.token = await self.enrol('tablet');
    return self;
  }

  async request(method, url, payload, headers = {}, more = {}) {
    const answer = await this.server.inject({ method, url, payload, headers, ...more });
    const isJson =
      answer.headers['content-type']?.startsWith('application/json') && method !== 'HEAD';
    return {
      status: answer.statusCode,
      headers: answer.headers,
      text: answer.body,
      body: isJson ? answer.json() : undefined,
    };
  }

  async enrol(name, routes) {
    return (
      await this.request('POST', '/api/enrol', { code: await addDevice(this.actor, name, routes) })
    ).body.token;
  }

  async tablet(call, body, token = this.token) {
    return (await this.request('POST', `/api/${call}`, body, { authorization: `Bearer ${token}` }))
      .body;
  }

  upload(...visits) {
    return this.tablet('visits', uploadOf(visits));
  }

  download(held = {}, token = this.token) {
    return this.tablet('sync', { ...firstSync(), now: this.now, ...held }, token);
  }

  /** Of an admin named clerk, who needs to be a user only once the office has others. */
  async clerkHeaders() {
    const { db } = this.office;
    if ((await listUsers(db)).length > 0) {
      await insertRows(db, 'users', [{ name: 'clerk', password: '', role: 'admin' }], {
        ignore: true,
      });
    }
    return this.headersOf('clerk');
  }

  async headersOf(user) {
    const secret = await keepSecret(this.office, this.office.db, 'sign-in', user);
    return { cookie: `kenshin-session=${secret}`, 'x-kenshin-console': '1' };
  }

  async clerk(call, body = {}) {
    return (await this.request('POST', `/api/office/${call}`, body, await this.clerkHeaders()))
      .body;
  }

  /** Returns the report, with its faults and notices in words. */
  async import(kind, content, options = {}) {
    const report = await previewImport(this.actor, kind, Buffer.from(content), options);
    if (report.faults.count === 0) await applyImport(this.actor, report.id);
    const inWords = ({ first }) => first.map((fault) => describeFileFault(fault).en).join('\n');
    return { ...report, faults: inWords(report.faults), notices: inWords(report.notices) };
  }

  file(spec) {
    return buffer(exportFile(this.office, spec));
  }

  async exported(dataset, more = {}) {
    return jsonLines(String(await this.file({ dataset, format: 'jsonl', ...more })));
  }

  async flags() {
    return (await this.clerk('review', { page: 0 })).items.map(({ flag }) => flag.kind);
  }
}
