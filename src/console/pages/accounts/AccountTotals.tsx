import type { JSX } from 'preact';
import {
  MOVEMENT_KINDS,
  type MonthTotals,
  type MovementKind,
} from '../../../accounts/month-totals.ts';
import { monthOf } from '../../../core/calendar.ts';
import { text, type Text } from '../../../core/text.ts';
import { monthLabel, signed, yen } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { Loaded } from '../../parts/Loaded.tsx';
import { Table } from '../../parts/Table.tsx';
import { office } from '../../session.ts';
import { ReportMonth } from '../reports/ReportMonth.tsx';
import { UnopenedNotice } from './Opening.tsx';
import { PrintButton, Printout } from './parts.tsx';
import { ENTRY_NAMES } from './wording.ts';

const MEANINGS: Record<MovementKind, Text> = {
  bill: text('この月に確定した請求', 'Bills issued in the month'),
  difference: text('この月に確定した、前の請求の差額', 'Differences issued in the month'),
  'late-fee': text('期限後の入金に付いた額', 'Added for late payments'),
  settlement: text('残高に計上した精算', 'Settlements posted'),
  payment: text('入金日がこの月のもの', 'Payments dated in the month'),
  refund: text('お客さまに返した預かり金', 'Credits paid back'),
  'write-off': text('受け取らないことにした額', 'What will not be collected'),
  statement: text('設定・取込した残高と、計算上の残高との差', 'What stated balances corrected'),
};

function Lines({ opening, changes, closing }: MonthTotals): JSX.Element {
  const rows = [
    [
      t('月初の残高', 'Opening balance'),
      t('前の月の月末の残高', "Last month's closing"),
      yen(opening),
    ],
    ...MOVEMENT_KINDS.map((kind) => [
      say(ENTRY_NAMES[kind]),
      say(MEANINGS[kind]),
      changes[kind] === '0' ? yen('0') : signed(yen(changes[kind])),
    ]),
    [
      t('月末の残高', 'Closing balance'),
      t('未収から預かり金を引いた額', 'Debts less credits'),
      yen(closing),
    ],
  ];
  return (
    <div class="with-total">
      <Table
        label={t('残高の動き', 'Movements')}
        rows={rows}
        columns={[
          [t('項目', 'Line'), ([name]) => name],
          [t('内容', 'What it holds'), ([, meaning]) => meaning],
          [t('金額', 'Amount'), ([, , amount]) => amount, 'figure'],
        ]}
      />
    </div>
  );
}

export function AccountTotals(): JSX.Element {
  return (
    <>
      <UnopenedNotice />
      <ReportMonth first={monthOf(office().overview.today)} actions={<PrintButton />}>
        {(month) => (
          <Printout title={t(`${monthLabel(month)}の売掛金`, `Accounts in ${monthLabel(month)}`)}>
            <Loaded call="account-totals" request={{ month }}>
              {(totals) => <Lines {...totals} />}
            </Loaded>
            <p class="soft">
              {t(
                '過去の日付の入金を入れたり取り消したりすると、その月の数字も変わります。締めた月は印刷して残してください。',
                'An entry that is added or cancelled later changes the month of its own date. Print a month when you close it.',
              )}
            </p>
          </Printout>
        )}
      </ReportMonth>
    </>
  );
}
