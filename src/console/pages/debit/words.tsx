import type { JSX } from 'preact';
import type { Tally } from '../../../accounts/tally.ts';
import { figure } from '../../../core/grouped.ts';
import {
  failureReason,
  PAID,
  type DebitCustomer,
  type DebitRequest,
} from '../../../protocol/debit.ts';
import { ACCOUNT_TYPE_NAMES } from '../../../protocol/payers.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { longDay, yen } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import type { Column } from '../../parts/Table.tsx';

export function tallyWords({ count, total }: Tally): string {
  return t(`${figure(count)} 件 ${yen(total)}`, `${figure(count)} for ${yen(total)}`);
}

export function requestWords({ number, collector, date }: DebitRequest): string {
  return t(
    `第${number}回（${collector}、${longDay(date)}）`,
    `Request ${number} (${collector}, ${longDay(date)})`,
  );
}

export function resultWords(result: string | undefined): string {
  if (result === undefined) return '—';
  return result === PAID ? t('振替済', 'Paid') : say(failureReason(result));
}

export function accountWords(bank: string, branch: string, type: string, number: string): string {
  const typeName = ACCOUNT_TYPE_NAMES[type];
  return [[bank, branch].filter(Boolean).join('-'), typeName && say(typeName), number]
    .filter(Boolean)
    .join(' ');
}

export function fileNameOf({ collector, date }: DebitRequest): string {
  return `${t('口座振替', 'debit')}_${collector}_${date.replaceAll('-', '')}.txt`;
}

export function customerColumns(): Column<DebitCustomer>[] {
  const link = ({ point, customerId, name }: DebitCustomer): JSX.Element => (
    <a href={pathOf('customers', point)}>{`${customerId} ${name}`}</a>
  );
  return [
    [t('お客さま', 'Customer'), link],
    [t('金額', 'Amount'), ({ amount }) => yen(amount), 'figure'],
  ];
}
