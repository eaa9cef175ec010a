import type { AccountKeeper } from './account-keeper.ts';
import { payerKeeper } from './listed-payers.ts';

export const ACCOUNT_KEEPERS: AccountKeeper[] = [payerKeeper];
