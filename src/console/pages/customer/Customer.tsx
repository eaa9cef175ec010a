import type { JSX } from 'preact';
import { monthOf } from '../../../core/calendar.ts';
import type { CustomerFile } from '../../../protocol/console.ts';
import { contractYear, type ContractYear } from '../../../reading/ledger/contract-year.ts';
import { holderOf, planOf } from '../../../reading/ledger/ledger.ts';
import { flagsOf } from '../../../reading/review/flags.ts';
import { dial, longDay } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { UsageChart } from '../../../ui/slip/UsageChart.tsx';
import { Section } from '../../parts/Section.tsx';
import { Table } from '../../parts/Table.tsx';
import { office, rates } from '../../session.ts';
import { CustomerAccounts } from '../accounts/CustomerAccounts.tsx';
import { Payers } from '../debit/Payers.tsx';
import { FlagCards } from '../review/FlagCards.tsx';
import { WorkAtStop } from '../work-orders/WorkOrders.tsx';
import { Bills } from './Bills.tsx';
import { Charges } from './Charges.tsx';
import { ContractDates } from './ContractDates.tsx';
import { ContractTerms } from './ContractTerms.tsx';
import { CustomerRecord } from './CustomerRecord.tsx';
import { CrossedMetersForm } from './CrossedMeters.tsx';
import { CurtailmentForm, HolderForm, PlaceForm, PlanForm } from './detail-forms.tsx';
import { EntryButton } from './EntryButton.tsx';
import { History } from './History.tsx';
import { ExchangeForm, MoveInForm, MoveOutForm } from './meter-forms.tsx';
import { Expiry, MeterDetailsForm } from './MeterDetails.tsx';
import { EstimateForm, ReadingForm } from './reading-forms.tsx';
import { MonthlyPlanForm } from './settlement-forms.tsx';
import { SettlementButtons } from './SettlementButtons.tsx';
import { subjectOfFile, type Subject } from './subject.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';

type Opener = [label: string, form: (opened: Subject) => JSX.Element];

/** Buttons that each open a form; `false` leaves one out. */
function buttons(subject: Subject, ...forms: (Opener | false)[]): JSX.Element[] {
  return forms
    .filter((each) => each !== false)
    .map(([label, form]) => (
      <EntryButton key={label} label={label} subject={subject} form={form} />
    ));
}

function Heading(subject: Subject): JSX.Element {
  const { ledger } = subject;
  const { name, customerId } = holderOf(ledger);
  const isVacant = ledger.contract === undefined;
  const actions = buttons(
    subject,
    [
      t('名義を編集', 'Edit customer'),
      (opened) => <HolderForm {...opened} contract={ledger.lastContract} />,
    ],
    [t('場所を編集', 'Edit place'), (opened) => <PlaceForm {...opened} />],
    isVacant
      ? [t('転入（開栓）', 'Move in'), (opened) => <MoveInForm {...opened} />]
      : [t('転出（閉栓）', 'Move out'), (opened) => <MoveOutForm {...opened} />],
  );
  return (
    <Section
      title={`${customerId} ${name}${isVacant ? t('（閉栓中）', ' (closed)') : ''}`}
      actions={actions}
    >
      <CustomerRecord {...subject} />
      <p>
        <a href={pathOf('audit', customerId)}>
          {t('このお客さまの変更履歴', "This customer's audit trail")}
        </a>
      </p>
    </Section>
  );
}

function Contract({ schedule, ...subject }: Subject & Pick<CustomerFile, 'schedule'>): JSX.Element {
  const yearOf = ({ ledger }: Subject): ContractYear =>
    contractYear(ledger, schedule.day, rates.value, office().overview.today);
  const year = yearOf(subject);
  const tariff = rates.value.plans().find(({ id }) => id === year.plan.tariff);
  const { today } = office().overview;
  const { tariff: planToday } = planOf(subject.ledger, subject.ledger.lastContract, today);
  const name = rates.value.plans().find(({ id }) => id === planToday)?.name;
  const settles = tariff?.settlements !== undefined;
  return (
    <Section title={`${t('契約', 'Contract')}: ${name ?? '—'}`}>
      <ContractTerms ledger={subject.ledger} today={today} />
      <ContractDates {...year} />
      <div class="row">
        {buttons(
          subject,
          [t('契約内容を変更', 'Change the plan'), (opened) => <PlanForm {...opened} />],
          tariff?.curtailment !== undefined && [
            t('緊急調整', 'Curtailment'),
            (opened) => <CurtailmentForm {...opened} />,
          ],
          settles && [
            t('契約月別使用量', 'Monthly usage'),
            (opened) => <MonthlyPlanForm {...opened} year={yearOf(opened)} />,
          ],
        )}
        <SettlementButtons subject={subject} readingDay={schedule.day} />
      </div>
    </Section>
  );
}

function Meters(subject: Subject): JSX.Element {
  const { ledger } = subject;
  const title = t('メーター', 'Meters');
  return (
    <Section title={title}>
      <Table
        label={title}
        rows={ledger.meters}
        columns={[
          [t('番号', 'Number'), ({ id }) => id],
          [
            `${t('指針', 'Reading')} ${longDay(ledger.readOn)}`,
            ({ reading, decimals }) => dial(reading, decimals),
            'figure',
          ],
          [t('号数', 'Size'), ({ size }) => size ?? '—', 'figure'],
          [t('検満', 'Expiry'), ({ expiry }) => <Expiry expiry={expiry} />, 'unbroken'],
        ]}
      />
      <UsageChart
        ledger={ledger}
        contract={ledger.lastContract}
        lastMonth={monthOf(ledger.periods.at(-1)?.to ?? ledger.readOn)}
      />
      <div class="row">
        {buttons(
          subject,
          [t('指針を入力', 'Enter a reading'), (opened) => <ReadingForm {...opened} />],
          [t('推定', 'Estimate'), (opened) => <EstimateForm {...opened} />],
          [
            t('交換・増設・撤去', 'Exchange, add, remove'),
            (opened) => <ExchangeForm {...opened} />,
          ],
          ...ledger.meters.map(({ id }, _, all): Opener => [
            t('号数・検満を変更', 'Change size or expiry') + (all.length > 1 ? ` ${id}` : ''),
            (opened) => <MeterDetailsForm {...opened} meter={id} />,
          ]),
          [t('入れ違いを直す', 'Crossed meters'), (opened) => <CrossedMetersForm {...opened} />],
        )}
      </div>
    </Section>
  );
}

export function Customer(file: CustomerFile): JSX.Element {
  const subject = subjectOfFile(file);
  const flags = flagsOf(subject.ledger, rates.value).map((flag) => ({ subject, flag }));
  return (
    <>
      <Heading {...subject} />
      <FlagCards items={flags} />
      <WorkAtStop {...subject} />
      <div class="halves">
        <Meters {...subject} />
        <Contract {...subject} schedule={file.schedule} />
      </div>
      <CustomerAccounts
        point={subject.point.id}
        periods={subject.ledger.periods}
        corrections={file.corrections}
      />
      {office().shared.accounts && <Payers point={subject.point.id} />}
      <Charges {...subject} />
      <Section title={t('料金', 'Bills')}>
        <Bills {...file} {...subject} />
      </Section>
      <Section title={t('記録', 'History')}>
        <History {...subject} stamps={file.stamps} />
      </Section>
    </>
  );
}
