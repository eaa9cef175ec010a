import { Problem } from '../../core/problem.ts';
import { text, type Text } from '../../core/text.ts';
import type { ExportSpec } from '../../protocol/exports.ts';
import { ROLE_PERMISSIONS, type Permission } from '../../protocol/permissions.ts';
import { Office } from '../db/office.ts';
import { roleOf } from './roles.ts';

export type PermissionsOf = (office: Office, user: string) => Promise<readonly Permission[]>;

/** Asked on every request, so a change of role holds at once. */
export const permissionsOfUser: PermissionsOf = async (office, user) => {
  const role = await roleOf(office, user);
  return role ? ROLE_PERMISSIONS[role] : [];
};

export async function seesBankDetails(office: Office, user: string): Promise<boolean> {
  return (await permissionsOfUser(office, user)).includes('edit');
}

/** An export as this user may have it. */
export async function exportFor(
  office: Office,
  user: string,
  spec: ExportSpec,
): Promise<ExportSpec> {
  const isWhole = spec.dataset !== 'customers' || (await seesBankDetails(office, user));
  return isWhole ? spec : { ...spec, bank: 'masked' };
}

const REFUSALS: Record<Permission, Text> = {
  view: text(
    '閲覧する権限がありません。管理者に相談してください',
    'you may not view this; ask an administrator',
  ),
  edit: text(
    '変更する権限がありません。管理者に相談してください',
    'you may not make changes; ask an administrator',
  ),
  administer: text('この操作は管理者だけができます', 'only an administrator may do this'),
};

export function requirePermission(held: readonly Permission[], needed: Permission): void {
  if (!held.includes(needed)) throw new Problem('forbidden', REFUSALS[needed]);
}
