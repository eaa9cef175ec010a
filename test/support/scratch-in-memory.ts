import { statfsSync } from 'node:fs';

const MEMORY = '/dev/shm';
/** A container's is often 64 MB, which a few offices would fill. */
const ROOM_NEEDED = 2 * 1024 ** 3;

function hasRoom(): boolean {
  try {
    const { bavail, bsize } = statfsSync(MEMORY);
    return bavail * bsize > ROOM_NEEDED;
  } catch {
    return false;
  }
}

/**
 * A test runner's global set-up. Waiting for the disk at each commit is a fifth of the tests' time,
 * and only a power cut could tell the difference. Set TMPDIR to choose another place.
 */
export default function keepScratchInMemory(): void {
  if (!process.env.TMPDIR && hasRoom()) process.env.TMPDIR = MEMORY;
}
