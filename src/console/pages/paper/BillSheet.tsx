import type { JSX } from 'preact';
import type { Bill } from '../../../billing/bill.ts';
import { dayInJapan, monthOf } from '../../../core/calendar.ts';
import { Decimal } from '../../../core/decimal.ts';
import type { Batch } from '../../../protocol/batches.ts';
import type { BillBalance, PrintedBill, PrintedLine } from '../../../protocol/console/paper.ts';
import { dial, longDay, monthLabel, signed, volume, yen } from '../../../ui/i18n/format.ts';
import { breakdownOf, editionOf, estimatedShare } from '../../../ui/slip/breakdown.ts';
import { INDENT, present, wordingIn, type Lines } from '../../../ui/slip/lines.ts';
import { HeadRow } from '../../parts/HeadRow.tsx';
import { office, rates } from '../../session.ts';
import { CAUSE_WORDING } from '../bill-wording.ts';
import { addressLines, debitPairs, headlineOf, totalsOf } from './bill-sheet.ts';

/** An address and name longer than this are set smaller, to stay inside the window. */
const LONG_ADDRESS = 60;

const JAPANESE = wordingIn('ja');

type Pair = [label: string, value: string];

function inYen(amount: string): string {
  return yen(amount, 'ja');
}

function pairsOf(lines: Lines): Pair[] {
  return present(lines).map(({ label, value = '' }) => [label, value]);
}

function Pairs({ pairs }: { pairs: (Pair | undefined | false)[] }): JSX.Element {
  return (
    <dl>
      {pairs.map(
        (pair, index) =>
          pair && (
            <div key={index} class={pair[0].startsWith(INDENT) ? 'working' : undefined}>
              <dt>{pair[0]}</dt>
              <dd>{pair[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function balancePairs({ earlier, asked }: BillBalance, billed: string): (Pair | false)[] {
  return [
    [earlier.startsWith('-') ? 'お預かり・ご入金済みの額' : '前回までの残高', inYen(earlier)],
    asked !== '0' && [`${INDENT}うち口座振替の手続き中`, inYen(asked)],
    ['今回の請求額（税込）', inYen(billed)],
  ];
}

interface NewBillProps {
  line: PrintedLine;
  bill: Bill;
  /** The sheet's heading gives no day to pay by, though there is something to pay. */
  needsDeadline: boolean;
  /** Its late amount is not the sheet's. */
  showsLate: boolean;
}

function NewBill({ line, bill, needsDeadline, showsLate }: NewBillProps): JSX.Element {
  const dials = line.spans.flatMap(({ meter, previous, current, decimals }): Pair[] => [
    ['メーター番号', meter],
    ['前回指針 → 今回指針', `${dial(previous, decimals)} → ${dial(current, decimals)}`],
  ]);
  const hasSurcharge = bill.late.total !== bill.early.total;
  return (
    <section class="bill-month">
      <h3>{monthLabel(monthOf(line.to), 'ja')}分</h3>
      <Pairs
        pairs={[
          ['ご使用期間', `${longDay(line.from, 'ja')}〜${longDay(line.to, 'ja')}`],
          ['ご使用日数', `${bill.days}日`],
          ...dials,
          ...pairsOf(estimatedShare(line, 0, JAPANESE)),
          [line.estimated ? 'ご使用量（推定）' : 'ご使用量', volume(bill.usage)],
          needsDeadline && [
            hasSurcharge ? '早収期限' : 'お支払期限',
            longDay(bill.earlyUntil, 'ja'),
          ],
          showsLate && hasSurcharge && ['期限後の料金', inYen(bill.late.total)],
        ]}
      />
      <Pairs pairs={pairsOf(breakdownOf(bill, editionOf(bill, rates.value), JAPANESE))} />
    </section>
  );
}

interface CorrectionsProps {
  lines: PrintedLine[];
  /** The sheet gives an amount for paying late, of which these are a part. */
  showsLate: boolean;
}

function Corrections({ lines, showsLate }: CorrectionsProps): JSX.Element {
  const titles = ['検針日', '理由', 'ご使用量の増減', 'ご請求済み', '訂正後', '差額'];
  return (
    <section>
      <h3>これまでのご請求の訂正</h3>
      <table>
        <thead>
          <HeadRow titles={showsLate ? [...titles, '期限後の差額'] : titles} />
        </thead>
        <tbody>
          {lines.map(({ to, kind, cause = 'reading', usage, early, late, bill }) => {
            const corrected = bill?.early.total ?? '0';
            const reason = cause === 'earlier-release' ? '料金の訂正' : CAUSE_WORDING[cause].ja;
            return (
              <tr key={to}>
                <td>{longDay(to, 'ja')}</td>
                <td>{kind === 'reversal' ? 'ご請求の取消' : reason}</td>
                <td>{signed(volume(usage))}</td>
                <td>{inYen(new Decimal(corrected).minus(early.total).toFixed())}</td>
                <td>{inYen(corrected)}</td>
                <td>{signed(inYen(early.total))}</td>
                {showsLate && <td>{signed(inYen(late.total))}</td>}
              </tr>
            );
          })}
        </tbody>
      </table>
      {showsLate && <p>期限後のお支払額は、期限後の料金に「期限後の差額」を合わせた額です。</p>}
    </section>
  );
}

/** The top third holds only the addresses, so that no amount can show in the envelope's window. */
export function BillSheet({ printed, batch }: { printed: PrintedBill; batch: Batch }): JSX.Element {
  const { holder, place, lines, balance } = printed;
  const { company, message } = office().shared.settings;
  const { total, byRate, ...deadline } = totalsOf(lines);
  const isPaid = balance !== undefined && new Decimal(balance.total).lte(0);
  const mayCostMore = !isPaid && !balance?.isWithoutLateFee;
  const payBy = isPaid ? undefined : deadline.payBy;
  const lateTotal = mayCostMore ? deadline.lateTotal : undefined;
  const [headline, amount] = headlineOf(total, balance);
  const lateLabel = balance ? '今回分の期限後の額（遅収料金）' : '期限後のお支払額（遅収料金）';
  const isRefund = total.startsWith('-');
  const needsDeadline = !isPaid && payBy === undefined && new Decimal(total).gt(0);
  const isSurcharged = lines.some(
    ({ kind, early, late }) => kind === 'new' && late.total !== early.total,
  );
  const showsLate =
    mayCostMore && lines.length > 1 && (needsDeadline ? isSurcharged : lateTotal !== undefined);
  const address = addressLines(printed);
  const isLong = [...address, holder.name].join('').length > LONG_ADDRESS;
  const corrections = lines.filter(({ kind }) => kind !== 'new');
  return (
    <article class="sheet bill" lang="ja">
      <header>
        <div class={isLong ? 'window long' : 'window'}>
          {address.map((line) => (
            <p key={line}>{line}</p>
          ))}
          <p class="addressee">{holder.name} 様</p>
        </div>
        <div class="issuer">
          <h2>{isRefund ? 'ガス料金 精算のお知らせ' : 'ガス料金 請求書'}</h2>
          <p>発行日 {longDay(dayInJapan(Date.parse(batch.issuedAt)), 'ja')}</p>
          <p>
            請求番号 {batch.number}-{holder.customerId}
          </p>
          <p class="company">{company.name}</p>
          <p>{company.address}</p>
          {company.phone && <p>お問い合わせ {company.phone}</p>}
          {company.leakPhone && <p class="leaks">ガスもれのときは {company.leakPhone}</p>}
          {company.invoiceNumber && <p>登録番号 {company.invoiceNumber}</p>}
        </div>
      </header>
      <p class="amount">
        <span>{headline}</span>
        <strong>{inYen(amount)}</strong>
      </p>
      <Pairs
        pairs={[
          ...(balance ? balancePairs(balance, total) : []),
          ...byRate.map((each): Pair => [
            `${balance ? INDENT : ''}${each.percent}%対象`,
            `${inYen(each.total)}（うち消費税等 ${inYen(each.tax)}）`,
          ]),
          payBy !== undefined && [lateTotal ? '早収期限' : 'お支払期限', longDay(payBy, 'ja')],
          lateTotal !== undefined && [lateLabel, inYen(lateTotal)],
          ...(balance ? debitPairs(balance) : []),
          ['お客さま番号', holder.customerId],
          ['ご使用場所', `${place.address} ${place.building ?? ''}`],
          place.supplyPoint !== undefined && ['供給地点特定番号', place.supplyPoint],
        ]}
      />
      {lines.map(
        (line) =>
          line.kind === 'new' &&
          line.bill && (
            <NewBill
              key={line.to}
              line={line}
              bill={line.bill}
              needsDeadline={needsDeadline}
              showsLate={showsLate}
            />
          ),
      )}
      {corrections.length > 0 && <Corrections lines={corrections} showsLate={showsLate} />}
      {lines.length > 1 && <Pairs pairs={[['差引合計', inYen(total)]]} />}
      {message && <p class="message">{message}</p>}
    </article>
  );
}
