import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { figure, grouped } from '../../core/grouped.ts';
import { text, type Text } from '../../core/text.ts';
import type { Batch, OpenItem, OpenItems } from '../../protocol/batches.ts';
import type { ConsoleRequest } from '../../protocol/console.ts';
import { pathOf } from '../../ui/browser/navigation.ts';
import { Notice } from '../../ui/components/Notice.tsx';
import { TextField } from '../../ui/forms/fields.tsx';
import { moment, monthLabel, shortDay, volume, yen } from '../../ui/i18n/format.ts';
import { optionsOf, say, t } from '../../ui/i18n/language.ts';
import { AnswerLost, ask, change } from '../api.ts';
import { Form } from '../parts/Form.tsx';
import { Loaded } from '../parts/Loaded.tsx';
import { RouteField } from '../parts/RouteField.tsx';
import { Figures, Section } from '../parts/Section.tsx';
import { Table } from '../parts/Table.tsx';
import { useFields } from '../parts/use-fields.ts';
import { office } from '../session.ts';
import { Differences } from './customer/Differences.tsx';
import { isConflict } from './customer/subject.ts';
import { IssueWarnings } from './IssueWarnings.tsx';
import { ignoreRepeatedClick } from './review/repeated-click.ts';
import { authorName } from './audit/names.ts';

const REASONS: Record<OpenItem['reason'], Text> = {
  unread: text('未検針（含まれません）', 'Unread (left out)'),
  held: text('確認待ちで保留中（含まれません）', 'Held for review (left out)'),
  'no-bill': text('計算できない（含まれません）', 'Cannot be billed (left out)'),
  flagged: text('要確認のまま（含まれます）', 'Still flagged (included)'),
};

function StillOpen({ counts, open }: OpenItems): JSX.Element {
  const withUnsent = office().overview.devices.filter(
    ({ state, unsent }) => state === 'enrolled' && unsent > 0,
  );
  return (
    <>
      {withUnsent.map(({ name, unsent }) => (
        <Notice key={name} tone="warn">
          {t(
            `${name} に未送信が ${figure(unsent)} 件あります`,
            `${name} has ${figure(unsent)} unsent visit(s)`,
          )}
        </Notice>
      ))}
      {open.count === 0 && (
        <Notice tone="good">{t('残っているものはありません', 'Nothing is still open')}</Notice>
      )}
      {optionsOf(REASONS).map(
        ([reason, words]) =>
          counts[reason] > 0 && (
            <Notice
              key={reason}
              tone="warn"
              action={
                reason !== 'unread' && (
                  <a href={pathOf('review')}>{t('要確認を開く', 'Open the review')}</a>
                )
              }
            >{`${words}: ${grouped(String(counts[reason]))}`}</Notice>
          ),
      )}
      {open.count > 0 && (
        <div class="short-list">
          <Table
            label={t('残っているもの', 'Still open')}
            rows={open.first}
            columns={[
              [
                t('お客さま番号', 'Customer'),
                ({ point, customerId }) => <a href={pathOf('customers', point)}>{customerId}</a>,
              ],
              [t('氏名', 'Name'), ({ name }) => name, 'unbroken'],
              [t('状態', 'Why'), ({ reason }) => say(REASONS[reason])],
            ]}
          />
        </div>
      )}
    </>
  );
}

function Largest({ largest }: OpenItems): JSX.Element | null {
  if (largest.length === 0) return null;
  const title = t('金額の大きい請求', 'The largest new bills');
  return (
    <>
      <h3>{title}</h3>
      <Table
        label={title}
        rows={largest}
        columns={[
          [
            t('お客さま', 'Customer'),
            ({ point, customerId, name }) => (
              <a href={pathOf('customers', point)}>{`${customerId} ${name}`}</a>
            ),
          ],
          [
            t('期間', 'Period'),
            ({ from, to }) => `${shortDay(from)}${t('〜', ' – ')}${shortDay(to)}`,
          ],
          [t('使用量', 'Usage'), ({ usage }) => volume(usage), 'figure'],
          [t('金額', 'Amount'), ({ early }) => yen(early.total), 'figure'],
        ]}
      />
    </>
  );
}

/** The answer may have been lost on its way back, after the batch was made. */
async function issueAsPreviewed(request: ConsoleRequest<'issue'>): Promise<Batch> {
  try {
    return await change('issue', request);
  } catch (error) {
    const batches = error instanceof AnswerLost ? await ask('batches', {}).catch(() => []) : [];
    const made = batches.find(({ preview }) => preview === request.preview);
    if (made) return made;
    throw error;
  }
}

function Issuing(): JSX.Element {
  const { month, unissuedMonths } = office().overview.month;
  const { values, bind } = useFields({ month: unissuedMonths.at(-1) ?? month, route: '' });
  const [checked, setChecked] = useState<{ of: object; items: OpenItems }>();
  const [issued, setIssued] = useState<Batch>();
  const scope = { month: values.month, route: values.route || undefined };
  const items = checked?.of === values ? checked.items : undefined;

  const check = async (job: string): Promise<void> => {
    setIssued(undefined);
    setChecked({ of: values, items: await ask('open-items', { ...scope, job }) });
  };
  const issue = async (job: string): Promise<void> => {
    try {
      setIssued(await issueAsPreviewed({ ...scope, preview: items?.preview, job }));
      setChecked(undefined);
    } catch (error) {
      if (isConflict(error)) await check(job);
      throw error;
    }
  };

  return (
    <Section title={t('新しい回', 'A new batch')}>
      <Form
        needs="view"
        label={t('内容を確認する', 'Check what is due')}
        onSubmit={check}
        isSecondary={items !== undefined}
      >
        <div class="columns narrow">
          <TextField
            label={t('この月までの分', 'Bills through')}
            kind="month"
            required
            {...bind('month')}
          />
          <RouteField {...bind('route')} />
        </div>
      </Form>
      {items && (
        <Form
          label={t('この内容で確定する', 'Issue this batch')}
          onSubmit={issue}
          whyNot={
            items.due.lines === 0
              ? t('新たに請求するものはありません。', 'There is nothing new to issue.')
              : undefined
          }
        >
          <Figures
            figures={[
              [t('件数', 'Lines'), items.due.lines],
              [t('うち差額', 'Of which differences'), items.due.differences],
              [t('使用量', 'Usage'), volume(items.due.usage)],
              [t('合計', 'Total'), yen(items.due.total)],
            ]}
          />
          <IssueWarnings {...items} />
          <Largest {...items} />
          {items.differences.count > 0 && <Differences lines={items.differences.first} />}
          {items.differences.count > items.differences.first.length && (
            <p class="soft">
              {t(
                `差額 ${figure(items.differences.count)} 件のうち、最初の ${items.differences.first.length} 件です。検針区を選ぶと絞り込めます。`,
                `These are the first ${items.differences.first.length} of ${figure(items.differences.count)}. Choose a route to see fewer.`,
              )}
            </p>
          )}
          <StillOpen {...items} />

          <p class="soft">
            {t(
              '確定した回は変わりません。あとの訂正は、次の回の差額になります。',
              'A batch never changes. Later corrections become differences in a later one.',
            )}
          </p>
        </Form>
      )}
      {issued && (
        <Notice tone="good" live>
          {t(
            `第${issued.number}回を確定しました（${figure(issued.lines)} 件・${yen(issued.total)}）`,
            `Batch ${issued.number} is issued: ${figure(issued.lines)} lines, ${yen(issued.total)}`,
          )}
        </Notice>
      )}
    </Section>
  );
}

export function Batches(): JSX.Element {
  const title = t('確定した回', 'Issued batches');
  return (
    <>
      <div onClickCapture={ignoreRepeatedClick}>
        <Issuing />
      </div>
      <Section title={title}>
        <Loaded call="batches" request={{}}>
          {(batches) => (
            <Table
              label={title}
              rows={batches}
              columns={[
                [t('回', 'No.'), ({ number }) => number],
                [t('対象', 'Of'), ({ month, route }) => `${monthLabel(month)} ${route ?? ''}`],
                [
                  t('確定', 'Issued'),
                  ({ issuedAt, issuedBy }) =>
                    `${moment(Date.parse(issuedAt))} ${authorName(issuedBy)}`,
                ],
                [t('件数', 'Lines'), ({ lines }) => lines, 'figure'],
                [t('うち差額', 'Differences'), ({ differences }) => differences, 'figure'],
                [t('合計', 'Total'), ({ total }) => yen(total), 'figure'],
                [
                  t('ファイル', 'File'),
                  ({ number }) => (
                    <>
                      <a class="button" href={`#/export/${number}`}>
                        {t('書き出す', 'Export')}
                      </a>
                      <a class="button" href={`#/print/${number}`}>
                        {t('請求書', 'Print')}
                      </a>
                    </>
                  ),
                  'actions',
                ],
              ]}
            />
          )}
        </Loaded>
      </Section>
    </>
  );
}
