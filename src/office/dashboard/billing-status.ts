import { lastDayOf, monthOf, type Month } from '../../core/calendar.ts';
import { sum } from '../../core/decimal.ts';
import type { BillingStatus } from '../../protocol/console/dashboard.ts';
import { listBatches } from '../batches/lines.ts';
import { unissuedPoints } from '../batches/unissued-points.ts';
import type { Office } from '../db/office.ts';
import { countOf } from '../db/paging.ts';
import { inRouteSlices } from '../supply-points/route-slices.ts';

async function unissuedBy(
  office: Office,
  month: Month,
): Promise<Pick<BillingStatus, 'unissued' | 'unissuedMonths'>> {
  const unissued = unissuedPoints(office.db).where('open_until', '<=', lastDayOf(month));
  const days = await inRouteSlices(
    office,
    unissued
      .select(({ fn }) => ['open_until', fn.countAll().as('count')])
      .groupBy(['route', 'open_until']),
  );
  const months = days.flatMap(({ open_until: day }) => (day ? monthOf(day) : []));
  return {
    unissued: days.reduce((total, { count }) => total + Number(count), 0),
    unissuedMonths: [...new Set(months)].sort(),
  };
}

export async function billingStatus(office: Office, month: Month): Promise<BillingStatus> {
  const { db } = office;
  const batches = (await listBatches(db)).filter((batch) => batch.month === month);
  return {
    ...(await unissuedBy(office, month)),
    corrections: await countOf(db.selectFrom('corrections')),
    batches: batches.map(({ number }) => number),
    lines: batches.reduce((count, { lines }) => count + lines, 0),
    usage: sum(batches.map(({ usage }) => usage)).toFixed(),
    total: sum(batches.map(({ total }) => total)).toFixed(),
  };
}
