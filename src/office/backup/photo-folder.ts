// Thirty daily backups would hold each photo thirty times. They name their photos instead, and
// share one folder that has each picture once.
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Day } from '../../core/calendar.ts';
import { KEPT_BESIDE, pagesOf, writeBackup } from '../db/copy.ts';
import type { Db } from '../db/database.ts';
import { insertRows } from '../db/insert.ts';
import { digestOf, type Office } from '../db/office.ts';
import { sweepLeftovers, writePrivateFile } from '../db/private-files.ts';
import type { Tables } from '../db/tables.ts';
import { readPhoto } from '../sync/photos.ts';

const PICTURE = /^[0-9a-f]{32}\.jpg$/;
const REMOVED = 'removed-';
const WAITING = /^removed-\d{4}-\d\d-\d\d$/;

export function photoFolderBeside(backup: string): string {
  return join(dirname(backup), 'photos');
}

/** A tablet chooses a photo's id, so it is never used as a path. */
function fileNameOf(id: string): string {
  return `${digestOf(id).slice(0, 32)}.jpg`;
}

async function namesIn(folder: string): Promise<string[]> {
  return existsSync(folder) ? readdir(folder) : [];
}

async function heldIds(db: Db): Promise<string[]> {
  return (await db.selectFrom('photos').select('id').execute()).map(({ id }) => id);
}

export async function writeNewPictures(db: Db, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await sweepLeftovers(folder);
  const written = new Set(await namesIn(folder));
  for (const id of await heldIds(db)) {
    const jpeg = written.has(fileNameOf(id)) ? undefined : await readPhoto(db, id);
    if (!jpeg) continue;
    await writePrivateFile(join(folder, fileNameOf(id)), () => [jpeg]);
  }
}

export async function writeBackupBesidePhotos(
  { db, database }: Office,
  file: string,
): Promise<void> {
  await writeNewPictures(db, photoFolderBeside(file));
  await writeBackup(database, file, 'beside');
  // Some may have arrived meanwhile.
  await writeNewPictures(db, photoFolderBeside(file));
}

/** A picture that the office no longer holds waits until every backup that names it has gone. */
export async function prunePictures(
  office: Office,
  folder: string,
  oldestBackup: Day,
): Promise<void> {
  const names = await namesIn(folder);
  const held = new Set((await heldIds(office.db)).map(fileNameOf));
  const waiting = join(folder, REMOVED + office.today());
  for (const name of names.filter((each) => PICTURE.test(each) && !held.has(each))) {
    await mkdir(waiting, { recursive: true, mode: 0o700 });
    await rename(join(folder, name), join(waiting, name));
  }
  for (const name of names.filter((each) => WAITING.test(each))) {
    if (name < REMOVED + oldestBackup) await rm(join(folder, name), { recursive: true });
  }
}

async function pictureFinder(folder?: string): Promise<(id: string) => string | undefined> {
  if (folder === undefined) return () => undefined;
  const waiting = (await namesIn(folder)).filter((name) => WAITING.test(name));
  return (id) =>
    ['', ...waiting]
      .map((each) => join(folder, each, fileNameOf(id)))
      .find((each) => existsSync(each));
}

/** How many of a backup's photos are neither in it, nor beside it, nor in the office. */
export async function countLostPhotos(backup: Db, live: Db, folder?: string): Promise<number> {
  const held = new Set(await heldIds(live));
  const findPicture = await pictureFinder(folder);
  const named = backup.selectFrom('photos').select('id').where('jpeg', '=', KEPT_BESIDE);
  return (await named.execute()).filter(({ id }) => !held.has(id) && !findPicture(id)).length;
}

/**
 * Adds a backup's photos to those that the office holds, and returns how many could not be found.
 * Their receipts go, so that a tablet which still has one sends it again.
 */
export async function restorePhotos(backup: Db, trx: Db, folder?: string): Promise<number> {
  await trx.deleteFrom('photos').where('jpeg', '=', KEPT_BESIDE).execute();
  const held = new Set(await heldIds(trx));
  const findPicture = await pictureFinder(folder);
  let missing = 0;
  for await (const page of pagesOf(backup, 'photos')) {
    for (const photo of (page as Tables['photos'][]).filter(({ id }) => !held.has(id))) {
      const file = photo.jpeg === KEPT_BESIDE && findPicture(photo.id);
      const jpeg = file ? await readFile(file, 'base64') : photo.jpeg;
      if (jpeg) {
        await insertRows(trx, 'photos', [{ ...photo, jpeg }]);
      } else {
        missing += 1;
        await trx.deleteFrom('receipts').where('id', '=', photo.id).execute();
      }
    }
  }
  return missing;
}
