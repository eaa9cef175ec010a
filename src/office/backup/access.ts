// A restore rewinds the office's records, but must not let back in anyone who was shut out since.
// For each user and tablet, the side whose audit trail changed it last is believed. So a new
// computer, which has never heard of the backup's users, removes none of them.
import type { Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import type { Tables } from '../db/tables.ts';

type Entry = Tables['audit'];

export interface Access {
  users: Tables['users'][];
  devices: Tables['devices'][];
  secrets: Tables['secrets'][];
  trail: Entry[];
}

const USER_ACTIONS = ['user'];
const DEVICE_ACTIONS = ['device', 'revoke'];
/** These leave the user as they were. */
const INVITATIONS = ['"invited"', '"invitation cancelled"'];

export async function readAccess(db: Db): Promise<Access> {
  const actions = [...USER_ACTIONS, ...DEVICE_ACTIONS, 'token'];
  const trail = await db.selectFrom('audit').selectAll().where('action', 'in', actions).execute();
  return {
    users: await db.selectFrom('users').selectAll().execute(),
    devices: await db.selectFrom('devices').selectAll().execute(),
    secrets: await db.selectFrom('secrets').selectAll().execute(),
    trail: trail.filter(({ after }) => !INVITATIONS.includes(after ?? '')),
  };
}

/** Empty if it never was. */
function changedAt({ trail }: Access, actions: string[], name: string): string {
  return trail
    .filter(({ action, subject }) => actions.includes(action) && subject === name)
    .reduce((latest, { at }) => (at > latest ? at : latest), '');
}

async function carryUsers(live: Access, restored: Access, trx: Db): Promise<void> {
  const isLiveLater = ({ name }: { name: string }): boolean =>
    changedAt(live, USER_ACTIONS, name) >= changedAt(restored, USER_ACTIONS, name);
  for (const { name } of restored.users.filter(isLiveLater)) {
    if (changedAt(live, USER_ACTIONS, name) === '') continue;
    await trx.deleteFrom('users').where('name', '=', name).execute();
  }
  await insertRows(trx, 'users', live.users.filter(isLiveLater), { replaceOn: ['name'] });
}

async function carryDevices(live: Access, restored: Access, trx: Db): Promise<void> {
  for (const device of live.devices) {
    const { id, name } = device;
    if (changedAt(live, DEVICE_ACTIONS, name) < changedAt(restored, DEVICE_ACTIONS, name)) continue;
    // Enrolling leaves no entry in the trail.
    const token = device.token_hash ?? restored.devices.find((each) => each.id === id)?.token_hash;
    await trx.deleteFrom('devices').where('name', '=', name).execute();
    await insertRows(trx, 'devices', [{ ...device, token_hash: token ?? null }]);
  }
}

/** `trx` holds the backup's rows. Of codes and sign-ins, only those of `signedIn` go on working. */
export async function carryAccessOver(live: Access, trx: Db, signedIn?: string): Promise<void> {
  const restored = await readAccess(trx);
  await carryUsers(live, restored, trx);
  await carryDevices(live, restored, trx);
  const lasting = live.secrets.filter(
    ({ kind, subject }) => kind === 'billing' || (kind === 'sign-in' && subject === signedIn),
  );
  await trx.deleteFrom('secrets').execute();
  await insertRows(trx, 'secrets', lasting);
  // They still hold, and the next restore will ask them again.
  await insertRows(trx, 'audit', live.trail, { ignore: true });
}
