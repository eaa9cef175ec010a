import assert from 'node:assert/strict';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { groupBy } from '../src/core/collections.ts';
import { households, ROOT, scratchFile } from '../test/support/fixtures.ts';
import { firstSync, post, tokenFrom, uploadOf, visitTo } from '../test/support/visits.ts';
import {
  clerkOf,
  figure,
  householdsOn,
  ms,
  officeWith,
  peakIn,
  percentile,
  report,
} from './measure.js';
import { CUSTOMERS, ROUTE_LENGTH, searchRows } from './search.js';

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** A tablet that uploads and syncs twice a second until it is stopped. */
function keepSyncing(office, token, currentPhase) {
  const waits = [];
  let isRunning = true;
  const request = firstSync();
  const running = (async () => {
    for (; isRunning; await sleep(500)) {
      const visit = visitTo(9_000_001 + (waits.length % 100), {
        kind: 'note',
        forNextReader: '見本',
      });
      const [start, phase] = [performance.now(), currentPhase()];
      assert.deepEqual((await post(`${office.url}/api/visits`, uploadOf([visit]), token)).stored, [
        visit.id,
      ]);
      request.routes = (await post(`${office.url}/api/sync`, request, token)).routes.map(
        ({ id, version }) => [id, version],
      );
      waits.push({ phase, time: performance.now() - start });
    }
  })();
  return async () => ((isRunning = false), await running, waits);
}

async function monthOf(customers) {
  const office = officeWith({});
  office.run(
    'import',
    'customers',
    scratchFile(households(100, { route: 'own', first: 9_000_001 })),
  );
  office.env.NODE_OPTIONS += ` --import ${pathToFileURL(join(ROOT, 'bench/peak-memory.js'))}`;
  await office.start();
  const token = await tokenFrom(office, 'tablet', '--route', 'own');
  const clerk = await clerkOf(office);
  const routes = customers / ROUTE_LENGTH;
  const list = scratchFile(householdsOn(routes, ROUTE_LENGTH));
  const peaks = [];
  const command = async (...args) => {
    const child = office.spawn(args);
    const [log, [status]] = await Promise.all([
      text(child.stderr),
      once(child, 'close'),
      text(child.stdout),
    ]);
    assert.equal(status, 0, log);
    peaks.push(peakIn(log));
  };

  let phase = 'import';
  const timePhase = (name, work) => ((phase = name), seconds(work));
  const stopSyncing = keepSyncing(office, token, () => phase);
  const importing = await timePhase('import', () => command('import', 'customers', list));
  // It only gives every customer a bill, so its own time is not reported.
  await timePhase('estimates', async () => {
    for (let route = 0; route < routes; route += 1) {
      await clerk('estimate-route', {
        route: `R${route}`,
        date: '2026-12-18',
        basis: 'last-period',
      });
    }
  });
  // The overview has most to count just before issuing.
  const lists = [
    await timePhase('console', () => clerk('session', {})),
    await timePhase('console', () => clerk('customers', { query: '', page: 100 })),
  ].map((time) => 1000 * time);
  const issuing = await timePhase('issue', async () =>
    assert.equal((await clerk('issue', { month: '2026-12' })).lines, customers),
  );
  const exporting = await timePhase('export', () =>
    command('export', 'bills', '--batch', '1', '--out', join(office.folder, 'bills.csv')),
  );
  await timePhase('search', async () => {
    for (let page = 0; page < 10; page += 1) await clerk('customers', { query: '本', page });
  });
  const waits = await stopSyncing();
  // Its baseline holds this process up, which would count as the tablet's wait.
  const searches = await searchRows(office, clerk);
  await office.stop();
  const gigabytes = statSync(join(office.data, 'office.db')).size / 1e9;
  return {
    times: [importing, issuing, exporting],
    peak: Math.max(...peaks, peakIn(office.log)),
    waits,
    lists,
    searches,
    gigabytes,
  };
}

export async function scale() {
  const size = CUSTOMERS;
  const [small, large] = [await monthOf(size / 10), await monthOf(size)];
  const total = ({ times }) => times.reduce((sum, time) => sum + time);
  const both = (describe) => [describe(large), `${describe(small)} for ${figure(size / 10)}`];
  const work = `import + issue + export of ${figure(size)}`;
  report(
    work,
    ...both((run) => `${run.times.map(figure).join(' + ')} s`),
    '12 times',
    total(large) <= 12 * total(small),
  );
  report(
    '… peak memory of any process',
    ...both(({ peak }) => `${figure(peak)} MB`),
    '500 MB',
    large.peak < 500,
  );
  const timesOf = (waits) => waits.map(({ time }) => time);
  const longest = (waits) => Math.max(...timesOf(waits));
  const waited = ({ waits }) => {
    const phases = [...groupBy(waits, ({ phase }) => phase)];
    const each = phases.map(([phase, those]) => `${phase} ${ms(longest(those))}`);
    return `p95 ${ms(percentile(timesOf(waits), 0.95))}; longest: ${each.join(', ')}`;
  };
  report(
    "… a tablet's upload and sync meanwhile",
    ...both(waited),
    '1 s',
    longest(large.waits) < 1000,
  );
  report(
    '… dashboard, a page of customers',
    ...both(({ lists }) => lists.map(ms).join(', ')),
    '1 s at 100,000',
    Math.max(...small.lists) < 1000,
  );
  for (const row of large.searches) report(...row);
  console.log(`\nThe larger database is ${figure(large.gigabytes)} GB.`);
}
