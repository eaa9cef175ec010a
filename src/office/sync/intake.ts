import { setImmediate as nextTurn } from 'node:timers/promises';
import { VISITS_PER_UPLOAD } from '../../protocol/version.ts';
import { isolateFailures } from '../db/isolate.ts';
import type { Office } from '../db/office.ts';
import { changePoints } from '../supply-points/writer.ts';
import { storeAsUnusable, storeVisits, type Arrival } from './receive.ts';

/** No more, so that a tablet hears of one full upload while its next is being stored. */
const VISITS_PER_COMMIT = VISITS_PER_UPLOAD;

interface Upload {
  arrivals: Arrival[];
  resolve(): void;
  reject(error: unknown): void;
}

const queues = new WeakMap<Office, Upload[]>();

function store(office: Office, arrivals: Arrival[]): Promise<void> {
  return changePoints(office, [], (writer) => storeVisits(writer, arrivals));
}

/** A visit that can never be applied must not keep the rest in its tablet's outbox. */
function storeIsolating(office: Office, arrivals: Arrival[]): Promise<void> {
  return isolateFailures(
    arrivals,
    (some) => store(office, some),
    (arrival) => storeAsUnusable(office, arrival),
  );
}

async function commit(office: Office, uploads: Upload[]): Promise<void> {
  const arrivals = uploads.flatMap((upload) => upload.arrivals);
  try {
    await (uploads.length === 1 ? storeIsolating : store)(office, arrivals);
    for (const upload of uploads) upload.resolve();
  } catch (error) {
    // One tablet's upload must not fail another's.
    if (uploads.length === 1) return uploads[0]?.reject(error);
    for (const upload of uploads) await commit(office, [upload]);
  }
}

async function drain(office: Office, queue: Upload[]): Promise<void> {
  for (await nextTurn(); queue.length > 0; await nextTurn()) {
    let visits = 0;
    const beyond = queue.findIndex(
      ({ arrivals }) => (visits += arrivals.length) > VISITS_PER_COMMIT,
    );
    await commit(office, queue.splice(0, beyond < 0 ? queue.length : Math.max(1, beyond)));
  }
  queues.delete(office);
}

/** Uploads that arrive together share one commit. It resolves only once this one is on disk. */
export function takeIn(office: Office, arrivals: Arrival[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const upload = { arrivals, resolve, reject };
    const waiting = queues.get(office);
    if (waiting) return void waiting.push(upload);
    const queue = [upload];
    queues.set(office, queue);
    void drain(office, queue);
  });
}
