import { takesWorkOrders } from '../../protocol/devices.ts';
import type { App, TabletAnswer } from '../../protocol/sync.ts';
import { addDevice, enrol, listDevices } from '../access/devices.ts';
import type { Office } from '../db/office.ts';
import { changeWorkOrder } from '../work-orders/booking.ts';
import { listWorkOrders } from '../work-orders/list.ts';

/** A work order goes to one tablet, so the demo hands the open ones to whoever came last. */
export async function enrolVisitor(office: Office, app: App): Promise<TabletAnswer<'enrol'>> {
  const actor = { office, who: 'demo' };
  const code = await addDevice(actor, `見本タブレット ${office.newId(3)}`);
  const answer = await enrol(office, code, app);
  const able = (await listDevices(office.db)).filter(takesWorkOrders);
  if (!able.some(({ id }) => id === answer.device)) return answer;

  const { items } = await listWorkOrders(office.db, { page: 0, state: 'open' });
  const changes = items.map(({ id, version, date, time, note, newcomer }) =>
    changeWorkOrder(actor, { id, version, date, time, note, newcomer, tablet: answer.device }),
  );
  // If two visitors come at once, one of them goes without.
  await Promise.allSettled(changes);
  return answer;
}
