import type { BACKUP_CALLS } from '../../../protocol/console/backup.ts';
import { backUpNow, setSecondFolder } from '../../backup/daily.ts';
import { batchNumbering, correctLastBatch, resumeAfterRestore } from '../../backup/last-batch.ts';
import { previewRestore, restorePreviewed } from '../../backup/previewed-restore.ts';
import { backupState, refuseInDemo } from '../../backup/state.ts';
import { hasAccounts } from '../../backup/undone.ts';
import { photoStock } from '../../review/old-photos.ts';
import type { Handlers } from './handlers.ts';

export const BACKUP_HANDLERS: Handlers<typeof BACKUP_CALLS> = {
  'photo-stock': ({ office }, { months }) => photoStock(office, months),
  backups: ({ office }) => backupState(office),
  'back-up': backUpNow,
  async 'set-backup-folder'(actor, { folder }) {
    await refuseInDemo(actor.office);
    return setSecondFolder(actor, folder);
  },
  'preview-restore': ({ office }, source) => previewRestore(office, source),
  restore: restorePreviewed,
  'batch-numbering': async ({ office }) => ({
    ...(await batchNumbering(office.db)),
    keepsAccounts: await hasAccounts(office.db),
  }),
  resume: (actor, { lastBatch, isSure }) => resumeAfterRestore(actor, lastBatch, isSure),
  'correct-last-batch': correctLastBatch,
};
