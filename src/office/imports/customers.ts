import { addDays, addMonths, monthOf } from '../../core/calendar.ts';
import { text } from '../../core/text.ts';
import type { FieldChange, ImportOutcome } from '../../protocol/imports.ts';
import { headerOfExtra } from '../../reading/facts/extras.ts';
import { wasCrossedAway } from '../../reading/ledger/crossed-meters.ts';
import { usageByMonth } from '../../reading/ledger/history.ts';
import { holderOf } from '../../reading/ledger/ledger.ts';
import { firstEditionOf } from '../../reading/ledger/plan-needs.ts';
import { checkNotInFuture } from '../supply-points/future.ts';
import { createPoint, type Author } from '../supply-points/edit.ts';
import { noteExtraHeaders } from '../supply-points/extra-columns.ts';
import { extraKeysIn, NO_PARTICULARS, withFields } from '../supply-points/fields.ts';
import type { OpenPoint } from '../supply-points/open-point.ts';
import type { ListedAccount } from './account-keeper.ts';
import { ACCOUNT_KEEPERS } from './account-keepers.ts';
import { atLine } from './by-customer.ts';
import { joinRows, readCustomers, type ListedCustomer } from './customer-rows.ts';
import { CustomerUpdate, listingOf } from './customer-update.ts';
import { rowTarget } from './file-entry.ts';
import type { Importer, Planning } from './importer.ts';
import {
  openCandidates,
  ownPoint,
  pointBeforeCrossing,
  pointOfFormerNumber,
  pointOfMeter,
  type Match,
  type Numbers,
} from './match.ts';

function numbersOf({ fields, meters }: ListedCustomer): Numbers {
  return { customerId: fields.customer_id as string, meters: meters.map(({ id }) => id) };
}

/** Keeps the list's past usages for the months that we have not measured ourselves. */
function notePastUsage(
  { writer }: Author,
  point: OpenPoint,
  contract: string,
  row: ListedCustomer,
): FieldChange[] {
  if (row.lastUsage === undefined && row.lastYearUsage === undefined) return [];
  const ledger = writer.ledgerOf(point);
  const known = usageByMonth(ledger, contract);
  const measured = usageByMonth({ ...ledger, facts: [] }, contract);
  const month = monthOf(row.date);
  const listed = [
    { field: 'last_usage', month, after: row.lastUsage },
    { field: 'last_year_usage', month: addMonths(month, -11), after: row.lastYearUsage },
  ];
  const news = listed.flatMap(({ after, ...each }) => {
    const before = known.get(each.month)?.usage ?? '';
    return after === undefined || after === before || measured.has(each.month)
      ? []
      : { ...each, before, after };
  });
  if (news.length === 0) return [];
  const usage = Object.fromEntries(news.map((each) => [each.month, each.after]));
  writer.write(point, 'import', { kind: 'past-usage', date: row.date, contract, usage });
  return news.map(({ field, before, after }) => ({ field, before, after }));
}

function addCustomer(author: Author, row: ListedCustomer): OpenPoint {
  const sequence = row.fields.sequence || String(row.fileOrder);
  const particulars = withFields(NO_PARTICULARS, { ...row.fields, sequence });
  const point = createPoint(author, particulars, { ...row, vacant: !row.open });
  point.listing = listingOf(row);
  notePastUsage(author, point, point.id, row);
  return point;
}

/** No regular reading follows another sooner than this. */
const SOONEST_READING_DAYS = 21;

function notePlanNotBegun({ writer, notice }: Planning, line: number, row: ListedCustomer): void {
  const first = firstEditionOf(writer.masterData.rates.data.tariffs, row.fields.tariff ?? '');
  if (!row.open || !first || first.effectiveFrom <= addDays(row.date, SOONEST_READING_DAYS)) return;
  const cause = text(
    `「${first.name}」の実施日は ${first.effectiveFrom} です。それより前の検針には料金が出ません`,
    `"${first.name}" starts on ${first.effectiveFrom}, so a reading before then gets no bill`,
  );
  notice({ line, cause });
}

interface Planned {
  outcome: ImportOutcome;
  /** Absent if the row was left alone. */
  account?: ListedAccount;
}

function listedAccount(
  line: number,
  row: ListedCustomer,
  point: OpenPoint,
  contract: string,
): ListedAccount {
  return { line, point, contract, isOpen: row.open, cells: row.account ?? {}, changes: [] };
}

function withAccountChanges({ outcome, account }: Planned): ImportOutcome {
  if (!account?.changes.length || outcome.result === 'added') return outcome;
  const result = outcome.result === 'review' ? 'review' : 'changed';
  return { ...outcome, result, changes: [...(outcome.changes ?? []), ...account.changes] };
}

function planCustomer(
  planning: Planning,
  line: number,
  row: ListedCustomer,
  candidates: Match[],
): Planned {
  const author: Author = { writer: planning.writer, by: 'import' };
  const numbers = numbersOf(row);
  const subject = numbers.customerId;
  checkNotInFuture(row.date, planning.writer.office.today());
  notePlanNotBegun(planning, line, row);
  const own = ownPoint(candidates, numbers);
  const isStillThere = own && own.ledger.contract === own.contract;
  const hasOwnMeter = own?.ledger.meters.some(({ id }) => numbers.meters.includes(id));
  const renumbered = hasOwnMeter ? undefined : pointOfFormerNumber(candidates, numbers);
  if (renumbered) {
    const now = holderOf(renumbered.ledger).customerId;
    const cause = text(
      `この場所のお客さま番号は、事務所で ${now} に変わっています。この行は取り込みません`,
      `the customer number here has since been changed to ${now}; left alone`,
    );
    planning.notice({ line, column: subject, cause });
    return { outcome: { line, subject, result: 'unchanged' } };
  }
  // A customer who moved out keeps their number, and may be listed at another of our meters.
  const others = candidates.filter((each) => each !== own);
  const { address = '' } = row.fields;
  const elsewhere =
    isStillThere || hasOwnMeter
      ? undefined
      : (pointBeforeCrossing(candidates, numbers, address) ??
        pointOfMeter(others, numbers, address));
  const match = elsewhere ?? own;
  if (!match) {
    const point = addCustomer(author, row);
    const account = listedAccount(line, row, point, point.id);
    return { outcome: { line, subject, result: 'added' }, account };
  }

  const update = new CustomerUpdate(rowTarget(planning, match.point, line, subject), match, row);
  update.apply();
  const { changes, contract, needsReview } = update;
  const isCrossed = numbers.meters.some((id) => wasCrossedAway(match.ledger, id));
  if (contract !== undefined && !isCrossed) {
    changes.push(...notePastUsage(author, match.point, contract, row));
  }
  const account =
    contract === undefined ? undefined : listedAccount(line, row, match.point, contract);
  if (changes.length === 0) return { outcome: { line, subject, result: 'unchanged' }, account };
  return {
    outcome: { line, subject, result: needsReview ? 'review' : 'changed', changes },
    account,
  };
}

export const customerImporter: Importer<ListedCustomer> = {
  read: readCustomers,
  uniqueColumn: 'メーター番号 (meter_id)',

  async plan(groups, planning) {
    const customers = groups.flatMap((group) => {
      const row = joinRows(group, planning.fault);
      return row ? { line: group[0].line, row } : [];
    });
    if (planning.isApplying) {
      const keys = extraKeysIn(customers[0]?.row.fields ?? {});
      await noteExtraHeaders(planning.writer.db, keys.map(headerOfExtra));
    }
    const candidatesFor = await openCandidates(
      planning.writer,
      customers.map(({ row }) => numbersOf(row)),
    );

    const planned = customers.flatMap(({ line, row }) =>
      atLine(planning, line, (): Planned[] => {
        const { outcome, account } = planCustomer(
          planning,
          line,
          row,
          candidatesFor(numbersOf(row)),
        );
        const readings = row.meters.map(({ reading }) => reading);
        return [{ outcome: { ...outcome, name: row.fields.name, readings }, account }];
      }),
    );
    const accounts = planned.flatMap(({ account }) => account ?? []);
    for (const keeper of ACCOUNT_KEEPERS) await keeper.take(planning, accounts);
    return planned.map(withAccountChanges);
  },
};
