/** @module-tag slow */
import { describe, expect, test } from 'vitest';
import { addDevice } from '../../src/office/access/devices.ts';
import { inviteFirstUser } from '../../src/office/access/invitations.ts';
import { openApiDocument } from '../../src/office/api/openapi.ts';
import { createServer } from '../../src/office/api/server.ts';
import { TABLE_NAMES } from '../../src/office/db/tables.ts';
import { prepareDemo } from '../../src/office/demo/prepare.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { pointOf, readingAt } from '../support/visits.ts';

const FROM_CONSOLE = { 'x-kenshin-console': '1' };
const PASSWORD = 'placeholder passphrase';
const HOUR = 3_600_000;

describe.each(DATABASES)('on %s', (database) => {
  const signIn = (office, password, remoteAddress = '127.0.0.1') =>
    office.request('POST', '/api/office/sign-in', { name: 'first', password }, FROM_CONSOLE, {
      remoteAddress,
    });
  const setUp = (office, code) =>
    office.request(
      'POST',
      '/api/office/set-up',
      { code, name: 'first', password: PASSWORD },
      FROM_CONSOLE,
    );

  test('every route refuses no credentials and the wrong kind', async () => {
    const office = await TestOffice.withHouseholds(database);
    const session = (await office.clerkHeaders()).cookie.split('=')[1];
    const secrets = {
      device: office.token,
      clerk: session,
      billing: (await office.clerk('add-token', { name: 'b' })).token,
      none: '',
    };
    const routes = office.server.apiRoutes;
    expect(routes.filter(({ access }) => access === 'open').map(({ url }) => url)).toEqual([
      '/api/enrol',
      '/api/office/sign-in',
      '/api/office/set-up',
    ]);

    for (const { method, url, access } of routes.filter((route) => route.access !== 'open')) {
      for (const [kind, secret] of Object.entries(secrets).filter(([each]) => each !== access)) {
        const headers = {
          ...FROM_CONSOLE,
          authorization: `Bearer ${secret}`,
          cookie: `kenshin-session=${secret}`,
        };
        const { status } = await office.request(
          method,
          url,
          method === 'POST' ? {} : undefined,
          headers,
        );
        expect(status, `${method} ${url} with ${kind}`).toBe(401);
      }
    }
    expect(Object.keys(openApiDocument().paths).sort()).toEqual(
      [...new Set(routes.map(({ url }) => url))].sort(),
    );
  });

  test('each role reaches its own routes and no others, and a viewer reaches no change', async () => {
    const office = await TestOffice.withHouseholds(database);
    const routes = office.server.apiRoutes.filter(({ access }) => access === 'clerk');
    const refusedTo = async (role) => {
      await office.office.db
        .insertInto('users')
        .values({ name: role, password: '', role })
        .execute();
      const refused = [];
      for (const { method, url } of routes) {
        const body = method === 'POST' ? {} : undefined;
        const { status } = await office.request(method, url, body, await office.headersOf(role));
        if (status === 403) refused.push(url.replace('/api/office/', ''));
      }
      return refused.sort();
    };
    const adminsAlone = [
      'access',
      'add-device',
      'add-token',
      'back-up',
      'backup-file',
      'backups',
      'batch-numbering',
      'cancel-invitation',
      'correct-last-batch',
      'invite-user',
      'preview-restore',
      'remove-user',
      'restore',
      'resume',
      'revoke-device',
      'revoke-token',
      'serve-wifi',
      'set-backup-folder',
      'set-role',
      'upload-backup',
    ];
    const changes = routes
      .filter(({ needs }) => needs.changes)
      .map(({ url }) => url.replace('/api/office/', ''));

    expect(await refusedTo('admin')).toEqual([]);
    expect(await refusedTo('clerk')).toEqual(adminsAlone);
    const refusedToViewer = await refusedTo('viewer');
    expect(refusedToViewer).toEqual(
      expect.arrayContaining([...changes, ...adminsAlone, 'record', 'issue', 'import']),
    );
    for (const call of ['session', 'customer', 'export', 'audit', 'sign-out']) {
      expect(refusedToViewer).not.toContain(call);
    }
  });

  test('codes work once and expire; sign-ins expire; nothing secret is stored or logged as it is', async () => {
    const office = await TestOffice.withHouseholds(database);
    const enrol = async (code) => (await office.request('POST', '/api/enrol', { code })).status;
    const [used, stale, link] = [
      await addDevice(office.actor, 'a'),
      await addDevice(office.actor, 'b'),
      await inviteFirstUser(office.office),
    ];
    expect([await enrol(used), await enrol(used)]).toEqual([200, 401]);
    expect([(await setUp(office, link)).status, (await setUp(office, link)).status]).toEqual([
      200, 401,
    ]);
    expect(await inviteFirstUser(office.office)).toBeUndefined();

    const setCookie = (await signIn(office, PASSWORD)).headers['set-cookie'];
    expect(setCookie).toMatch(/HttpOnly.*SameSite=Strict/);
    const cookie = setCookie.split(';')[0];
    const search = async () =>
      (
        await office.request(
          'POST',
          '/api/office/customers',
          { query: '見本町', page: 0 },
          { ...FROM_CONSOLE, cookie },
        )
      ).status;
    expect(await search()).toBe(200);
    await office.upload(readingAt(1, 130));

    const tables = JSON.stringify(
      await Promise.all(
        TABLE_NAMES.map((name) => office.office.db.selectFrom(name).selectAll().execute()),
      ),
    );
    for (const secret of [
      office.token,
      stale.replaceAll('-', ''),
      link,
      PASSWORD,
      cookie.split('=')[1],
    ]) {
      expect(tables + office.log).not.toContain(secret);
    }
    expect(office.log).not.toMatch(/見本|000001/);
    expect(
      office.log
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toContainEqual(expect.objectContaining({ route: '/api/visits', status: 200 }));

    office.now += 25 * HOUR;
    expect([await enrol(stale), await search()]).toEqual([401, 401]);
  });

  test('guessing a password or a code is cut off, and allowed again later', async () => {
    const office = await TestOffice.open(database);
    await setUp(office, await inviteFirstUser(office.office));
    const guesses = await Promise.all(
      Array.from({ length: 12 }, (_, index) => signIn(office, 'wrong', `127.0.0.${index + 2}`)),
    );
    expect(guesses.filter(({ status }) => status === 429)).toHaveLength(2);
    expect((await signIn(office, PASSWORD)).status).toBe(429);
    for (let guess = 0; guess < 10; guess += 1) {
      await office.request('POST', '/api/enrol', { code: 'AAAA' });
    }
    expect(
      (await office.request('POST', '/api/enrol', { code: await addDevice(office.actor, 'a') }))
        .status,
    ).toBe(429);

    office.now += HOUR;
    expect((await signIn(office, PASSWORD)).status).toBe(200);
  });

  test('a photo is served only if it is one, and only as one', async () => {
    const office = await TestOffice.withHouseholds(database);
    const served = async (id, bytes) => {
      const jpeg = Buffer.from(bytes).toString('base64');
      expect(
        (
          await office.tablet('photos', {
            protocol: 1,
            store: 's',
            id,
            seq: 1,
            point: pointOf(1),
            jpeg,
          })
        ).stored,
      ).toEqual([id]);
      return office.request(
        'GET',
        `/api/office/photo?id=${id}`,
        undefined,
        await office.clerkHeaders(),
      );
    };
    expect((await served('page', '<html>')).status).toBe(404);
    expect((await served('photo', [0xff, 0xd8, 0xff, 0xd9])).headers).toMatchObject({
      'content-type': 'image/jpeg',
      'x-content-type-options': 'nosniff',
    });
  });

  test("the demo's door exists only with --demo, and never on real data", async () => {
    const doors = async (server) => [
      (await server.inject({ method: 'POST', url: '/api/enrol', payload: { code: 'demo' } }))
        .statusCode,
      (
        await server.inject({
          method: 'POST',
          url: '/api/office/demo',
          payload: {},
          headers: FROM_CONSOLE,
        })
      ).statusCode,
    ];
    const [real, sample] = [
      await TestOffice.withHouseholds(database),
      await TestOffice.open(database),
    ];
    await expect(prepareDemo(real.office)).rejects.toThrow('holds real data');
    await prepareDemo(sample.office);
    expect(await doors(await createServer(real.office, { demo: true }))).toEqual([401, 404]);
    expect(await doors(sample.server)).toEqual([401, 404]);
    expect(await doors(await createServer(sample.office, { demo: true }))).toEqual([200, 200]);
  });
});

test('a route that does not say who may call it cannot be added', async () => {
  const server = await createServer((await TestOffice.open('sqlite')).office);
  expect(() => server.get('/api/new', async () => 'open')).toThrow('does not say who may call it');
});

test('a change that another site could have sent is refused', async () => {
  const office = await TestOffice.open('sqlite');
  const { cookie } = await office.clerkHeaders();
  const statusWith = async (headers) =>
    (await office.request('POST', '/api/office/add-token', { name: 'x' }, { cookie, ...headers }))
      .status;
  expect([
    await statusWith({}),
    await statusWith({ ...FROM_CONSOLE, 'sec-fetch-site': 'cross-site' }),
    await statusWith(FROM_CONSOLE),
  ]).toEqual([403, 403, 200]);
});

test('bodies are limited, and the content policy allows nothing inline', async () => {
  const office = await TestOffice.withHouseholds('sqlite');
  expect((await office.tablet('visits', { padding: 'x'.repeat(5e6) })).error.code).toBe(
    'too-large',
  );
  expect((await office.clerk('customers', { query: 'x'.repeat(2e6) })).error.code).toBe(
    'too-large',
  );
  const { status, headers } = await office.request('POST', '/api/enrol', {
    code: 'x'.repeat(2000),
  });
  expect(status).toBe(413);
  expect(headers['content-security-policy']).toMatch(
    /^default-src 'none';script-src 'self' 'wasm-unsafe-eval';style-src 'self';/,
  );
});
