// A batch's bills for the printer. Every amount is the batch's own; only the address is today's.
import type { Bill } from '../../billing/bill.ts';
import type { Rates } from '../../billing/rates/rates.ts';
import { sum } from '../../core/decimal.ts';
import type { ConsoleAnswer, ConsoleInput } from '../../protocol/console.ts';
import type { PrintedBill } from '../../protocol/console/paper.ts';
import { billOf, isBill } from '../../reading/ledger/bills.ts';
import type { BatchLine, IssuedLine } from '../../reading/ledger/issued.ts';
import { contractsOf, holderOf, ledgerOf, type Ledger } from '../../reading/ledger/ledger.ts';
import { periodKey, type Period } from '../../reading/ledger/period.ts';
import { isPastDeadline } from '../../reading/review/issue-warnings.ts';
import { billBalances } from '../accounts/bill-balances.ts';
import { postBatches } from '../accounts/post-batches.ts';
import { accountSettings } from '../accounts/settings.ts';
import type { Office } from '../db/office.ts';
import { loadMasterData } from '../master-data/store.ts';
import { WHOLE } from '../supply-points/history.ts';
import { withoutZeros } from '../supply-points/keys.ts';
import { loadPoints, type OpenPoint } from '../supply-points/open-point.ts';
import { batchLinePages } from './lines.ts';

/** As many as a browser lays out quickly, and a printer's tray holds. */
const BILLS_PER_PART = 200;

/** A batch keeps no working. Today's is added only if it still comes to the bill that was issued. */
function withWorking(
  ledger: Ledger,
  period: Period | undefined,
  { kind, from, bill }: BatchLine,
  rates: Rates,
): Bill | undefined {
  if (!period || !bill || kind !== 'new') return bill;
  const asIssued = { ...period, from, usage: bill.usage, held: undefined, closedBill: bill };
  const explained = billOf(ledger, asIssued, rates, true);
  return isBill(explained) ? explained : bill;
}

function billAt(point: OpenPoint, lines: BatchLine[], batch: number, rates: Rates): PrintedBill {
  const ledger = ledgerOf(point.facts);
  const { contract, customerId, name } = lines[0] as BatchLine;
  // A reversal may be for a move-in that has been withdrawn.
  const isKnown = contractsOf(ledger).some(({ id }) => id === contract);
  const issued: IssuedLine[] = point.issued.lines;
  const since = [...issued.filter((line) => line.batch > batch), ...point.issued.corrections].map(
    periodKey,
  );
  return {
    point: point.id,
    holder: isKnown ? holderOf(ledger, contract) : { customerId, name },
    place: point.place,
    hasMovedOut: ledger.contract !== contract,
    isCorrected: lines.some((line) => since.includes(periodKey(line))),
    lines: lines.map((line) => {
      const isSame = (other: Parameters<typeof periodKey>[0]): boolean =>
        periodKey(other) === periodKey(line);
      const period = ledger.periods.find(isSame);
      const bill = line.bill ?? point.issued.lines.findLast((was) => isSame(was) && was.bill)?.bill;
      const spans = period && period.usage === line.bill?.usage ? period.spans : [];
      // Meters that were put right leave an exchange that measured nothing.
      const moved = spans.filter(({ previous, current }) => previous !== current);
      return {
        ...line,
        bill: withWorking(ledger, period, line, rates),
        taxRate: bill?.taxRate,
        spans: moved.length > 0 ? moved : spans.slice(-1),
        lessEstimates: spans.length > 0 ? period?.lessEstimates : undefined,
      };
    }),
  };
}

export async function printedBills(
  office: Office,
  { batch, route, customers, page }: ConsoleInput<'printed-bills'>,
): Promise<ConsoleAnswer<'printed-bills'>> {
  const { db } = office;
  const { rates } = await loadMasterData(office);
  const chosen = customers && new Set(customers.map(withoutZeros));
  const found = new Set<string>();
  const today = office.today();
  const totals = new Map<string, string>();
  const pastDeadline = new Set<string>();
  const inPart = new Map<string, { point: string; lines: BatchLine[] }>();
  for await (const lines of batchLinePages(db, batch)) {
    for (const { point, ...line } of lines) {
      const number = withoutZeros(line.customerId);
      if ((route !== undefined && line.route !== route) || chosen?.has(number) === false) continue;
      found.add(number);
      const key = `${point} ${line.contract}`;
      if (!totals.has(key) && Math.floor(totals.size / BILLS_PER_PART) === page) {
        inPart.set(key, { point, lines: [] });
      }
      totals.set(key, sum([totals.get(key) ?? '0', line.early.total]).toFixed());
      if (isPastDeadline(line, today)) pastDeadline.add(key);
      inPart.get(key)?.lines.push(line);
    }
  }
  const ids = new Set([...inPart.values()].map(({ point }) => point));
  const points = await loadPoints(db, [...ids], WHOLE, false);
  const byId = new Map(points.map((point) => [point.id, point]));
  await postBatches(office);
  const contracts = [...inPart.values()].flatMap(({ lines }) => lines[0]?.contract ?? []);
  const balances = await billBalances(db, batch, (await accountSettings(db)) ? contracts : []);
  return {
    count: totals.size,
    // A sheet with nothing to pay prints no deadline.
    pastDeadline: [...pastDeadline].filter((key) => sum([totals.get(key) ?? '0']).gt(0)).length,
    size: BILLS_PER_PART,
    items: [...inPart.values()].map(({ point, lines }) => ({
      ...billAt(byId.get(point) as OpenPoint, lines, batch, rates),
      balance: balances.get(lines[0]?.contract ?? ''),
    })),
    notFound: customers?.filter((number) => !found.has(withoutZeros(number))) ?? [],
  };
}
