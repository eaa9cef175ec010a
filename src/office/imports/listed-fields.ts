// What a row of the customer list changes in a point's place, holder and plan.
import { addDays } from '../../core/calendar.ts';
import type { FieldChange } from '../../protocol/imports.ts';
import { FIELDS } from '../../reading/facts/customer-columns.ts';
import { ofKind } from '../../reading/facts/rules.ts';
import { holderOf, planOf } from '../../reading/ledger/ledger.ts';
import { checkChosenDiscounts } from '../../reading/ledger/offered-discounts.ts';
import { extraKeysIn, fieldsOf, homeOf, withFields, type Fields } from '../supply-points/fields.ts';
import { firstDayAfter, type ListedCustomer } from './customer-rows.ts';
import { ledgerAt, type RowTarget } from './file-entry.ts';

interface FieldsRow {
  row: ListedCustomer;
  /** What the list last said of this customer. */
  last: Fields | undefined;
  /** Undefined if the row is about none of the point's contracts, so only the place is taken. */
  contract: string | undefined;
}

/** Takes the fields that changed in the list since its last import, and returns the changes. */
export function mergeFields(target: RowTarget, { row, last, contract }: FieldsRow): FieldChange[] {
  const { writer, point } = target;
  const ledger = ledgerAt(target);
  const date = firstDayAfter(row);
  const holder = holderOf(ledger);
  const current = { place: point.place, holder, plan: planOf(ledger, ledger.lastContract, date) };
  const shown = fieldsOf(current);

  // A list may show a change that a clerk has already entered from its proper, later, date.
  const scheduled = ofKind(ledger.facts, 'plan')
    .filter((fact) => fact.contract === contract && fact.date > date && fact.by === 'clerk')
    .map((fact) => fieldsOf({ ...current, plan: planOf(ledger, ledger.lastContract, fact.date) }));

  const taken = [...FIELDS, ...extraKeysIn(row.fields)].filter((field) => {
    const given = row.fields[field];
    const isOurs = contract !== undefined || homeOf(field) === 'place';
    const isNews = given !== undefined && given !== last?.[field];
    return isOurs && isNews && !scheduled.some((later) => later[field] === given);
  });
  const next = withFields(
    current,
    Object.fromEntries(taken.map((field) => [field, row.fields[field]])),
  );
  const after = fieldsOf(next);
  const changed = taken.filter((field) => after[field] !== shown[field]);

  const parts = new Set(changed.map(homeOf));
  if (parts.has('place')) {
    point.place = next.place;
    writer.touch(point);
  }
  if (contract !== undefined && parts.has('holder')) {
    const today = writer.office.today();
    writer.write(point, 'import', { kind: 'holder', date: today, contract, holder: next.holder });
  }
  if (contract !== undefined && parts.has('plan')) {
    // A file with no such column leaves the discounts, which a new plan may not offer.
    if (row.open) {
      checkChosenDiscounts(writer.masterData.rates, next.plan, date, addDays(date, 30));
    }
    writer.write(point, 'import', { kind: 'plan', contract, date, plan: next.plan });
  }
  return changed.map((field) => ({ field, before: shown[field] ?? '', after: after[field] ?? '' }));
}
