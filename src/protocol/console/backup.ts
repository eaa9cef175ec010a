import * as v from 'valibot';
import type { Tally } from '../../accounts/tally.ts';
import type { Day } from '../../core/calendar.ts';
import { wholeNumber, words } from '../../core/schema.ts';
import { PhotoMonths } from '../settings.ts';
import { change, query } from './call.ts';

export interface PhotoStock {
  held: number;
  /** How many of them a retention of so many months would remove now. */
  due: number;
}

export type BackupKind = 'daily' | 'manual' | 'before-restore' | 'before-upgrade' | 'uploaded';

const Folder = words(500);
const BatchNumber = wholeNumber(0, 999_999_998);
/** Without a folder, it is among this computer's own backups. */
const Source = { name: words(100), folder: v.optional(Folder) };

export interface BackupSource {
  name: string;
  folder?: string;
}

export interface ListedBackup extends BackupSource {
  kind: BackupKind;
  day: Day;
  /** A daily backup's name has no time. */
  at?: string;
  bytes: number;
}

export type CopyFailure = 'absent' | 'full' | 'read-only' | 'differs' | 'damaged' | 'failed';

export interface Drive {
  folder: string;
  freeBytes: number;
  isSameDisk: boolean;
}

export interface BackupState {
  latest?: { name: string; madeAt: string; checkedAt: string };
  /** Why the last attempt failed, until one succeeds. */
  failure?: CopyFailure;
  second?: { folder: string; copiedAt?: string; isSameDisk: boolean; failure?: CopyFailure };
  /** When the newest backup that has left this disk was made. */
  safeAt?: string;
  folder: string;
  /** A server on PostgreSQL makes none by itself. */
  isDaily: boolean;
  backups: ListedBackup[];
  drives: Drive[];
}

/** What the office has and a backup lacks. */
export interface Undone {
  points: number;
  /** Tablets send these again. */
  visits: number;
  /** Tablets have let these go. */
  oldVisits: number;
  /** Of clerks and files. */
  entries: number;
  changes: number;
  batches: { numbers: number[]; lines: number; total: string };
  /** Entered by hand, or from a file. */
  payments: Tally;
  /** Taken by readers, whose tablets send them again. */
  cash: Tally;
  debitFiles: number;
}

export interface RestorePreview {
  /** Names the office as it was previewed. */
  seen: string;
  /** When the backup's last record was made. */
  lastRecordAt: string | undefined;
  points: number;
  lastBatch: number;
  /** The office has customers, and no history in common with the backup. */
  isUnrelated: boolean;
  lostPhotos: number;
  keepsAccounts: boolean;
  undone: Undone;
}

export interface BatchNumbering {
  /** The last batch that the office holds. */
  held: number;
  /** The last batch before the restore, where that is known. */
  before: number | undefined;
  /** Set until a batch is issued after the one that a clerk confirmed. */
  confirmed: number | undefined;
}

/** More batches than an office issues between a backup and its restore. */
const LIKELY_LEAP = 12;

export function isUnlikelyLastBatch(typed: number, { held, before }: BatchNumbering): boolean {
  return before === undefined ? typed > held + LIKELY_LEAP : typed !== before;
}

/** A caller that does not ask its user is refused only for this. */
export function isWildLastBatch(typed: number, { held, before }: BatchNumbering): boolean {
  return typed > (before ?? held) + LIKELY_LEAP;
}

export const BACKUP_CALLS = {
  'photo-stock': query<PhotoStock>()('view', 'Count the photos that a retention would remove', {
    months: PhotoMonths,
  }),
  backups: query<BackupState>()('administer', 'The backups, their copies and the drives', {}),
  'back-up': change<{ copyFailure?: CopyFailure }>()(
    'administer',
    'Make a backup, check it and copy it to the second folder',
    {},
  ),
  'set-backup-folder': change<{ copyFailure?: CopyFailure }>()(
    'administer',
    'Choose the second folder and copy to it, or with none stop copying',
    { folder: v.optional(Folder) },
  ),
  'preview-restore': query<RestorePreview>()(
    'administer',
    'Check a backup, and count what restoring it would undo',
    Source,
  ),
  restore: change()('administer', 'Restore a backup that was previewed', {
    ...Source,
    seen: words(100),
  }),
  'batch-numbering': query<BatchNumbering & { keepsAccounts: boolean }>()(
    'administer',
    'The last batch, around a restore',
    {},
  ),
  resume: change()('administer', 'Confirm the tablets and the last batch after a restore', {
    lastBatch: BatchNumber,
    /** Accepts a number that is far ahead. */
    isSure: v.optional(v.boolean()),
  }),
  'correct-last-batch': change()('administer', 'Put it right, until a batch follows it', {
    lastBatch: BatchNumber,
    seen: BatchNumber,
    isSure: v.optional(v.boolean()),
  }),
};
