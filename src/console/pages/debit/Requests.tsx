import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { DebitRequest } from '../../../protocol/debit.ts';
import { longDay, yen } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { addressOf, change } from '../../api.ts';
import { DownloadLink } from '../../parts/DownloadLink.tsx';
import { ConfirmButton, DialogButton } from '../../parts/Form.tsx';
import { Loaded } from '../../parts/Loaded.tsx';
import { whyForbidden } from '../../parts/permission.tsx';
import { Section } from '../../parts/Section.tsx';
import { Pager, Table } from '../../parts/Table.tsx';
import { office } from '../../session.ts';
import { customerColumns, fileNameOf, requestWords, resultWords, tallyWords } from './words.tsx';

/** One request's lines, or with no number every failure. */
export function Lines({ label, number }: { label: string; number?: number }): JSX.Element {
  const [page, setPage] = useState(0);
  return (
    <Loaded call="debit-lines" request={{ number, page }}>
      {(lines) => (
        <>
          <Table
            label={label}
            rows={lines.items}
            columns={[
              [t('振替日', 'Debit day'), ({ date }) => longDay(date), 'unbroken'],
              ...customerColumns(),
              [t('結果', 'Result'), ({ result }) => resultWords(result)],
              [t('いまの残高', 'Balance now'), ({ balance }) => yen(balance), 'figure'],
            ]}
          />
          {lines.count > lines.size && <Pager of={lines} page={page} onPage={setPage} />}
        </>
      )}
    </Loaded>
  );
}

function stateWords({ state, date, paid, failed }: DebitRequest): string {
  if (state === 'withdrawn') return t('取り下げ', 'Withdrawn');
  if (paid && failed) {
    return t(
      `振替済 ${tallyWords(paid)}\n振替不能 ${tallyWords(failed)}`,
      `Paid: ${tallyWords(paid)}\nFailed: ${tallyWords(failed)}`,
    );
  }
  return date < office().overview.today
    ? t('結果を取り込んでください', 'Import its results')
    : t('結果待ち', 'Awaiting results');
}

function Actions(request: DebitRequest): JSX.Element {
  const { number, state } = request;
  const words = requestWords(request);
  return (
    <>
      <DialogButton label={t('明細', 'Lines')} title={words} needs="view">
        <Lines label={words} number={number} />
      </DialogButton>
      {state === 'waiting' && !whyForbidden('edit') && (
        <DownloadLink address={addressOf('debit-file', { number })} name={fileNameOf(request)}>
          {t('同じファイルを保存', 'Save its file again')}
        </DownloadLink>
      )}
      {state === 'waiting' && (
        <ConfirmButton
          label={t('取り下げ', 'Withdraw')}
          question={t(
            `${words}の依頼 ${tallyWords(request)}を取り下げ、次の依頼に入るようにします。銀行の引き落としは止まりません。ファイルを銀行に渡していないか、銀行で取り消してもらったときだけ実行し、保存したファイルは削除してください。`,
            `This withdraws ${words}, ${tallyWords(request)}, so that the next request asks for them. It does not stop the bank. Do it only if the file was never sent or the bank has cancelled it, and delete the saved file.`,
          )}
          onConfirm={() => change('withdraw-debit', { number })}
        />
      )}
    </>
  );
}

export function Requests(): JSX.Element {
  const [page, setPage] = useState(0);
  const title = t('これまでの依頼', 'Requests');
  return (
    <Section title={title}>
      <Loaded call="debit-requests" request={{ page }}>
        {(requests) => (
          <>
            <Table
              label={title}
              rows={requests.items}
              keyOf={({ number }) => String(number)}
              columns={[
                [t('回', 'Number'), ({ number }) => number, 'figure'],
                [t('振替日', 'Debit day'), ({ date }) => longDay(date), 'unbroken'],
                [t('収納先', 'Collector'), ({ collector }) => collector],
                [t('依頼', 'Asked'), tallyWords, 'figure'],
                [t('状態', 'State'), stateWords],
                [t('操作', 'Actions'), (request) => <Actions {...request} />, 'actions'],
              ]}
            />
            {requests.count > requests.size && <Pager of={requests} page={page} onPage={setPage} />}
          </>
        )}
      </Loaded>
    </Section>
  );
}
