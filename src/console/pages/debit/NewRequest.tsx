import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { figure } from '../../../core/grouped.ts';
import type { ListedCollector } from '../../../protocol/console/debit.ts';
import { LEFT_OUT_REASONS, unissuedWarning, type DebitPreview } from '../../../protocol/debit.ts';
import { offerFile } from '../../../ui/browser/download.ts';
import { pathOf } from '../../../ui/browser/navigation.ts';
import { Dialog } from '../../../ui/components/Dialog.tsx';
import { Notice } from '../../../ui/components/Notice.tsx';
import { SelectField, TextField } from '../../../ui/forms/fields.tsx';
import { longDay, yen } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { addressOf, ask, change, send } from '../../api.ts';
import { Form } from '../../parts/Form.tsx';
import { Figures, Section } from '../../parts/Section.tsx';
import { Table } from '../../parts/Table.tsx';
import { useFields } from '../../parts/use-fields.ts';
import { Rest } from '../files/Preview.tsx';
import { customerColumns, fileNameOf, requestWords, tallyWords } from './words.tsx';

function whyNotYet({ count, asksEarlierBills }: DebitPreview): string | undefined {
  if (count === 0) return t('振替を依頼するお客さまがいません', 'There is nobody to debit');
  return asksEarlierBills
    ? t('先に「今月の状況」の質問に答えてください', 'First answer the question on the dashboard')
    : undefined;
}

function Lists({ asked, leftOut }: DebitPreview): JSX.Element {
  const askedTitle = t('依頼するお客さま', 'Those asked');
  const leftOutTitle = t('依頼しないお客さまと理由', 'Those left out, and why');
  return (
    <>
      {leftOut.count > 0 && (
        <details open>
          <summary>{leftOutTitle}</summary>
          <Table
            label={leftOutTitle}
            rows={leftOut.first}
            columns={[
              ...customerColumns(),
              [t('理由', 'Why'), ({ reason }) => say(LEFT_OUT_REASONS[reason])],
            ]}
          />
          <Rest {...leftOut} />
        </details>
      )}
      <details>
        <summary>{askedTitle}</summary>
        <Table label={askedTitle} rows={asked.first} columns={customerColumns()} />
        <Rest {...asked} />
      </details>
    </>
  );
}

function Confirming({
  shown,
  onMade,
}: {
  shown: DebitPreview;
  onMade(words: string): void;
}): JSX.Element {
  const { collector, date, preview, count, total, leftOut } = shown;
  const make = async (): Promise<void> => {
    const request = await change('request-debit', { collector, date, preview });
    const made = t(
      `${requestWords(request)}の依頼 ${tallyWords(request)}を作りました。`,
      `${requestWords(request)} was made: ${tallyWords(request)}. `,
    );
    try {
      const answer = await send(addressOf('debit-file', { number: request.number }));
      offerFile(fileNameOf(request), await answer.blob());
      onMade(
        made +
          t(
            '保存したファイルを、開かずにそのまま銀行に渡してください。',
            'Give the bank the saved file as it is.',
          ),
      );
    } catch {
      onMade(
        made +
          t(
            'ファイルはまだ保存できていません。下の一覧から保存してください。',
            'Its file is not saved yet; save it from the list below.',
          ),
      );
    }
  };
  return (
    <>
      <Form
        label={t('依頼を作ってファイルを保存', 'Make the request and save its file')}
        onSubmit={make}
        whyNot={whyNotYet(shown)}
      >
        <Figures
          figures={[
            [t('依頼する件数', 'Debits'), count],
            [t('合計', 'Total'), yen(total)],
            [t('依頼しない件数', 'Left out'), figure(leftOut.count)],
          ]}
        />
        {shown.unissued > 0 && (
          <Notice
            tone="warn"
            action={<a href={pathOf('batches')}>{t('請求の確定を開く', 'Open batches')}</a>}
          >
            {say(unissuedWarning(shown.unissued))}
          </Notice>
        )}
        {shown.asksEarlierBills && (
          <Notice tone="warn">
            {t(
              '残高の管理を始める前の請求が、未入金としてこの金額に入っています。入金済みの請求をもう一度引き落とすおそれがあります。',
              'These amounts count bills from before accounts were on as unpaid, so a bill that was paid could be debited again.',
            )}
          </Notice>
        )}
      </Form>
      <Lists {...shown} />
    </>
  );
}

export function NewRequest({ collectors }: { collectors: ListedCollector[] }): JSX.Element {
  const { values, set, bind } = useFields({ collector: '', date: undefined as string | undefined });
  const chosen = collectors.find(({ name }) => name === values.collector) ?? collectors[0];
  const wanted = { collector: chosen?.name ?? '', date: values.date ?? chosen?.nextDay ?? '' };
  const [shown, setShown] = useState<DebitPreview>();
  const [made, setMade] = useState<string>();
  const look = async (): Promise<void> => {
    setMade(undefined);
    setShown(await ask('preview-debit', wanted));
  };
  const finish = (words: string): void => {
    setShown(undefined);
    setMade(words);
  };
  return (
    <Section title={t('依頼ファイルを作る', 'Make a request')}>
      <Form label={t('内容を確かめる', 'Preview')} needs="view" onSubmit={look}>
        <div class="columns">
          <SelectField
            label={t('収納先', 'Collector')}
            options={collectors.map(({ name }) => [name, name])}
            value={wanted.collector}
            onChange={(collector) => set({ collector, date: undefined })}
          />
          <TextField
            label={t('振替日', 'Debit day')}
            kind="date"
            required
            {...bind('date')}
            value={wanted.date}
          />
        </div>
      </Form>
      {made && (
        <Notice tone="good" live>
          {made}
        </Notice>
      )}
      {shown && (
        <Dialog
          title={t(
            `${longDay(shown.date)}の振替（${shown.collector}）`,
            `${shown.collector}, ${longDay(shown.date)}`,
          )}
          onClose={() => setShown(undefined)}
        >
          <Confirming shown={shown} onMade={finish} />
        </Dialog>
      )}
    </Section>
  );
}
