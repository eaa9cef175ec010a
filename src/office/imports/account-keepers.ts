import type { AccountKeeper } from './account-keeper.ts';
import { balanceKeeper } from './listed-balances.ts';
import { payerKeeper } from './listed-payers.ts';

export const ACCOUNT_KEEPERS: AccountKeeper[] = [payerKeeper, balanceKeeper];
