// A supply point's rows in each export.
import type { Bill } from '../../billing/bill.ts';
import type { Rates } from '../../billing/rates/rates.ts';
import { addDays, addMonths, monthOf, type Day, type Month } from '../../core/calendar.ts';
import { sum } from '../../core/decimal.ts';
import type { Dataset } from '../../protocol/export-columns.ts';
import type { AccountKey, ColumnKey } from '../../reading/facts/customer-columns.ts';
import type { SupplyPoint } from '../../reading/facts/schema.ts';
import { billOf, isBill } from '../../reading/ledger/bills.ts';
import { usageByMonth } from '../../reading/ledger/history.ts';
import type { BatchLine } from '../../reading/ledger/issued.ts';
import { holderOf, planOf, type Ledger } from '../../reading/ledger/ledger.ts';
import { isOursToBill } from '../../reading/ledger/period.ts';
import type { Limits } from '../../reading/review/expected-usage.ts';
import type { ExportRow } from '../formats/export-row.ts';
import { fieldsOf } from '../supply-points/fields.ts';
import { reviewedLedgerOf, type StoredPoint } from '../supply-points/read.ts';
import { comparisonRows } from './comparison-rows.ts';
import { meterRows } from './meter-rows.ts';
import { readingRows } from './reading-rows.ts';

export interface RowContext {
  rates: Rates;
  limits: Limits;
  month: Month | undefined;
  today: Day;
  withSteps: boolean;
  onUnbilled(): void;
}

function isWanted(day: Day, { month }: RowContext): boolean {
  return month === undefined || monthOf(day) === month;
}

function customerRows({ place }: SupplyPoint, ledger: Ledger): ExportRow[] {
  const { lastContract, readOn } = ledger;
  const plan = planOf(ledger, lastContract, addDays(readOn, 1));
  const usages = usageByMonth(ledger, lastContract);
  const fields = fieldsOf({ place, holder: holderOf(ledger), plan });
  const lastUsage = usages.get(monthOf(readOn))?.usage;
  const lastYearUsage = usages.get(addMonths(monthOf(readOn), -11))?.usage;
  return ledger.meters.map((meter, index) => {
    const cells: Record<Exclude<ColumnKey, AccountKey>, string | undefined> = {
      ...fields,
      meter_id: meter.id,
      digits: String(meter.digits),
      decimals: String(meter.decimals),
      meter_size: meter.size,
      meter_expiry: meter.expiry,
      previous_reading: meter.reading,
      previous_date: readOn,
      status: ledger.contract === undefined ? 'closed' : 'open',
      // An import adds up a customer's rows, so the whole goes on the first.
      last_usage: index === 0 ? lastUsage : undefined,
      last_year_usage: index === 0 ? lastYearUsage : undefined,
    };
    return { cells, contract: lastContract };
  });
}

type Billed = Pick<BatchLine, 'customerId' | 'name' | 'route' | 'from' | 'to' | 'estimated'> &
  Pick<Bill, 'usage' | 'early' | 'late'> & { bill?: Bill };

export function billRow(billed: Billed, issued?: { batch: string; line_kind: string }): ExportRow {
  const { customerId, name, route, from, to, usage, early, late, bill } = billed;
  const basis = billed.estimated ? 'estimated' : 'read';
  const heading = {
    customer_id: customerId,
    name,
    route,
    from,
    to,
    basis,
    month: monthOf(to),
    ...issued,
  };
  return {
    cells: {
      ...heading,
      days: bill && String(bill.days),
      tariff: bill?.tariff,
      table: bill?.table,
      usage,
      unit_price: bill?.unitPrice,
      basic_charge: bill?.basicCharge,
      usage_charge: bill?.usageCharge,
      equipment_charge: bill?.equipmentCharge,
      discount: bill?.discount,
      subsidy: bill && sum(bill.subsidies.map(({ amount }) => amount)).toFixed(),
      charges: bill && sum((bill.charges ?? []).map(({ amount }) => amount)).toFixed(),
      tax_rate: bill?.taxRate,
      early_total: early.total,
      early_tax: early.tax,
      late_total: late.total,
      late_tax: late.tax,
      early_until: bill?.earlyUntil,
    },
    json: { ...heading, ...bill, usage, early, late },
  };
}

function billRows({ place }: SupplyPoint, ledger: Ledger, context: RowContext): ExportRow[] {
  const periods = ledger.periods.filter(isOursToBill).filter(({ to }) => isWanted(to, context));
  return periods.flatMap((period) => {
    const bill = billOf(ledger, period, context.rates, context.withSteps);
    if (!isBill(bill)) {
      context.onUnbilled();
      return [];
    }
    const { customerId, name } = holderOf(ledger, period.contract);
    const { from, to } = period;
    const { usage, early, late } = bill;
    const estimated = period.estimated !== undefined;
    return billRow({
      customerId,
      name,
      route: place.route,
      from,
      to,
      estimated,
      usage,
      early,
      late,
      bill,
    });
  });
}

export function rowsOf(
  dataset: Exclude<Dataset, 'summary' | 'readers' | 'balances' | 'payments'>,
  point: StoredPoint,
  context: RowContext,
): ExportRow[] {
  const ledger = reviewedLedgerOf(point, context.limits);
  switch (dataset) {
    case 'customers':
      return customerRows(point, ledger);
    case 'readings':
      return readingRows(point, ledger)
        .filter((cells) => isWanted(cells.date, context))
        .map((cells) => ({ cells }));
    case 'bills':
      return billRows(point, ledger, context);
    case 'meters':
      return meterRows(point, ledger, context);
    case 'comparison':
      return comparisonRows(ledger, context.rates, (day) => isWanted(day, context));
  }
}
