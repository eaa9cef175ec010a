import { Problem } from '../../core/problem.ts';
import { quoted, text } from '../../core/text.ts';
import type { Role, User } from '../../protocol/permissions.ts';
import { record, type Actor } from '../audit/record.ts';
import type { Db } from '../db/database.ts';
import { isDemoData } from '../db/meta.ts';
import type { Office } from '../db/office.ts';

/** Whom the demo's door signs in. There is no such user, and no password. */
export const DEMO_USER = '見本 事務員';

export function listUsers(db: Db): Promise<User[]> {
  return db.selectFrom('users').select(['name', 'role']).orderBy('name').execute();
}

/** Until the transaction ends, so that two admins cannot each remove the other. */
export async function lockUsers(office: Office, trx: Db): Promise<User[]> {
  await office.database.lock(trx, 'users');
  return listUsers(trx);
}

/** Of someone signed in. Undefined for one who was removed as they signed in. */
export async function roleOf({ db }: Office, name: string): Promise<Role | undefined> {
  const users = await listUsers(db);
  const user = users.find((each) => each.name === name);
  if (user) return user.role;
  // With no users, only whoever can write to the database can have made the sign-in.
  if (users.length === 0) return 'admin';
  return name === DEMO_USER && (await isDemoData(db)) ? 'admin' : undefined;
}

export function checkNotLastAdmin(users: User[], name: string): void {
  const admins = users.filter(({ role }) => role === 'admin');
  if (admins.length !== 1 || admins[0]?.name !== name) return;
  throw new Problem(
    'conflict',
    text(
      `${quoted(name)} は最後の管理者です。先にほかの人を管理者にしてください`,
      `${quoted(name)} is the last admin; make someone else an admin first`,
    ),
  );
}

/** `seen` is the role that the page showed. The change holds from the user's next request. */
export async function writeRole(
  actor: Actor,
  trx: Db,
  { name, role, seen }: User & { seen?: Role },
): Promise<void> {
  const users = await lockUsers(actor.office, trx);
  const before = users.find((each) => each.name === name)?.role;
  if (before === undefined) {
    throw new Problem(
      'not-found',
      text(`ユーザー ${quoted(name)} はいません`, `there is no user ${quoted(name)}`),
    );
  }
  if (before === role) return;
  if (seen !== undefined && seen !== before) {
    throw new Problem(
      'conflict',
      text(
        `${quoted(name)} の役割は、ほかの人が先に変更しました。確かめてからもう一度保存してください`,
        `a colleague has changed the role of ${quoted(name)}; look again before saving`,
      ),
    );
  }
  checkNotLastAdmin(users, name);
  await trx.updateTable('users').set({ role }).where('name', '=', name).execute();
  await record(actor, trx, {
    action: 'user',
    subject: name,
    before: { role: before },
    after: { role },
  });
}
