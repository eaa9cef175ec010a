// Each computer copies into a subfolder of its own inside the chosen folder. Where that is missing
// the drive is unplugged, or another has its letter, and nothing is written.
import { existsSync } from 'node:fs';
import { mkdir, readdir, realpath, rm, stat } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { invalidAt, type Problem } from '../../core/problem.ts';
import { COPY_FAILURES } from '../../protocol/backup-wording.ts';
import type { CopyFailure } from '../../protocol/console/backup.ts';
import { codeOf, isFromDamage } from '../db/failures.ts';
import type { Office } from '../db/office.ts';
import {
  CopyDiffers,
  copyPrivately,
  sweepLeftovers,
  writePrivateFile,
} from '../db/private-files.ts';
import { backupsIn, pruneBackups } from './backup-files.ts';
import { freeBytesAt, isOnDataDisk, presentDrives, promptly } from './drives.ts';
import { readNotes, writeNotes, type BackupNotes } from './notes.ts';
import { prunePictures, writeNewPictures } from './photo-folder.ts';

const SUBFOLDER = /^Kenshin-[0-9a-f]{8}$/;
/** On a drive that is short of room, older copies give way down to this many. */
const FEWEST_COPIES = 2;

export function failureOf(error: unknown): CopyFailure {
  const code = codeOf(error);
  if (error instanceof CopyDiffers) return 'differs';
  if (isFromDamage(error)) return 'damaged';
  if (/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)/.test(code)) return 'full';
  if (['EROFS', 'EACCES', 'EPERM'].includes(code)) return 'read-only';
  return ['ENOENT', 'ENOTDIR', 'ENODEV', 'ENXIO'].includes(code) ? 'absent' : 'failed';
}

/** Those that any computer has made in a folder for its copies. */
export async function subfoldersIn(folder: string): Promise<string[]> {
  const names = (await promptly(readdir(folder))) ?? [];
  return names.filter((name) => SUBFOLDER.test(name)).map((name) => join(folder, name));
}

/** Windows may give a drive another letter when it is plugged in again. */
async function findSubfolder(
  office: Office,
  { second, subfolder }: BackupNotes,
): Promise<string | undefined> {
  if (!second || !subfolder) return undefined;
  if (await promptly(stat(join(second.folder, subfolder)))) return join(second.folder, subfolder);
  const drives = await presentDrives(office);
  return drives.map(({ folder }) => join(folder, subfolder)).find((each) => existsSync(each));
}

async function makeRoom(subfolder: string, bytes: number): Promise<void> {
  const copies = (await backupsIn(subfolder)).filter(({ kind }) =>
    ['daily', 'manual'].includes(kind),
  );
  const spare = copies.slice(FEWEST_COPIES).reverse();
  const freeable = spare.reduce((total, copy) => total + copy.bytes, 0);
  // Nothing is given up for a copy that would not fit anyway.
  if ((await freeBytesAt(subfolder)) + freeable < bytes) return;
  for (const { name } of spare) {
    if ((await freeBytesAt(subfolder)) >= bytes) return;
    await rm(join(subfolder, name));
  }
}

async function copyTo(office: Office, subfolder: string, name: string): Promise<void> {
  const [from, photos] = [join(office.backupFolder, name), join(subfolder, 'photos')];
  await sweepLeftovers(subfolder);
  // As much again is left for new photos.
  await makeRoom(subfolder, 2 * (await stat(from)).size);
  // The readings first: they matter more than pictures on a drive that is nearly full.
  await copyPrivately(from, join(subfolder, name));
  const kept = await pruneBackups(subfolder, name);
  await prunePictures(office, photos, kept.at(-1)?.day ?? '');
  await writeNewPictures(office.db, photos);
}

/** Copies the latest backup, unless it is there already. A failure is noted and returned. */
export async function copyToSecondFolder(office: Office): Promise<CopyFailure | undefined> {
  const notes = await readNotes(office.db);
  const { latest, second } = notes;
  if (!latest || !second) return undefined;
  const subfolder = await findSubfolder(office, notes);
  // A drive that is taken home after its copy is no fault, and another in its place gets one too.
  const isThere = subfolder === undefined || existsSync(join(subfolder, latest.name));
  if (notes.copied === latest.name && isThere) return undefined;
  let failure: CopyFailure = 'absent';
  try {
    if (subfolder) {
      await copyTo(office, subfolder, latest.name);
      const isSameDisk = await isOnDataDisk(office, subfolder);
      await writeNotes(office, {
        copied: latest.name,
        second: { folder: dirname(subfolder), copiedAt: office.timestamp(), isSameDisk },
        ...(!isSameDisk && latest.madeAt > (notes.safeAt ?? '') && { safeAt: latest.madeAt }),
      });
      return undefined;
    }
  } catch (error) {
    failure = failureOf(error);
  }
  await writeNotes(office, { copied: undefined, second: { ...second, failure } });
  return failure;
}

async function isInside(outer: string, realFolder: string): Promise<boolean> {
  const path = relative(await realpath(outer).catch(() => outer), realFolder);
  return !path.startsWith('..') && !isAbsolute(path);
}

function refusalFor(error: unknown): Problem {
  const { ja, en } = COPY_FAILURES[failureOf(error)];
  return invalidAt('folder', ja, en);
}

/**
 * Explorer's "Copy as path" adds quotes, and a Japanese keyboard has a yen sign for a backslash.
 * A folder's own name may be full-width, so only the drive's is narrowed.
 */
export function typedPath(typed: string): string {
  return typed
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .replace(/[¥￥＼]/g, '\\')
    .replace(
      /^([a-zａ-ｚ])[:：]\\?/i,
      (_, drive: string) => `${drive.normalize('NFKC').toUpperCase()}:\\`,
    );
}

/** Takes the folder only once a file has been written there. Returns it as it is kept. */
export async function chooseSecondFolder(office: Office, typed: string): Promise<string> {
  const path = typedPath(typed);
  if (!isAbsolute(path)) {
    throw invalidAt('folder', 'ドライブ名から始まる場所を入れてください', 'must be a full path');
  }
  const folder = resolve(path);
  const realFolder = await realpath(folder).catch((error: unknown) => {
    throw refusalFor(error);
  });
  if (await isInside(dirname(office.backupFolder), realFolder)) {
    throw invalidAt('folder', 'データのフォルダーの中は選べません', 'is inside the data folder');
  }
  // On Windows, uninstalling removes that folder with all that is in it.
  if (await isInside(dirname(process.execPath), realFolder)) {
    throw invalidAt(
      'folder',
      'プログラムのフォルダーの中は選べません',
      "is inside the program's folder",
    );
  }
  const fresh = `Kenshin-${Buffer.from(office.world.randomBytes(4)).toString('hex')}`;
  const { subfolder = fresh } = await readNotes(office.db);
  try {
    const trial = join(folder, subfolder, 'trial');
    await mkdir(dirname(trial), { recursive: true, mode: 0o700 });
    await writePrivateFile(trial, () => [Buffer.alloc(4096)]);
    await rm(trial);
  } catch (error) {
    throw refusalFor(error);
  }
  await writeNotes(office, {
    subfolder,
    copied: undefined,
    second: { folder, isSameDisk: await isOnDataDisk(office, folder) },
  });
  return folder;
}
