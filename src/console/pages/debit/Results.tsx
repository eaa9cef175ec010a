import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { AnsweredRequest } from '../../../protocol/debit.ts';
import { Dialog } from '../../../ui/components/Dialog.tsx';
import { Notice } from '../../../ui/components/Notice.tsx';
import { t } from '../../../ui/i18n/language.ts';
import { addressOf, revision, send } from '../../api.ts';
import { FileButton } from '../../parts/FileButton.tsx';
import { Form } from '../../parts/Form.tsx';
import { whyForbidden } from '../../parts/permission.tsx';
import { Figures, Section } from '../../parts/Section.tsx';
import { Table } from '../../parts/Table.tsx';
import { useAction } from '../../parts/use-action.tsx';
import { office } from '../../session.ts';
import { Rest } from '../files/Preview.tsx';
import { customerColumns, requestWords, resultWords, tallyWords } from './words.tsx';

interface Chosen {
  content: Blob;
  answers: AnsweredRequest[];
}

async function sendResults(content: Blob, apply?: 'true'): Promise<AnsweredRequest[]> {
  const response = await send(addressOf('debit-results', { apply }), content);
  return (await response.json()) as AnsweredRequest[];
}

function warningOf({ request: { state, date } }: AnsweredRequest): string | undefined {
  if (state === 'answered') {
    return t('この結果は取り込み済みです。', 'These results are already in.');
  }
  if (state === 'withdrawn') {
    return t(
      '取り下げた依頼ですが、銀行は処理しています。作り直した依頼も渡してあれば、二重の引き落としにならないよう銀行に連絡してください。',
      'This request was withdrawn, but the bank has acted on it. If you also sent a new one, ask the bank to stop that.',
    );
  }
  if (date <= office().overview.today) return undefined;
  return t(
    '振替日はまだ先です。正しいファイルか確かめてください。',
    'The debit day has not come yet. Check that this is the right file.',
  );
}

function Answered(answer: AnsweredRequest): JSX.Element {
  const { request, paid, failed, failures } = answer;
  const warning = warningOf(answer);
  return (
    <>
      <h3>{requestWords(request)}</h3>
      {warning && <Notice tone="warn">{warning}</Notice>}
      <Figures
        figures={[
          [t('振替済（入金にします）', 'Paid'), tallyWords(paid)],
          [t('振替不能（未収のまま）', 'Failed, and still owed'), tallyWords(failed)],
        ]}
      />
      {failures.count > 0 && (
        <div class="stack short-list">
          <Table
            label={t('振替不能', 'Failures')}
            rows={failures.first}
            columns={[
              ...customerColumns(),
              [t('理由', 'Why'), ({ result }) => resultWords(result)],
            ]}
          />
          <Rest {...failures} />
        </div>
      )}
    </>
  );
}

export function Results(): JSX.Element {
  const { run, isBusy, status } = useAction();
  const [chosen, setChosen] = useState<Chosen>();
  const [isDone, setDone] = useState(false);
  const whyNot = whyForbidden('edit');
  const title = t('結果を取り込む', 'Import results');

  const choose = (file: File): void => {
    setDone(false);
    run(async () => {
      // A copy, so that what is recorded is what was shown.
      const content = new Blob([await file.arrayBuffer()]);
      setChosen({ content, answers: await sendResults(content) });
    });
  };
  const apply = async ({ content }: Chosen): Promise<void> => {
    await sendResults(content, 'true').finally(() => (revision.value += 1));
    setChosen(undefined);
    setDone(true);
  };
  const isRepeat = chosen?.answers.every(({ request }) => request.state === 'answered');
  return (
    <Section title={title}>
      <div class="row">
        <FileButton
          label={t('結果ファイルを選ぶ', 'Choose the results file')}
          disabled={isBusy || Boolean(whyNot)}
          onChoose={choose}
        />
        <span class="grow soft">
          {whyNot ??
            t(
              '振替日のあと、銀行から全銀形式で受け取ったファイルです',
              'The Zengin file that the bank gives after the debit day',
            )}
        </span>
      </div>
      {status}
      {isDone && (
        <Notice tone="good" live>
          {t('結果を取り込みました。', 'The results are in.')}
        </Notice>
      )}
      {chosen && (
        <Dialog title={title} onClose={() => setChosen(undefined)}>
          <Form
            label={t('取り込む', 'Import')}
            onSubmit={() => apply(chosen)}
            whyNot={isRepeat ? t('変わるものはありません', 'Nothing would change') : undefined}
          >
            {chosen.answers.map((answer) => (
              <Answered key={answer.request.number} {...answer} />
            ))}
          </Form>
        </Dialog>
      )}
    </Section>
  );
}
