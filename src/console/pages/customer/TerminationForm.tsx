import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import * as v from 'valibot';
import { monthOf } from '../../../core/calendar.ts';
import { MonthSchema } from '../../../core/schema.ts';
import { text } from '../../../core/text.ts';
import {
  contractYearOn,
  lastEnded,
  type ContractYear,
} from '../../../reading/ledger/contract-year.ts';
import { holderOf } from '../../../reading/ledger/ledger.ts';
import { Choices, SelectField, TextField } from '../../../ui/forms/fields.tsx';
import { say, t } from '../../../ui/i18n/language.ts';
import { FigureField } from '../../parts/FigureField.tsx';
import { useFields } from '../../parts/use-fields.ts';
import { office } from '../../session.ts';
import { yearSpan } from './ContractDates.tsx';
import {
  agreedAnnualUsage,
  terminationRequest,
  whyNotTerminated,
  type CapInputs,
  type TerminationInputs,
} from './settlement-inputs.ts';
import { LABELS } from './settlement-problems.ts';
import { Settling, type SettlementProps } from './Settling.tsx';
import { useCap } from './use-cap.tsx';

type Typed = Omit<TerminationInputs, keyof CapInputs | 'endingAnnualUsage'> & {
  endMonth: string;
  endingAnnualUsage?: string;
};

const ASK_FOR_END = text('契約終了月を入力してください', 'Give the last month of the term');

/** `latest` is the contract's last year under a plan with settlements. */
function Termination({
  supply,
  latest,
}: Pick<SettlementProps, 'supply'> & { latest: ContractYear }): JSX.Element {
  const { values, bind, set } = useFields<Typed>({
    terminatedOn: latest.on,
    reason: 'agreed',
    next: 'none',
    monthlyBasic: '',
    annualUsage: '',
    endMonth: '',
  });
  const on = v.is(MonthSchema, monthOf(values.terminatedOn)) ? values.terminatedOn : latest.on;
  const endMonth = v.is(MonthSchema, values.endMonth) ? values.endMonth : undefined;
  const year = contractYearOn(supply, latest.contract, on, endMonth);
  const asksEnd = !contractYearOn(supply, latest.contract, on).isDated;
  const cap = useCap(supply, year);
  const endingAnnualUsage = values.endingAnnualUsage ?? agreedAnnualUsage(year);
  const whyNot = whyNotTerminated(year, supply.rates) ?? (year.isDated ? undefined : ASK_FOR_END);
  return (
    <Settling
      supply={supply}
      year={year}
      whyNot={whyNot && say(whyNot)}
      request={(common) =>
        terminationRequest(common, { ...values, ...cap.inputs, endingAnnualUsage })
      }
    >
      <TextField
        label={say(LABELS.terminatedOn)}
        hint={
          year.isDated && !whyNot
            ? `${t('契約年度', 'Contract year')}: ${yearSpan(year)}`
            : undefined
        }
        kind="date"
        required
        {...bind('terminatedOn')}
      />
      {asksEnd && (
        <TextField
          label={say(LABELS['contract.endMonth'])}
          kind="month"
          required
          {...bind('endMonth')}
        />
      )}
      <Choices
        label={t('だれの都合ですか', 'Why does it end?')}
        options={[
          ['agreed', t('お客さまの希望', "At the customer's wish")],
          ['default', t('お客さまの契約違反など', 'We end it for cause')],
          ['company', t('当社の申し入れ・法令の変更', 'Our own proposal, or a change of law')],
        ]}
        {...bind('reason')}
      />
      <Choices
        label={t('そのあとは', 'What follows?')}
        options={[
          [
            'none',
            t(
              '供給をやめる、または中途解約精算のない契約にする',
              'Supply ends, or a plan with no termination clause',
            ),
          ],
          [
            'other-retailer',
            t(
              '同じ導管で他社から供給を受ける',
              'Another retailer, through the same pipeline company',
            ),
          ],
          [
            'contract',
            t(
              '中途解約精算のある当社の契約にする',
              'A contract of ours that has a termination clause',
            ),
          ],
        ]}
        {...bind('next')}
      />
      {values.next === 'contract' && (
        <div class="columns">
          <FigureField
            label={say(LABELS['next.monthlyBasic'])}
            required
            {...bind('monthlyBasic')}
          />
          <FigureField label={say(LABELS['next.annualUsage'])} required {...bind('annualUsage')} />
          <FigureField
            label={say(LABELS['contract.annualUsage'])}
            required
            value={endingAnnualUsage}
            onChange={(typed) => set({ endingAnnualUsage: typed })}
          />
        </div>
      )}
      {cap.fields}
    </Settling>
  );
}

export function TerminationForm({ supply, years }: SettlementProps): JSX.Element {
  const latestYears = years.filter((year, index) => year.contract !== years[index - 1]?.contract);
  const ended = lastEnded(latestYears, office().overview.today) as ContractYear;
  const [contract, setContract] = useState(ended.contract);
  const latest = latestYears.find((year) => year.contract === contract) ?? ended;
  return (
    <div class="stack">
      {years.some((year) => year.contract !== supply.ledger.lastContract) && (
        <SelectField
          label={t('解約するお客さま', 'Whose contract')}
          options={latestYears.map((year) => [
            year.contract,
            holderOf(supply.ledger, year.contract).name,
          ])}
          value={latest.contract}
          onChange={setContract}
        />
      )}
      <Termination key={latest.contract} supply={supply} latest={latest} />
    </div>
  );
}
