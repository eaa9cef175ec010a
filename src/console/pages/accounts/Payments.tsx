import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { PaymentMethod } from '../../../accounts/entries.ts';
import { monthOf, type Day } from '../../../core/calendar.ts';
import { sum } from '../../../core/decimal.ts';
import { figure } from '../../../core/grouped.ts';
import type { ReceivedOnDay } from '../../../protocol/console/accounts.ts';
import { longDay, monthLabel, yen } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { DialogButton } from '../../parts/Form.tsx';
import { Loaded } from '../../parts/Loaded.tsx';
import { Section } from '../../parts/Section.tsx';
import { Pager, Table, type Column } from '../../parts/Table.tsx';
import { office } from '../../session.ts';
import { ReportMonth } from '../reports/ReportMonth.tsx';
import { UnopenedNotice } from './Opening.tsx';
import { customerColumn, paidColumn, PrintButton, Printout } from './parts.tsx';
import { PaymentEntry } from './PaymentEntry.tsx';
import { METHOD_NAMES } from './wording.ts';

function PaymentsOn({ date }: { date: Day }): JSX.Element {
  const [page, setPage] = useState(0);
  return (
    <Loaded call="received-on" request={{ date, page }}>
      {(payments) => (
        <div class="stack">
          <Table
            label={longDay(date)}
            rows={payments.items}
            columns={[
              customerColumn(),
              [t('方法', 'Method'), ({ method }) => say(METHOD_NAMES[method])],
              [t('領収証・摘要', 'Reference'), ({ receipt, reference }) => receipt ?? reference],
              paidColumn(),
            ]}
          />
          <Pager of={payments} page={page} onPage={setPage} />
        </div>
      )}
    </Loaded>
  );
}

/** The last row, which has no date, stands for the whole month. */
interface Row {
  date?: Day;
  days: ReceivedOnDay[];
}

function ByDay({ days }: { days: ReceivedOnDay[] }): JSX.Element {
  const summed = (title: string, of: (day: ReceivedOnDay) => string): Column<Row> => [
    title,
    (row) => yen(sum(row.days.map(of)).toFixed()),
    'figure',
  ];
  const details = ({ date }: Row): JSX.Element | undefined =>
    date ? (
      <DialogButton needs="view" label={t('明細', 'List')} title={longDay(date)}>
        <PaymentsOn date={date} />
      </DialogButton>
    ) : undefined;
  const rows: Row[] = days.map((day) => ({ date: day.date, days: [day] }));
  return (
    <div class="with-total">
      <Table<Row>
        label={t('日ごとの入金', 'Payments by day')}
        rows={days.length > 0 ? [...rows, { days }] : []}
        keyOf={({ date }) => date ?? ''}
        columns={[
          [
            t('入金日', 'Day'),
            ({ date }) => (date ? longDay(date) : t('合計', 'Total')),
            'unbroken',
          ],
          [
            t('件数', 'Payments'),
            (row) => figure(row.days.reduce((all, { count }) => all + count, 0)),
            'figure',
          ],
          ...(Object.keys(METHOD_NAMES) as PaymentMethod[]).map((method) =>
            summed(say(METHOD_NAMES[method]), ({ byMethod }) => byMethod[method]),
          ),
          summed(t('合計', 'Total'), ({ total }) => total),
          [t('操作', 'Actions'), details, 'actions'],
        ]}
      />
    </div>
  );
}

export function Payments(): JSX.Element {
  return (
    <>
      <UnopenedNotice />
      <Section title={t('入金を入力する', 'Enter payments')}>
        <PaymentEntry />
      </Section>
      <ReportMonth
        dataset="payments"
        title={t('入金', 'Payments')}
        first={monthOf(office().overview.today)}
        isSecondary
        actions={<PrintButton />}
      >
        {(month) => (
          <Printout title={t(`${monthLabel(month)}の入金`, `Payments in ${monthLabel(month)}`)}>
            <Loaded call="received-by-day" request={{ month }}>
              {(days) => <ByDay days={days} />}
            </Loaded>
          </Printout>
        )}
      </ReportMonth>
    </>
  );
}
