import type { JSX } from 'preact';
import type { BackupState, Drive } from '../../../protocol/console/backup.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { Choices, TextField } from '../../../ui/forms/fields.tsx';
import { t } from '../../../ui/i18n/language.ts';
import { change, revision } from '../../api.ts';
import { ConfirmButton, DialogButton, Form } from '../../parts/Form.tsx';
import { Figures, Section } from '../../parts/Section.tsx';
import { useFields } from '../../parts/use-fields.ts';
import { dayAndTime, notCopied, sameDiskWarning, sizeOf } from './wording.ts';

const TYPED = '';

function driveName({ folder, freeBytes, isSameDisk }: Drive): string {
  const same = isSameDisk ? t('、データと同じディスク', ", the data's own disk") : '';
  const free = sizeOf(freeBytes);
  return t(`${folder}（空き ${free}${same}）`, `${folder} (${free} free${same})`);
}

function Choosing({ drives }: { drives: Drive[] }): JSX.Element {
  const other = drives.find(({ isSameDisk }) => !isSameDisk);
  const { values, bind } = useFields({ drive: other?.folder ?? TYPED, folder: '' });
  const drive = drives.find(({ folder }) => folder === values.drive);
  const folder = drive?.folder ?? values.folder;
  return (
    <Form
      label={t('ここにコピーする', 'Copy here')}
      whyNot={folder.trim() ? undefined : t('場所を選んでください', 'Choose a place')}
      onSubmit={() => change('set-backup-folder', { folder })}
    >
      <div class="row">
        <p class="grow soft">
          {t(
            'USB メモリーや外付けディスクは、データのあるパソコンにつないでください。',
            'Plug the drive into the computer that holds the data.',
          )}
        </p>
        <button type="button" onClick={() => (revision.value += 1)}>
          {t('ドライブを探し直す', 'Look again')}
        </button>
      </div>
      <Choices
        label={t('コピー先', 'Copy to')}
        options={[
          ...drives.map((each): [string, string] => [each.folder, driveName(each)]),
          [TYPED, t('フォルダーを入力する', 'Type a folder')],
        ]}
        {...bind('drive')}
      />
      {!drive && (
        <TextField
          label={t('フォルダーの場所', 'Folder')}
          hint={t(
            'エクスプローラーのアドレス欄から貼り付けます。共有フォルダーも使えます',
            "Paste it from the file manager's address bar. A shared folder will do",
          )}
          {...bind('folder')}
        />
      )}
      {drive?.isSameDisk && <Notice tone="warn">{sameDiskWarning()}</Notice>}
    </Form>
  );
}

export function SecondFolder({ second, drives }: BackupState): JSX.Element {
  const actions = (
    <>
      <DialogButton
        label={second ? t('コピー先を変える', 'Change it') : t('コピー先を選ぶ', 'Choose a place')}
        class={second ? undefined : 'primary'}
      >
        <Choosing drives={drives} />
      </DialogButton>
      {second && (
        <ConfirmButton
          label={t('コピーをやめる', 'Stop copying')}
          question={t(
            'これからのバックアップは、このパソコンにだけ残ります。コピー済みのものは消しません。',
            'Later backups will be on this computer alone. The copies already made stay.',
          )}
          onConfirm={() => change('set-backup-folder', {})}
        />
      )}
    </>
  );
  return (
    <Section title={t('別のドライブへのコピー', 'Copies on another drive')} actions={actions}>
      {second ? (
        <Figures
          figures={[
            [t('コピー先', 'Copied to'), second.folder],
            [
              t('最後にコピーして照合した日時', 'Last copied and compared'),
              second.copiedAt ? dayAndTime(second.copiedAt) : t('まだありません', 'Never'),
            ],
          ]}
        />
      ) : (
        <p>
          {t(
            'コピー先を選ぶと、バックアップを作るたびに、写真と一緒に自動でコピーします。',
            'Once you choose a place, each backup is copied there, with the photos.',
          )}
        </p>
      )}
      {second?.failure && <Notice tone="bad">{notCopied(second.failure)}</Notice>}
      {second?.isSameDisk && <Notice tone="warn">{sameDiskWarning()}</Notice>}
    </Section>
  );
}
