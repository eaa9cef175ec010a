import { addMonths, type Month } from '../../core/calendar.ts';
import type { Overview } from '../../protocol/console.ts';
import { DUE_WITHIN_MONTHS, expiryState } from '../../reading/facts/meter-details.ts';
import type { Office } from '../db/office.ts';
import { inRouteSlices } from '../supply-points/route-slices.ts';

/** The figures of the list of meters due, without opening any point's facts. */
export async function countExpiries(office: Office, month: Month): Promise<Overview['meters']> {
  const rows = await inRouteSlices(
    office,
    office.db
      .selectFrom('points')
      .select(({ fn }) => ['expiries', fn.countAll().as('count')])
      .where('expiries', '!=', '')
      .groupBy('expiries'),
  );
  const horizon = addMonths(month, DUE_WITHIN_MONTHS);
  const meters = { expired: 0, due: 0 };
  for (const { expiries, count } of rows) {
    for (const expiry of expiries.split(' ')) {
      if (expiryState({ expiry }, month) === 'expired') meters.expired += Number(count);
      else if (expiry <= horizon) meters.due += Number(count);
    }
  }
  return meters;
}
