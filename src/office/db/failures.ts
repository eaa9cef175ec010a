import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import { COPY_FAILURES } from '../../protocol/backup-wording.ts';

/** SQLite's, the file system's and PostgreSQL's. */
const FULL_DISK_CODES = /^(SQLITE_FULL|SQLITE_IOERR|ENOSPC|EFBIG|53100)/;

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code ?? '');
}

export function isFromDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

/** The Problem behind an error, or undefined if it is a bug. */
export function asProblem(error: unknown): Problem | undefined {
  if (error instanceof Problem) return error;
  if (isFromDamage(error)) return new Problem('storage-failed', COPY_FAILURES.damaged);
  if (!FULL_DISK_CODES.test(codeOf(error))) return undefined;
  return new Problem(
    'storage-failed',
    text(
      '事務所のディスクに書き込めません。空き容量を確かめてください',
      "the office's disk cannot be written to; check its free space",
    ),
  );
}
