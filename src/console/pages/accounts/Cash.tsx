import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Decimal } from '../../../core/decimal.ts';
import type { CashBag, CashDay, ListedPayment } from '../../../protocol/console/accounts.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { Choices, TextField } from '../../../ui/forms/fields.tsx';
import { longDay, moment, shortDay, yen } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { change, reloadIfStale } from '../../api.ts';
import { FigureField } from '../../parts/FigureField.tsx';
import { Form, FormDialog } from '../../parts/Form.tsx';
import { Loaded } from '../../parts/Loaded.tsx';
import { whyForbidden } from '../../parts/permission.tsx';
import { Figures, Section } from '../../parts/Section.tsx';
import { Pager, Table } from '../../parts/Table.tsx';
import { useFields } from '../../parts/use-fields.ts';
import { isConflict } from '../customer/subject.ts';
import { customerColumn, paidColumn } from './parts.tsx';
import { wholeYen, yenIn } from './typed-yen.ts';
import { negated } from './wording.ts';

function differenceWords(counted: string, declared: string): string {
  const difference = new Decimal(counted).minus(declared);
  const size = yen(difference.abs().toFixed());
  if (difference.isZero()) return t('一致', 'None');
  return difference.gt(0) ? t(`${size} 多い`, `${size} over`) : t(`${size} 不足`, `${size} short`);
}

function whose({ reader, tablet }: CashBag): string {
  return reader ? t(`${reader}（${tablet}）`, `${reader} (${tablet})`) : tablet;
}

function ReceiptTable({ label, rows }: { label: string; rows: ListedPayment[] }): JSX.Element {
  return (
    <Table
      label={label}
      rows={rows}
      columns={[
        [t('領収証の番号', 'Receipt'), ({ receipt }) => receipt, 'unbroken'],
        [t('集金日', 'Taken on'), ({ date }) => shortDay(date)],
        customerColumn(),
        paidColumn(),
      ]}
    />
  );
}

function Receipts({ receipts, returned, gaps }: CashBag): JSX.Element {
  const numbers = gaps.map(([first, last]) => (first === last ? first : `${first}〜${last}`));
  const earlier = t('前の締めの領収証のうち、取り消して返したもの', 'Earlier receipts paid back');
  return (
    <>
      {gaps.length > 0 && (
        <Notice tone="warn">
          {t(
            `領収証の番号が飛んでいます: ${numbers.join('、')}。タブレットに未送信の記録がないか確かめてください。`,
            `Receipt numbers are missing: ${numbers.join(', ')}. See whether the tablet has unsent records.`,
          )}
        </Notice>
      )}
      <ReceiptTable label={t('領収証', 'Receipts')} rows={receipts} />
      {returned.length > 0 && (
        <>
          <h3>{earlier}</h3>
          <ReceiptTable label={earlier} rows={returned} />
        </>
      )}
    </>
  );
}

function CountForm({ day }: { day: CashDay }): JSX.Element {
  const { values, bind, set } = useFields({
    counted: '',
    note: day.count?.note ?? '',
    seen: day.count?.version ?? 0,
  });
  // A reader who paid back more than they took is owed cash by the office.
  const isPaidOut = day.declared.startsWith('-');
  const typed = yenIn(values.counted, wholeYen);
  const counted = typed && isPaidOut ? negated(typed) : typed;
  const note = values.note.trim();
  const differs = counted !== undefined && !new Decimal(counted).eq(day.declared);
  const unexplained =
    differs && note === '' ? t('差の理由をメモに書いてください', 'Note why') : undefined;
  const save = (): Promise<void> =>
    change('count-cash', { id: day.id, counted: counted ?? '', note, seen: values.seen }).catch(
      (error: unknown) => {
        if (isConflict(error)) set({ seen: values.seen + 1 });
        return reloadIfStale(error);
      },
    );
  return (
    <Form
      label={t('この額で確認する', 'Confirm this count')}
      onSubmit={save}
      whyNot={counted ? unexplained : t('数えた額を入力してください', 'Type what you counted')}
    >
      <div class="columns">
        <FigureField
          label={
            isPaidOut
              ? t('検針員に渡した現金（円）', 'Cash paid to the reader')
              : t('数えた現金（円）', 'Cash counted')
          }
          read={wholeYen}
          {...bind('counted')}
        />
        <TextField label={t('メモ', 'Note')} {...bind('note')} />
      </div>
      {differs && (
        <Notice tone="warn" live>
          {t(
            `検針員の締め ${yen(day.declared)} に対して ${differenceWords(counted, day.declared)}です。差は記録に残しますが、お客さまの残高は変わりません。`,
            `Against the reader's ${yen(day.declared)}, that is ${differenceWords(counted, day.declared)}. It is recorded, and changes no customer's account.`,
          )}
        </Notice>
      )}
    </Form>
  );
}

function titleOf(day: CashDay): string {
  return `${longDay(day.date)} ${whose(day)}`;
}

function countLabel({ count }: CashDay): string {
  return count ? t('数えた額を直す', 'Correct the count') : t('現金を数える', 'Count it');
}

function DayCard({ day, onCount }: { day: CashDay; onCount(): void }): JSX.Element {
  const { count, declared, held, missing } = day;
  const whyNot = whyForbidden('edit');
  const figures: [string, string][] = [
    [t('検針員の締め', "The reader's total"), yen(declared)],
    [t('届いた領収証の合計', 'Receipts held'), yen(held)],
  ];
  if (count) {
    figures.push([t('数えた現金', 'Counted'), yen(count.counted)]);
    figures.push([t('締めとの差', 'Difference'), differenceWords(count.counted, declared)]);
  }
  return (
    <Section
      title={titleOf(day)}
      actions={
        <button
          type="button"
          aria-haspopup="dialog"
          disabled={Boolean(whyNot)}
          title={whyNot}
          onClick={onCount}
        >
          {countLabel(day)}
        </button>
      }
    >
      <Figures figures={figures} />
      {count && (
        <p>
          {t('確認', 'Confirmed by')}: {count.who} {moment(Date.parse(count.at))} {count.note}
        </p>
      )}
      {missing > 0 && (
        <Notice tone="bad">
          {t(
            `この締めの記録のうち ${missing} 件が、お客さまの残高に入っていません。タブレットを通信させ、「要確認」も確かめてください。`,
            `${missing} of its records are in no account yet. Let the tablet sync, and look in Review.`,
          )}
        </Notice>
      )}
      <Receipts {...day} />
    </Section>
  );
}

function LooseCash(): JSX.Element {
  return (
    <Loaded call="loose-cash" request={{}}>
      {(bags) =>
        bags.map((bag, index) => (
          <Section
            key={index}
            title={`${t('まだ締めていない集金', 'In no total yet')}: ${whose(bag)}`}
          >
            <p>
              {t(
                `合計 ${yen(bag.held)}。検針員がタブレットで集金を締めると、数えられるようになります。`,
                `${yen(bag.held)} in all. It can be counted once the reader closes the day on the tablet.`,
              )}
            </p>
            <Receipts {...bag} />
          </Section>
        ))
      }
    </Loaded>
  );
}

export function Cash(): JSX.Element {
  const [{ isCounted, page }, setShown] = useState({ isCounted: false, page: 0 });
  // Not in the day's card, which leaves the list as soon as a colleague has counted it.
  const [counting, setCounting] = useState<CashDay>();
  return (
    <>
      <Choices
        label={t('表示する締め', 'Totals')}
        options={[
          ['waiting', t('これから数える', 'To count')],
          ['counted', t('確認済み', 'Confirmed')],
        ]}
        value={isCounted ? 'counted' : 'waiting'}
        onChange={(which) => setShown({ isCounted: which === 'counted', page: 0 })}
      />
      <Loaded call="cash-days" request={{ isCounted, page }}>
        {(days) => (
          <>
            {days.items.map((day) => (
              <DayCard key={day.id} day={day} onCount={() => setCounting(day)} />
            ))}
            {days.count === 0 && (
              <p class="card soft">
                {isCounted
                  ? t('確認済みの締めはありません', 'None has been confirmed')
                  : t('数える現金はありません', 'There is no cash to count')}
              </p>
            )}
            {(page > 0 || days.count > days.size) && (
              <Pager of={days} page={page} onPage={(next) => setShown({ isCounted, page: next })} />
            )}
          </>
        )}
      </Loaded>
      {!isCounted && <LooseCash />}
      {counting && (
        <FormDialog
          title={`${countLabel(counting)}: ${titleOf(counting)}`}
          onClose={() => setCounting(undefined)}
        >
          <CountForm day={counting} />
        </FormDialog>
      )}
    </>
  );
}
