import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { figure } from '../../../core/grouped.ts';
import { Problem } from '../../../core/problem.ts';
import type { BackupSource, RestorePreview, Undone } from '../../../protocol/console/backup.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { Toggle } from '../../../ui/forms/fields.tsx';
import { yen } from '../../../ui/i18n/format.ts';
import { t } from '../../../ui/i18n/language.ts';
import { addressOf, ask, change, send } from '../../api.ts';
import { Form } from '../../parts/Form.tsx';
import { Table } from '../../parts/Table.tsx';
import { useAction } from '../../parts/use-action.tsx';
import { checkWithTheBank, dayAndTime } from './wording.ts';

type Loss = [what: string, count: number, afterwards: string, detail?: string];

function lossesOf(undone: Undone): Loss[] {
  const { batches, payments, cash } = undone;
  const again = t('入力し直します', 'Enter them again');
  const resent = t('タブレットが自動で送り直します', 'Tablets send them again');
  const atBank = t('銀行の記録と照らし合わせます', "Check them against the bank's records");
  const totalOf = ({ total }: { total: string }): string => yen(total);
  const numbers = batches.numbers.join(t('・', ', '));
  const losses: Loss[] = [
    [
      t(`確定した請求（第${numbers}回）`, `Issued bills (batch ${numbers})`),
      batches.lines,
      t('新しい回の番号で確定し直します', 'They are issued again under a new number'),
      totalOf(batches),
    ],
    [t('事務所で入れた入金', 'Payments entered'), payments.count, atBank, totalOf(payments)],
    [t('口座振替のファイル', 'Debit files'), undone.debitFiles, atBank],
    [t('検針員の集金', 'Cash taken by readers'), cash.count, resent, totalOf(cash)],
    [t('タブレットの記録', "Tablets' visits"), undone.visits, resent],
    [t('90 日より前のタブレットの記録', 'Visits over 90 days old'), undone.oldVisits, again],
    [
      t('追加したお客さま', 'Customers added'),
      undone.points,
      t('取り込み直します', 'Import them again'),
    ],
    [t('入力や取込による記録', 'Records entered or imported'), undone.entries, again],
    [t('変更履歴にある操作', 'Changes in the audit trail'), undone.changes, again],
  ];
  return losses.filter(([, count]) => count > 0);
}

function Consequences({ preview }: { preview: RestorePreview }): JSX.Element {
  const { lastRecordAt, points, lastBatch, lostPhotos } = preview;
  const losses = lossesOf(preview.undone);
  const lastRecord = lastRecordAt ? dayAndTime(lastRecordAt) : '—';
  const batches =
    lastBatch > 0 ? t(`、請求は第${lastBatch}回まで`, `, and batches up to ${lastBatch}`) : '';
  const title = t('復元すると取り消されるもの', 'What restoring undoes');
  return (
    <>
      <Notice tone="good">
        {t(
          `検査に通りました。お客さま ${figure(points)} 件${batches}。最後の記録は ${lastRecord} です。`,
          `It passed its check. It has ${figure(points)} customers${batches}. Its last record is of ${lastRecord}.`,
        )}
      </Notice>
      {preview.isUnrelated && (
        <Notice tone="bad">
          {t(
            'いま入っているデータとは別の事務所のバックアップです。いまのお客さまは、すべて置き換わります。',
            'It is not a backup of the data that is here now. Every customer here will be replaced.',
          )}
        </Notice>
      )}
      <h3>{title}</h3>
      <Table
        label={title}
        rows={losses}
        columns={[
          [t('内容', 'What'), ([what]) => what],
          [t('件数', 'Count'), ([, count]) => figure(count), 'figure'],
          [t('金額', 'Amount'), ([, , , amount]) => amount, 'figure'],
          [t('復元のあと', 'Afterwards'), ([, , afterwards]) => afterwards],
        ]}
      />
      {preview.keepsAccounts && <Notice tone="warn">{checkWithTheBank()}</Notice>}
      {lostPhotos > 0 && (
        <Notice tone="warn">
          {t(
            `写真 ${figure(lostPhotos)} 枚は、このファイルに入っていません。コピー先のドライブをつないで一覧から復元すると、写真も戻ります。`,
            `${figure(lostPhotos)} photos are not in this file. Plug in the drive of copies and restore from the list to get them too.`,
          )}
        </Notice>
      )}
      <p class="soft">
        {t(
          'いまの内容は「復元する前の内容」として一覧に残ります。あなた以外の人は、サインインし直します。',
          'The present contents stay in the list, as from before a restore. Everyone else must sign in again.',
        )}
      </p>
    </>
  );
}

/** It asks once, not with every upload, since checking a backup reads all of it. */
export function Restoring({ source }: { source: BackupSource | File }): JSX.Element {
  const [checked, setChecked] = useState<{ named: BackupSource; preview: RestorePreview }>();
  const [isAgreed, setAgreed] = useState(false);
  const { run, isBusy, status } = useAction();
  const check = async (named: BackupSource): Promise<void> => {
    setChecked({ named, preview: await ask('preview-restore', named) });
    setAgreed(false);
  };
  const open = async (): Promise<void> => {
    if (!(source instanceof File)) return check(source);
    const answer = await send(addressOf('upload-backup'), source);
    return check((await answer.json()) as BackupSource);
  };
  useEffect(() => run(open), []);
  if (isBusy) return <p role="status">{t('検査しています…', 'Checking…')}</p>;
  if (!checked) return <>{status}</>;

  const { named, preview } = checked;
  const submit = async (): Promise<void> => {
    try {
      await change('restore', { ...named, seen: preview.seen });
      scrollTo(0, 0);
    } catch (error) {
      if (error instanceof Problem && error.code === 'conflict') await check(named);
      throw error;
    }
  };
  return (
    <Form
      label={t('この内容で復元する', 'Restore it')}
      whyNot={isAgreed ? undefined : t('上の欄に印を付けてください', 'Tick the box above')}
      onSubmit={submit}
    >
      <Consequences preview={preview} />
      <Toggle
        label={t('取り消されるものを確かめた', 'I have read what this undoes')}
        value={isAgreed}
        onChange={setAgreed}
      />
    </Form>
  );
}
