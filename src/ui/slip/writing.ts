import type { NoBalance, SlipBalance } from '../../accounts/at-the-door.ts';
import type { DebitNews } from '../../accounts/debit-news.ts';
import type { Bill } from '../../billing/bill.ts';
import type { Rates } from '../../billing/rates/rates.ts';
import type { Tariff } from '../../billing/tariff/format.ts';
import type { Settings } from '../../protocol/settings.ts';
import type { Place } from '../../reading/facts/schema.ts';
import type { BillOutcome } from '../../reading/ledger/bill-outcome.ts';
import type { CutEstimate } from '../../reading/ledger/estimate-credits.ts';
import type { Schedule } from '../../reading/route/rounds.ts';
import type { Wording } from './lines.ts';

export interface SlipAccount {
  balance: SlipBalance | NoBalance;
  debits?: DebitNews;
}

export interface SlipSource {
  outcome: BillOutcome;
  place: Place;
  schedule: Schedule;
  rates: Rates;
  settings: Settings;
  /** Absent while the office keeps no accounts. */
  account?: SlipAccount;
}

/** What each section of a slip is written from. */
export interface Writing extends SlipSource, Wording {
  isOnPaper: boolean;
  /** Undefined where the slip gives usage only. */
  bill: Bill | undefined;
  tariff: Tariff | undefined;
  cutEstimates: CutEstimate[];
}
