import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { BackupState, ListedBackup } from '../../../protocol/console/backup.ts';
import { Notice } from '../../../ui/components/Notice.tsx';
import { longDay } from '../../../ui/i18n/format.ts';
import { say, t } from '../../../ui/i18n/language.ts';
import { addressOf, change } from '../../api.ts';
import { DownloadLink } from '../../parts/DownloadLink.tsx';
import { FileButton } from '../../parts/FileButton.tsx';
import { ActionButton, DialogButton } from '../../parts/Form.tsx';
import { Loaded } from '../../parts/Loaded.tsx';
import { whyForbidden } from '../../parts/permission.tsx';
import { Figures, Section } from '../../parts/Section.tsx';
import { Table } from '../../parts/Table.tsx';
import { office } from '../../session.ts';
import { uncopiedWarning } from './BackupReminder.tsx';
import { ConfirmedLastBatch } from './LastBatch.tsx';
import { Restoring } from './Restoring.tsx';
import { SecondFolder } from './SecondFolder.tsx';
import { dayAndTime, KIND_NAMES, notMade, sizeOf, type ShownKind } from './wording.ts';

const ROWS_AT_FIRST = 8;

async function backUp(): Promise<string> {
  await change('back-up', {});
  return t('バックアップを作り、検査しました', 'The backup is made and checked');
}

function Latest({ latest, failure, safeAt, second, isDaily }: BackupState): JSX.Element {
  const { daysUncopied, overview } = office();
  const when = (at?: string): string => (at ? dayAndTime(at) : t('まだありません', 'Never'));
  return (
    <Section title={t('最後のバックアップ', 'The last backup')}>
      {daysUncopied !== undefined && <Notice tone="warn">{uncopiedWarning(daysUncopied)}</Notice>}
      {failure && <Notice tone="bad">{notMade(failure)}</Notice>}
      <Figures
        figures={[
          [t('作った日時', 'Made'), when(latest?.madeAt)],
          [t('検査に通った日時', 'Passed its check'), when(latest?.checkedAt)],
          [t('別の場所にある最新の分', 'Newest kept elsewhere'), when(safeAt)],
        ]}
      />
      <p class="soft">
        {isDaily
          ? t('毎日1回、自動で作ります。', 'One is made every day. ')
          : t('この事務所では、自動では作りません。', 'This office makes none by itself. ')}
        {t(
          '作るたびに開いて、壊れていないことと件数が合うことを検査します。',
          'Each is opened, checked for damage, and its rows are counted.',
        )}
      </p>
      <div class="row">
        <ActionButton
          label={t('いまバックアップを作る', 'Back up now')}
          isSecondary={!second || Boolean(overview.restoredAt)}
          onClick={backUp}
        />
        <DownloadLink
          address={addressOf('backup-file')}
          name={t(`検針バックアップ_${overview.today}.db`, `kenshin-${overview.today}.db`)}
        >
          {t('ダウンロード', 'Download')}
        </DownloadLink>
      </div>
    </Section>
  );
}

function FromFile(): JSX.Element {
  const [files, setFiles] = useState<File[]>([]);
  const file = files.at(-1);
  return (
    <div class="stack">
      <div class="row">
        <FileButton
          label={t('ファイルを選ぶ', 'Choose a file')}
          isPrimary={!file}
          onChoose={(chosen) => setFiles([...files, chosen])}
        />
        <span class="grow soft">
          {file?.name ??
            t(
              'ダウンロードしたバックアップを選びます。選んだだけでは、何も変わりません。',
              'Choose a downloaded backup. Choosing it changes nothing yet.',
            )}
        </span>
      </div>
      {file && <Restoring key={files.length} source={file} />}
    </div>
  );
}

/** An upload is dated by its arrival, so old contents would pass for the newest backup. */
function isShown(backup: ListedBackup): backup is ListedBackup & { kind: ShownKind } {
  return backup.kind !== 'uploaded';
}

function BackupList(state: BackupState): JSX.Element {
  const backups = state.backups.filter(isShown);
  const [isWhole, setWhole] = useState(false);
  const title = t('バックアップからの復元', 'Restoring a backup');
  const madeOn = ({ at, day }: ListedBackup): string => (at ? dayAndTime(at) : longDay(day));
  const restore = (backup: ListedBackup): JSX.Element => (
    <DialogButton
      label={t('復元する', 'Restore')}
      title={t(`${madeOn(backup)} のバックアップ`, `The backup of ${madeOn(backup)}`)}
    >
      <Restoring source={{ name: backup.name, folder: backup.folder }} />
    </DialogButton>
  );
  const fromFile = (
    <DialogButton label={t('ファイルから復元する', 'Restore from a file')}>
      <FromFile />
    </DialogButton>
  );
  const place = ({ folder }: ListedBackup): string =>
    folder?.replace(/Kenshin-\w+$/, '') ?? t('このパソコン', 'This computer');
  return (
    <Section title={title} actions={fromFile}>
      <p class="soft">
        {t(
          'コピー先に使っていたドライブをつなぐと、その中のバックアップも並びます。',
          'Plug in a drive that has copies, and they are listed too.',
        )}
      </p>
      <Table
        label={title}
        rows={isWhole ? backups : backups.slice(0, ROWS_AT_FIRST)}
        keyOf={({ folder, name }) => `${folder} ${name}`}
        columns={[
          [t('日時', 'Made'), madeOn, 'unbroken'],
          [t('種類', 'Kind'), ({ kind }) => say(KIND_NAMES[kind])],
          [t('場所', 'Where'), place],
          [t('大きさ', 'Size'), ({ bytes }) => sizeOf(bytes), 'figure'],
          [t('操作', 'Actions'), restore, 'actions'],
        ]}
      />
      {!isWhole && backups.length > ROWS_AT_FIRST && (
        <div class="row">
          <button onClick={() => setWhole(true)}>
            {t(`${backups.length} 件すべてを表示`, `Show all ${backups.length}`)}
          </button>
        </div>
      )}
    </Section>
  );
}

export function Backups(): JSX.Element {
  const whyNot = whyForbidden('administer');
  if (whyNot) return <Notice tone="warn">{whyNot}</Notice>;
  return (
    <Loaded call="backups" request={{}}>
      {(state) => (
        <>
          {!office().overview.restoredAt && (
            <Loaded call="batch-numbering" request={{}}>
              {(numbering) => <ConfirmedLastBatch {...numbering} />}
            </Loaded>
          )}
          <Latest {...state} />
          <SecondFolder {...state} />
          <BackupList {...state} />
        </>
      )}
    </Loaded>
  );
}
