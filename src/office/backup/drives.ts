import { readdir, stat, statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Drive } from '../../protocol/console/backup.ts';
import type { Office } from '../db/office.ts';

/** A network drive whose server is off can take a minute to say so. */
const PATIENCE_MS = 2000;
const MOUNT_FOLDERS = ['/media', '/run/media', '/mnt', '/Volumes'];

/** Undefined if it fails, or is slow. */
export function promptly<T>(work: Promise<T>): Promise<T | undefined> {
  return Promise.race([work.catch(() => undefined), pause(PATIENCE_MS, undefined, { ref: false })]);
}

export async function freeBytesAt(folder: string): Promise<number> {
  const { bavail, bsize } = await statfs(folder);
  return bavail * bsize;
}

async function volumeOf(path: string): Promise<bigint> {
  return (await stat(path, { bigint: true })).dev;
}

/** Two partitions of one disk cannot be told from two disks. */
export async function isOnDataDisk({ database }: Office, folder: string): Promise<boolean> {
  if (!database.file) return false;
  return (await volumeOf(folder)) === (await volumeOf(dirname(database.file)));
}

/** Linux mounts a drive in a folder of its own, or in one under the user's name. */
async function mountsIn(parent: string, depth = 2): Promise<string[]> {
  const entries = (await promptly(readdir(parent, { withFileTypes: true }))) ?? [];
  const found = entries
    .filter((entry) => entry.isDirectory())
    .map(async ({ name }) => {
      const folder = join(parent, name);
      if ((await promptly(volumeOf(folder))) !== (await volumeOf(parent))) return [folder];
      return depth > 1 ? mountsIn(folder, depth - 1) : [];
    });
  return (await Promise.all(found)).flat();
}

async function possibleDrives(): Promise<string[]> {
  if (process.platform === 'win32') {
    return [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `${letter}:\\`);
  }
  return (await Promise.all(MOUNT_FOLDERS.map((folder) => mountsIn(folder)))).flat();
}

/** Those of the computer that runs the server. */
export async function presentDrives(office: Office): Promise<Drive[]> {
  const describe = async (folder: string): Promise<Drive> => ({
    folder,
    freeBytes: await freeBytesAt(folder),
    isSameDisk: await isOnDataDisk(office, folder),
  });
  const drives = await Promise.all((await possibleDrives()).map((at) => promptly(describe(at))));
  return drives.filter((drive) => drive !== undefined);
}
