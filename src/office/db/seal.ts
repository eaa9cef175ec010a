// SQLite's own check finds broken structure, but not a changed digit. So a backup carries a
// checksum, in the two fields of SQLite's header that are left to applications.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';

const HEADER_BYTES = 100;
/** SQLite's count of the changes that it has made to the file. */
const CHANGES_AT = 24;
/** `user_version` */
const CHECKSUM_AT = 60;
/** `application_id`, which takes that count as it was at sealing. */
const SEALED_CHANGES_AT = 68;

async function headerOf(file: string): Promise<Buffer> {
  const handle = await open(file);
  const header = Buffer.alloc(HEADER_BYTES);
  await handle.read(header, 0, HEADER_BYTES, 0).finally(() => handle.close());
  return header;
}

async function checksumOf(file: string): Promise<number> {
  const hash = createHash('sha256');
  const content = createReadStream(file, { start: HEADER_BYTES, highWaterMark: 1 << 20 });
  for await (const chunk of content) hash.update(chunk as Buffer);
  return hash.digest().readUInt32BE();
}

/** For a finished file, which SQLite has closed. */
export async function seal(file: string): Promise<void> {
  const header = await headerOf(file);
  header.writeUInt32BE(await checksumOf(file), CHECKSUM_AT);
  header.writeUInt32BE(header.readUInt32BE(CHANGES_AT), SEALED_CHANGES_AT);
  const handle = await open(file, 'r+');
  await handle.write(header, 0, HEADER_BYTES, 0).finally(() => handle.close());
}

/** False for a file that was never sealed, or that SQLite itself has written to since. */
export async function isSealBroken(file: string): Promise<boolean> {
  const header = await headerOf(file);
  const sealedAt = header.readUInt32BE(SEALED_CHANGES_AT);
  if (sealedAt === 0 || sealedAt !== header.readUInt32BE(CHANGES_AT)) return false;
  return header.readUInt32BE(CHECKSUM_AT) !== (await checksumOf(file));
}
