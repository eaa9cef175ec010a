import type { ComponentChildren, JSX } from 'preact';
import { isUnlikelyLastBatch, type BatchNumbering } from '../../../protocol/console/backup.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { TextField, Toggle } from '../../../ui/forms/fields.tsx';
import { t } from '../../../ui/i18n/language.ts';
import { change, reloadIfStale } from '../../api.ts';
import { DialogButton, Form } from '../../parts/Form.tsx';
import { Section } from '../../parts/Section.tsx';
import { figure, useFields } from '../../parts/use-fields.ts';

interface Props {
  numbering: BatchNumbering;
  label: string;
  whyNot?: string;
  onSubmit(answer: { lastBatch: string; isSure: boolean }): Promise<unknown>;
  children?: ComponentChildren;
}

function hintFor({ held, before }: BatchNumbering): string {
  const inBackup =
    held === 0
      ? t(
          'バックアップに確定した回はありません。渡した回がなければ 0 と入れます。',
          'The backup has no batch. Enter 0 if none was handed over. ',
        )
      : t(`バックアップには第${held}回まであります。`, `The backup has batches up to ${held}. `);
  return !before
    ? inBackup
    : inBackup +
        t(`復元する前は第${before}回まででした。`, `Before the restore, the last was ${before}.`);
}

function questionOf(typed: number, { before = 0 }: BatchNumbering): string {
  const doubt =
    typed < before
      ? t(
          'その先の番号は、復元する前に使っています。',
          'Later numbers were used before the restore.',
        )
      : t('入れるのは年月ではなく、回の番号です。', "This is a batch's number, not its month.");
  return t(
    `本当に第${typed}回ですか。${doubt}次の確定は第${typed + 1}回になります。`,
    `Is it really batch ${typed}? ${doubt} The next will be ${typed + 1}.`,
  );
}

export function LastBatchForm({
  numbering,
  label,
  whyNot,
  onSubmit,
  children,
}: Props): JSX.Element {
  // `sureOf` is the figure that was confirmed, so another is asked anew.
  const { values, set, bind } = useFields({ lastBatch: '', sureOf: NaN, areLostCancelled: false });
  const { held } = numbering;
  const number = values.lastBatch.replace(/^\s*第|回\s*$/g, '');
  const isBlank = number.trim() === '';
  const typed = Number(number.normalize('NFKC').replaceAll(',', ''));
  const isUnlikely = !isBlank && typed >= held && isUnlikelyLastBatch(typed, numbering);
  const isSure = values.sureOf === typed;
  const range = typed > held + 1 ? `${held + 1}–${typed}` : String(typed);
  const lost = typed > held && (isSure || !isUnlikely) ? range : undefined;
  const isUnticked = (isUnlikely && !isSure) || (lost !== undefined && !values.areLostCancelled);
  const lacking = isBlank
    ? t('最後の回を入れてください', 'Enter the last batch')
    : isUnticked && t('上の欄に印を付けてください', 'Tick the box above');
  return (
    <Form
      label={label}
      whyNot={whyNot ?? (lacking || undefined)}
      onSubmit={() => onSubmit({ lastBatch: figure(number), isSure })}
    >
      {children}
      <TextField
        label={t('請求システムに渡した最後の回', 'The last batch that the billing system has')}
        hint={hintFor(numbering)}
        kind="figure"
        {...bind('lastBatch')}
      />
      {isUnlikely && (
        <>
          <Notice tone="warn">{questionOf(typed, numbering)}</Notice>
          <Toggle
            label={t(`第${typed}回で間違いない`, `Batch ${typed} is right`)}
            value={isSure}
            onChange={(yes) => set({ sureOf: yes ? typed : NaN })}
          />
        </>
      )}
      {lost && (
        <>
          <Notice tone="bad">
            {t(
              `第${lost}回の内容は、次の回にもう一度入ります。番号は使い回しません。`,
              `What batches ${lost} held will be issued again in the next one. Their numbers are not reused.`,
            )}
          </Notice>
          <Toggle
            label={t(
              '二重に請求しないよう、請求システムで対処する',
              'We will see to it in the billing system that nothing is billed twice',
            )}
            {...bind('areLostCancelled')}
          />
        </>
      )}
    </Form>
  );
}

/** Shown from the confirmation of a restore until the next batch is issued. */
export function ConfirmedLastBatch(numbering: BatchNumbering): JSX.Element | null {
  const { confirmed: seen } = numbering;
  if (seen === undefined) return null;
  const correct = (
    <DialogButton label={t('最後の回を直す', 'Correct it')}>
      <LastBatchForm
        numbering={numbering}
        label={t('保存', 'Save')}
        onSubmit={(answer) =>
          change('correct-last-batch', { ...answer, seen }).catch(reloadIfStale)
        }
      />
    </DialogButton>
  );
  return (
    <Section title={t('復元のあとの回の番号', 'Batch numbers after the restore')} actions={correct}>
      <p>
        {t(
          `次の確定は第${seen + 1}回になります。確定するまでは直せます。`,
          `The next batch will be ${seen + 1}. That can be corrected until it is issued.`,
        )}
      </p>
    </Section>
  );
}
