// How much of the accounts leaves the office for a tablet.
import type { Entry } from '../../accounts/entries.ts';
import { foldSettled } from '../../accounts/fold.ts';
import { sameDayAfterMonths } from '../../core/calendar.ts';
import type { Stop, StopAccount } from '../../protocol/accounts.ts';
import { ofKind } from '../../reading/facts/rules.ts';
import type { SupplyPoint } from '../../reading/facts/schema.ts';
import type { Correction } from '../../reading/ledger/issued.ts';
import { paymentMethodsOf } from '../accounts/payers.ts';
import { accountRows, entriesOfContracts } from '../accounts/read.ts';
import { accountSettings } from '../accounts/settings.ts';
import type { Office } from '../db/office.ts';

/** Longer than any tablet keeps a payment unsent, and enough for a slip's last debit. */
const MONTHS_IN_FULL = 4;

function contractsNamed({ facts }: SupplyPoint): string[] {
  const first = ofKind(facts, 'opening').map(({ firstContract }) => firstContract.id);
  const later = ofKind(facts, 'move-in').map(({ newContract }) => newContract.id);
  return [...new Set([...first, ...later])];
}

/** A clerk may write anything in these, and a tablet can be lost. */
function withoutOfficeWords(entry: Entry): Entry {
  const sent = { ...entry };
  delete sent.note;
  if (sent.kind === 'payment') delete sent.reference;
  return sent;
}

/** Only those that the office could price. */
function correctedTotals(
  corrections: Correction[],
  contract: string,
): Pick<StopAccount, 'corrected'> {
  const corrected = corrections.flatMap(({ contract: whose, to, bill }) =>
    whose === contract && bill ? { periodEnd: to, total: bill.early.total } : [],
  );
  return corrected.length > 0 ? { corrected } : {};
}

/** One who left has theirs sent until it has been settled for some months. */
export async function withAccounts(
  office: Office,
  points: SupplyPoint[],
  correctionsAt: Map<string, Correction[]>,
): Promise<Stop[]> {
  const { db } = office;
  const settings = points.length > 0 && (await accountSettings(db));
  if (!settings) return points;
  const since = sameDayAfterMonths(office.today(), -MONTHS_IN_FULL);
  const named = points.flatMap(contractsNamed);
  const closed = (await accountRows(db, 'contract', named)).filter(
    (row) => row.standing !== 'sitting' && row.balance === '0' && row.last_entry_on < since,
  );
  const left = new Set(closed.map(({ contract }) => contract));
  const wanted = named.filter((contract) => !left.has(contract));
  const entries = await entriesOfContracts(db, wanted);
  const methods = await paymentMethodsOf(db, wanted);

  return points.map((point) => {
    const accounts = contractsNamed(point)
      .filter((contract) => entries.has(contract) || methods.has(contract))
      .map((contract): StopAccount => ({
        contract,
        ...methods.get(contract),
        entries: foldSettled(entries.get(contract) ?? [], settings, since).map(withoutOfficeWords),
        ...correctedTotals(correctionsAt.get(point.id) ?? [], contract),
      }));
    return accounts.length > 0 ? { ...point, accounts } : point;
  });
}
