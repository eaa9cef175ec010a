// Windows cannot rename or delete an open file, and libsql keeps a file open after `close()`. So
// a database is only ever opened in a scratch file, and what gets a name is a copy of its bytes.
import { createHash, randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdtemp, open, readdir, rename, rm, stat, truncate, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import { codeOf } from './failures.ts';

const SCRATCH = /^kenshin-scratch-(\d+)-\w{6}$/;
/** The second form is the first release's. Each names the process that was writing it. */
const PARTIALS = [/\.kenshin-(\d+)-\w{8}\.partial$/, /\.db\.(\d+)\.partial(-wal|-shm|-journal)?$/];

export class CopyDiffers extends Problem {
  constructor() {
    super(
      'storage-failed',
      text(
        '書き込んだ内容を読み直すと、元と違っていました。ディスクが傷んでいるおそれがあります',
        'what was written reads back differently; the disk may be failing',
      ),
    );
  }
}

async function hasEnded(pid: number, path: string): Promise<boolean> {
  // In a container, each start has the same id.
  if (pid === process.pid) return (await stat(path)).mtimeMs < performance.timeOrigin;
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Removes what processes that have ended left in a folder. What will not go waits for next time. */
export async function sweepLeftovers(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const pid = [SCRATCH, ...PARTIALS].map((form) => form.exec(name)?.[1]).find(Boolean);
    if (pid === undefined) continue;
    const path = join(folder, name);
    if (await hasEnded(Number(pid), path).catch(() => false)) {
      await rm(path, { recursive: true, force: true }).catch(() => {});
    }
  }
}

/** Gives an empty private file. It is emptied afterwards, and a later process removes it. */
export async function withScratchFile<T>(
  parent: string,
  work: (file: string) => Promise<T>,
): Promise<T> {
  await sweepLeftovers(parent);
  const file = join(await mkdtemp(join(parent, `kenshin-scratch-${process.pid}-`)), 'copy.db');
  await writeFile(file, '', { mode: 0o600 });
  try {
    return await work(file);
  } finally {
    for (const each of [file, `${file}-wal`]) await truncate(each).catch(() => {});
  }
}

async function digestOfFile(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

/**
 * The file is private from its first byte, and gets its name only once it has been flushed, read
 * back and passed by `check`.
 */
export async function writePrivateFile(
  file: string,
  content: () => AsyncIterable<Buffer> | Buffer[],
  check?: (partial: string) => Promise<void>,
): Promise<void> {
  const partial = `${file}.kenshin-${process.pid}-${randomBytes(4).toString('hex')}.partial`;
  const written = createHash('sha256');
  const handle = await open(partial, 'wx', 0o600);
  try {
    try {
      for await (const chunk of content()) {
        written.update(chunk);
        await handle.writeFile(chunk);
      }
      await handle.sync();
    } finally {
      await handle.close();
    }
    if ((await digestOfFile(partial)) !== written.digest('hex')) throw new CopyDiffers();
    await check?.(partial);
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}

export function copyPrivately(from: string, to: string): Promise<void> {
  return writePrivateFile(to, () => createReadStream(from, { highWaterMark: 1 << 20 }));
}
