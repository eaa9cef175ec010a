import type { ComponentChildren, JSX } from 'preact';
import type { AccountHolder, ListedPayment } from '../../../protocol/console/accounts.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { longDay, yen } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import type { Column } from '../../parts/Table.tsx';
import { office } from '../../session.ts';
import '../paper/paper.css';
import './accounts.css';
import { AUTHOR_NAMES } from './wording.ts';

export function customerColumn<Row extends AccountHolder>(): Column<Row> {
  return [
    t('お客さま', 'Customer'),
    ({ point, customerId, name }) => (
      <a href={pathOf('customers', point)}>
        {customerId} {name}
      </a>
    ),
  ];
}

function Paid({ amount, cancelledBy }: ListedPayment): JSX.Element {
  if (!cancelledBy) return <>{yen(amount)}</>;
  const who = say(AUTHOR_NAMES[cancelledBy]);
  return (
    <>
      <span class="tag warn">{t(`${who}が取消`, `Cancelled: ${who}`)}</span> <s>{yen(amount)}</s>
    </>
  );
}

export function paidColumn(): Column<ListedPayment> {
  return [t('金額', 'Amount'), (payment) => <Paid {...payment} />, 'figure'];
}

export function PrintButton(): JSX.Element {
  return <button onClick={() => print()}>{t('印刷する', 'Print')}</button>;
}

/** All that goes on paper when its page is printed. */
export function Printout(props: { title: string; children: ComponentChildren }): JSX.Element {
  const { shared, overview } = office();
  const today = longDay(overview.today);
  return (
    <section class="card stack printout account-report whole-list" aria-label={props.title}>
      <div class="row">
        <h2 class="grow">{props.title}</h2>
        <span class="soft">
          {shared.settings.company.name} {t(`${today} 現在`, `as of ${today}`)}
        </span>
      </div>
      {props.children}
    </section>
  );
}
