import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { dayIn, monthOf, type Month } from '../../../core/calendar.ts';
import { attempt, Problem } from '../../../core/problem.ts';
import type { Unstamped } from '../../../reading/facts/schema.ts';
import { lastEnded, type ContractYear } from '../../../reading/ledger/contract-year.ts';
import { holderOf } from '../../../reading/ledger/ledger.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { SelectField, Toggle } from '../../../ui/forms/fields.tsx';
import { longDay, monthLabel, volume } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { figureList } from '../../parts/figure-list.ts';
import { FigureField } from '../../parts/FigureField.tsx';
import { useFields, type Fields } from '../../parts/use-fields.ts';
import { office } from '../../session.ts';
import { yearSpan } from './ContractDates.tsx';
import { FactForm } from './FactForm.tsx';
import {
  agreedMonthlyUsage,
  BLANK_EXCESS,
  excessRequest,
  pastedMonths,
  shortfallRequest,
  typedMonthlyUsage,
} from './settlement-inputs.ts';
import { LABELS } from './settlement-problems.ts';
import { Settling, type SettlementProps } from './Settling.tsx';
import type { Subject } from './subject.ts';
import { monthList, useCap } from './use-cap.tsx';
import { useEdits } from './use-edits.ts';

function monthFields(
  months: Month[],
  { bind }: Pick<Fields<Record<Month, string>>, 'bind'>,
): JSX.Element {
  const paste = (first: Month, event: ClipboardEvent): void => {
    const pasted = pastedMonths(months, first, event.clipboardData?.getData('text/plain') ?? '');
    if (!pasted) return;
    event.preventDefault();
    for (const [month, usage] of Object.entries(pasted)) bind(month).onChange(usage);
  };
  return (
    <div class="columns">
      {months.map((month) => (
        <FigureField
          key={month}
          label={monthLabel(month)}
          required
          onPaste={(event) => paste(month, event)}
          {...bind(month)}
        />
      ))}
    </div>
  );
}

export function MonthlyPlanForm({
  year,
  ...subject
}: Subject & { year: ContractYear }): JSX.Element {
  const { plan, months } = year;
  const { values, bind } = useEdits(agreedMonthlyUsage(year));
  const entry = (): Unstamped | undefined => {
    if (months.some((month) => !values[month])) return undefined;
    return {
      kind: 'plan',
      contract: year.contract,
      date: year.on,
      plan: { ...plan, monthlyUsage: typedMonthlyUsage(months, values) },
      changed: ['monthlyUsage'],
    };
  };
  return (
    <FactForm subject={subject} entry={entry}>
      {monthFields(months, { bind })}
    </FactForm>
  );
}

type YearProps = Pick<SettlementProps, 'supply'> & { year: ContractYear };

/** Lets the clerk choose the year. The form starts afresh for each. */
export function ForChosenYear({
  supply,
  years,
  form: YearForm,
}: SettlementProps & { form(props: YearProps): JSX.Element }): JSX.Element {
  const { today } = office().overview;
  const keyOf = ({ contract, on }: ContractYear): string => `${contract} ${on}`;
  const [chosen, setChosen] = useState<string>();
  const year =
    years.find((each) => keyOf(each) === chosen) ?? (lastEnded(years, today) as ContractYear);
  const nameOf = (each: ContractYear): string =>
    `${yearSpan(each)} ${holderOf(supply.ledger, each.contract).name}`;
  const isWhole = year.on >= dayIn(year.months.at(-1) as Month, supply.readingDay);
  return (
    <div class="stack">
      <SelectField
        label={t('精算する契約年度', 'Contract year to settle')}
        options={years.map((each) => [keyOf(each), nameOf(each)])}
        value={keyOf(year)}
        onChange={setChosen}
      />
      {!isWhole && (
        <Notice tone="warn">
          {t(
            `この年度の実績は ${longDay(year.on)} までで、1年に足りません。`,
            `This year is not whole: it runs only to ${longDay(year.on)}.`,
          )}
        </Notice>
      )}
      <YearForm key={keyOf(year)} supply={supply} year={year} />
    </div>
  );
}

export function ShortfallForm({ supply, year }: YearProps): JSX.Element {
  const { plan, months } = year;
  const cap = useCap(supply, year);
  const { sum: usage, missing } = cap.charges.usage;
  const { values, bind } = useFields({
    actual: missing.length === 0 ? usage : '',
    annualTake: plan.annualTake ?? '',
  });
  const monthly = useFields(agreedMonthlyUsage(year));
  const isAgreed = months.every((month) => plan.monthlyUsage?.[month] !== undefined);
  const typed = { ...values, ...cap.inputs, monthly: monthly.values };
  const gaps = t(
    `${monthList(missing)}の使用量が分かりません（ほかの月の合計は ${volume(usage)}）`,
    `No usage is known for ${monthList(missing)}; the rest come to ${volume(usage)}`,
  );
  return (
    <Settling supply={supply} year={year} request={(common) => shortfallRequest(common, typed)}>
      <div class="columns">
        <FigureField label={say(LABELS['contract.annualTake'])} required {...bind('annualTake')} />
        <FigureField
          label={say(LABELS.actualAnnualUsage)}
          hint={missing.length > 0 ? gaps : undefined}
          required
          {...bind('actual')}
        />
      </div>
      {!isAgreed && (
        <>
          <h3>
            {t('この年度の契約月別使用量 (m³)', 'Contracted monthly usage for this year (m³)')}
          </h3>
          {monthFields(months, monthly)}
        </>
      )}
      {cap.fields}
    </Settling>
  );
}

/** Says how a list was read, so that a slip shows before anything is worked out. */
function capacitiesHint(typed: string): string {
  const capacities = attempt(() => figureList(typed));
  if (capacities instanceof Problem) {
    return t('2台以上は「10、16」のように区切ります', 'For several meters, write 10, 16');
  }
  const list = capacities.join(' + ');
  return t(`メーター ${capacities.length} 台: ${list}`, `Meters (${capacities.length}): ${list}`);
}

export function ExcessForm({ supply, year }: YearProps): JSX.Element {
  const { values, bind } = useFields(BLANK_EXCESS);
  return (
    <Settling
      supply={supply}
      year={year}
      request={(common) => excessRequest(common, values, monthOf(year.on))}
    >
      <Toggle label={t('負荷計測器がある', 'There is a load recorder')} {...bind('hasRecorder')} />
      <FigureField
        kind="text"
        read={values.hasRecorder ? undefined : figureList}
        label={say(values.hasRecorder ? LABELS.peakHourly : LABELS.meterCapacities)}
        hint={values.hasRecorder ? undefined : capacitiesHint(values.peak)}
        required
        {...bind('peak')}
      />
      <div class="columns">
        <FigureField label={say(LABELS.previousPeakHourly)} {...bind('previous')} />
        <FigureField label={say(LABELS.nextMaxHourly)} {...bind('next')} />
        <FigureField label={say(LABELS.alreadyCharged)} {...bind('charged')} />
      </div>
      <Toggle
        label={t('前の契約期間の超過は精算済み', "Last term's excess was settled")}
        {...bind('wasSettled')}
      />
    </Settling>
  );
}
