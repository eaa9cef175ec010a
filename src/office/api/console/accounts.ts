import type { ACCOUNT_CALLS } from '../../../protocol/console/accounts.ts';
import { ageing } from '../../accounts/ageing.ts';
import { accountsAt, accountsNumbered, postEntry } from '../../accounts/by-hand.ts';
import { cashDays, countCash, looseCash } from '../../accounts/cash-days.ts';
import { openAccounts, setLateFees, startAccounts, stopAccounts } from '../../accounts/choices.ts';
import { monthTotals } from '../../accounts/digests.ts';
import { earlierBills } from '../../accounts/opening.ts';
import { postBatches } from '../../accounts/post-batches.ts';
import { receivedByDay, receivedOn } from '../../accounts/received.ts';
import type { Handlers } from './handlers.ts';

export const ACCOUNT_HANDLERS: Handlers<typeof ACCOUNT_CALLS> = {
  'start-accounts': (actor, { chargesLateFees }) => startAccounts(actor, chargesLateFees),
  'stop-accounts': stopAccounts,
  'set-late-fees': setLateFees,
  async 'earlier-bills'({ office }) {
    await postBatches(office);
    return (await earlierBills(office.db)) ?? { customers: 0, amount: '0' };
  },
  'open-accounts': openAccounts,
  'accounts-at': ({ office }, { point }) => accountsAt(office, point),
  'accounts-numbered': ({ office }, { customerId }) => accountsNumbered(office, customerId),
  'post-entry': postEntry,
  ageing: ({ office }, input) => ageing(office, input),
  'received-by-day': ({ office }, { month }) => receivedByDay(office.db, month),
  'received-on': ({ office }, { date, page }) => receivedOn(office.db, date, page),
  async 'account-totals'({ office }, { month }) {
    await postBatches(office);
    return monthTotals(office, month);
  },
  'cash-days': ({ office }, input) => cashDays(office.db, input),
  'loose-cash': ({ office }) => looseCash(office.db),
  'count-cash': countCash,
};
