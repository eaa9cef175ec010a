import type { JSX } from 'preact';
import { AGE_LIMITS } from '../../../accounts/ageing.ts';
import { figure } from '../../../core/grouped.ts';
import { text } from '../../../core/text.ts';
import { AGEING_LISTS, type AgedBalance, type Ageing } from '../../../protocol/console/accounts.ts';
import { Choices } from '../../../ui/forms/fields.tsx';
import { longDay, yen } from '../../../ui/i18n/format.ts';
import { language, say, t } from '../../../ui/i18n/language.ts';
import { addressOf } from '../../api.ts';
import { DownloadLink } from '../../parts/DownloadLink.tsx';
import { Loaded } from '../../parts/Loaded.tsx';
import { Figures } from '../../parts/Section.tsx';
import { Pager, Table, type Column } from '../../parts/Table.tsx';
import { useFields } from '../../parts/use-fields.ts';
import { office } from '../../session.ts';
import { UnopenedNotice } from './Opening.tsx';
import { customerColumn, PrintButton, Printout } from './parts.tsx';
import { balanceWords, negated } from './wording.ts';

type List = (typeof AGEING_LISTS)[number];

const LIST_NAMES = {
  owing: text('未収のあるお客さま', 'All who owe'),
  'over-30': text('31日以上の未収', 'Owing for over 30 days'),
  'moved-out': text('転出済みで残高あり', 'Moved out with a balance'),
  credit: text('預かり金のあるお客さま', 'In credit'),
};

function bandName(band: number): string {
  const [after, limit] = [AGE_LIMITS[band - 1], AGE_LIMITS[band]];
  if (after === undefined) return t(`${limit}日以内`, `Up to ${limit} days`);
  if (limit === Infinity) return t(`${after + 1}日以上`, `Over ${after} days`);
  return t(`${after + 1}〜${limit}日`, `${after + 1} to ${limit} days`);
}

function Totals({ debtors, owed, byAge, creditors, credit }: Ageing['totals']): JSX.Element {
  const counted = (name: string, count: number): string =>
    t(`${name}（${figure(count)} 件）`, `${name} (${figure(count)})`);
  return (
    <Figures
      figures={[
        [counted(t('全体の未収', 'Owed in all'), debtors), yen(owed)],
        ...byAge.map((amount, band): [string, string] => [bandName(band), yen(amount)]),
        [counted(t('預かり金', 'Credits'), creditors), yen(negated(credit))],
      ]}
    />
  );
}

function columns(): Column<AgedBalance>[] {
  return [
    customerColumn(),
    [
      t('状態', 'Status'),
      ({ hasMovedOut }) => hasMovedOut && t('転出済み', 'Moved out'),
      'unbroken',
    ],
    [t('最も古い未収', 'Owed since'), ({ since }) => since && longDay(since), 'unbroken'],
    ...AGE_LIMITS.map((_, band): Column<AgedBalance> => [
      bandName(band),
      ({ byAge: { [band]: amount = '0' } }) => (amount === '0' ? '—' : yen(amount)),
      'figure',
    ]),
    [t('残高', 'Balance'), ({ balance }) => <b>{balanceWords(balance)}</b>, 'figure'],
  ];
}

export function Balances(): JSX.Element {
  const { values, set } = useFields({ list: 'owing' as List, page: 0 });
  const title = say(LIST_NAMES[values.list]);
  const spec = { dataset: 'balances', format: 'xlsx', headers: language.value, values: 'words' };
  const name = `${t('残高', 'Balances')} ${office().overview.today}.xlsx`;
  return (
    <>
      <UnopenedNotice />
      <div class="card stack">
        <Choices<List>
          label={t('表示するお客さま', 'List')}
          options={AGEING_LISTS.map((list) => [list, say(LIST_NAMES[list])])}
          value={values.list}
          onChange={(list) => set({ list, page: 0 })}
        />
        <div class="row">
          <DownloadLink isPrimary address={addressOf('export', spec)} name={name}>
            {t('全員の残高を Excel に書き出す', 'Export every balance to Excel')}
          </DownloadLink>
          <PrintButton />
        </div>
      </div>
      <Printout title={title}>
        <Loaded call="ageing" request={values}>
          {(ageing) => (
            <>
              <Totals {...ageing.totals} />
              <p class="soft">
                {t(
                  '日数は、請求を確定した日から数えます。古い未収のあるお客さまから並びます。',
                  'Days count from the day of issue. The oldest debts come first.',
                )}
              </p>
              {ageing.totals.creditors > 0 && (
                <p class="soft">
                  {t(
                    '検針のときに集金した代金は、その請求を確定するまで預かり金に見えます。',
                    'Cash taken at a reading shows as a credit until its bill is issued.',
                  )}
                </p>
              )}
              <Table
                label={t('お客さまごとの残高', 'Balances')}
                rows={ageing.items}
                columns={columns()}
              />
              <Pager of={ageing} page={values.page} onPage={(page) => set({ page })} />
            </>
          )}
        </Loaded>
      </Printout>
    </>
  );
}
