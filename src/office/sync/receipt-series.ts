import type { Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import { digestOf, type Office } from '../db/office.ts';

const EPOCH = Date.UTC(2025, 0, 1);
const MINUTE = 60_000;
const SERIES_PER_MINUTE = 100;

async function seriesHeld(db: Db, store: string): Promise<string | undefined> {
  const row = await db
    .selectFrom('receipt_series')
    .select('series')
    .where('store', '=', store)
    .executeTakeFirst();
  return row?.series;
}

/**
 * A series is the minute in which it was given and two more digits. A count would go back with a
 * restored backup, and the clock does not.
 */
export async function receiptSeriesOf(office: Office, store: string): Promise<string> {
  const minute = Math.max(0, Math.floor((office.world.now() - EPOCH) / MINUTE));
  const place = Number.parseInt(digestOf(store).slice(0, 8), 16) % SERIES_PER_MINUTE;
  for (let series = minute * SERIES_PER_MINUTE + place; ; series += 1) {
    const held = await seriesHeld(office.db, store);
    if (held) return held;
    const row = { store, series: String(series) };
    await insertRows(office.db, 'receipt_series', [row], { ignore: true });
  }
}
