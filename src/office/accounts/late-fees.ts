import type { AccountRules } from '../../accounts/entries.ts';
import type { Day } from '../../core/calendar.ts';
import type { Db } from '../db/database.ts';
import type { Office } from '../db/office.ts';
import { changeAccountSettings } from './settings.ts';
import { changeAccounts } from './writer.ts';

const ALWAYS = '1900-01-01';

export function areLateFeesCharged({ lateFees }: AccountRules): boolean {
  return lateFees.at(-1)?.isCharged ?? true;
}

/**
 * For payments from today or a later `day` on, so that no fee on an earlier slip moves. Before any
 * payment and with no day, for all.
 */
export async function chargeLateFees(
  office: Office,
  trx: Db,
  isCharged: boolean,
  day?: Day,
): Promise<void> {
  const payments = trx
    .selectFrom('account_entries')
    .select(['contract', 'point'])
    .where('kind', '=', 'payment');
  const from = day ?? ((await payments.limit(1).executeTakeFirst()) ? office.today() : ALWAYS);
  await changeAccountSettings(office, trx, (settings) => {
    const lateFees = settings.lateFees.filter((rule) => rule.from < from);
    if (areLateFeesCharged({ lateFees }) !== isCharged) lateFees.push({ from, isCharged });
    return { ...settings, lateFees };
  });
  const reached = await payments.where('date', '>=', from).execute();
  await changeAccounts(office, trx, reached, (writer) => {
    for (const account of reached) writer.touch(account);
  });
}
