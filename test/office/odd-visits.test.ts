/** @module-tag slow */
import fc from 'fast-check';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { canonical } from '../../src/core/canonical.ts';
import { clearMeta } from '../../src/office/db/meta.ts';
import * as gate from '../../src/office/supply-points/gate.ts';
import { retryUnusableVisits } from '../../src/office/sync/retry.ts';
import { TestOffice } from '../support/office.ts';
import { DATABASES } from '../support/postgres.ts';
import { readingAt, uploadOf, visitTo } from '../support/visits.ts';

const failures = new Map();
const { writeVisit } = gate;

// As if the office had a bug that only some visits meet.
beforeEach(() => {
  vi.spyOn(gate, 'writeVisit').mockImplementation((writer, visit, ...rest) => {
    if (failures.has(visit.id)) throw failures.get(visit.id);
    return writeVisit(writer, visit, ...rest);
  });
});

/** What release 1 hashed for a receipt. */
function canonicalOfRelease1(value) {
  return JSON.stringify(value ?? null, (_, each) =>
    each && typeof each === 'object' && !Array.isArray(each)
      ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)))
      : each,
  );
}

test('content is hashed as release 1 hashed it', () => {
  const key = fc.oneof(fc.string(), fc.constantFrom('9', '10', '-1', '__proto__', 'toJSON'));
  fc.assert(
    fc.property(fc.anything({ key, withDate: true }), (value) => {
      expect(canonical(value)).toBe(canonicalOfRelease1(value));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

const SENDERS = {
  async uploaded(office, json) {
    const headers = { authorization: `Bearer ${office.token}`, 'content-type': 'application/json' };
    const { body } = await office.request('POST', '/api/visits', json, headers);
    expect(body.stored).toEqual(JSON.parse(json).visits.map(({ id }) => id));
  },
  async rescued(office, json) {
    const file = `{"kenshin":"rescue","photos":[],${json.slice(1)}`;
    expect((await office.import('visits', file)).faults).toBe('');
  },
};

const usages = async (office) => (await office.exported('bills')).map(({ usage }) => usage);
const unusableCount = async (office) => (await office.clerk('session')).overview.strays;

describe.each(DATABASES)('on %s', (engine) => {
  test.each(Object.keys(SENDERS))('odd visits that are %s twice stop nothing', async (way) => {
    const office = await TestOffice.withHouseholds(engine);
    const contents = [
      '['.repeat(3000) + ']'.repeat(3000),
      `${'{"a":'.repeat(100_000)}1${'}'.repeat(100_000)}`,
      '"\\u0000"',
      '{"\\ud800\\u0000":1e999}',
    ];
    const visits = [
      ...contents.map((_, index) => visitTo(2, { kind: 'note', forOffice: `odd ${index}` })),
      visitTo(3, {
        kind: 'exchange',
        installed: { id: '\ud800', digits: 4, decimals: 0, reading: '0' },
      }),
      readingAt(1, 130),
    ];
    const json = JSON.stringify(uploadOf(visits)).replace(/"odd (\d)"/g, (_, at) => contents[at]);
    await SENDERS[way](office, json);
    await SENDERS[way](office, json);
    await clearMeta(office.office.db, 'visits-tried-by');

    expect(await usages(office)).toEqual(['30']);
    expect(await unusableCount(office)).toBe(4);
    expect((await office.download()).digest.count).toBe(6);
    const bodies = await office.office.db.selectFrom('receipts').select('body').execute();
    expect(bodies.filter(({ body }) => body?.includes(contents[1]))).toHaveLength(1);
  });

  test('a visit that the office fails on is kept, until a release can use it', async () => {
    const office = await TestOffice.withHouseholds(engine);
    const visits = [readingAt(1, 110), readingAt(2, 120), readingAt(3, 130)];
    const asNewRelease = async () => {
      await clearMeta(office.office.db, 'visits-tried-by');
      await retryUnusableVisits(office.office);
    };
    failures.set(visits[1].id, new TypeError('a bug'));
    expect((await office.upload(...visits)).stored).toHaveLength(3);
    await asNewRelease();
    expect([await usages(office), await unusableCount(office)]).toEqual([['10', '30'], 1]);

    failures.clear();
    await asNewRelease();
    expect([await usages(office), await unusableCount(office)]).toEqual([['10', '20', '30'], 0]);
  });

  test('a visit that meets a full disk is neither acknowledged nor set aside', async () => {
    const office = await TestOffice.withHouseholds(engine);
    const visit = readingAt(1, 130);
    failures.set(visit.id, Object.assign(new Error('full'), { code: 'ENOSPC' }));
    expect((await office.upload(visit)).error.code).toBe('storage-failed');
    expect(await unusableCount(office)).toBe(0);
  });
});
