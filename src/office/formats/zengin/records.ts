// A 全銀 file's records, whether it is as the bank wrote it or as an editor saved it again.
import { isUtf8 } from 'node:buffer';
import { Problem } from '../../../core/problem.ts';
import { text } from '../../../core/text.ts';
import { RECORD_BYTES } from './layout.ts';

export function badFile(ja: string, en: string): Problem {
  return new Problem(
    'invalid-file',
    text(`${ja}。何も取り込んでいません`, `${en}; nothing was imported`),
  );
}

export function badRecord(place: number, ja: string, en: string): Problem {
  return badFile(`${place} 行目: ${ja}`, `record ${place}: ${en}`);
}

/** One character for each of the bank's bytes. No name is read, so its encoding does not matter. */
function readings(bytes: Buffer): string[] {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return [new TextDecoder('utf-16le').decode(bytes)];
  const asSent = bytes.toString('latin1');
  // A few half-width names happen to be valid UTF-8 too, so the bank's own form is tried first.
  return isUtf8(bytes) ? [asSent, new TextDecoder().decode(bytes)] : [asSent];
}

function recordsIn(content: string): string[] {
  // Old systems end a file with Ctrl-Z.
  const lines = content
    .replaceAll('\x1a', '')
    .split(/[\r\n]+/)
    .filter((line) => line.trim());
  const [only = '', ...others] = lines;
  const cut = new RegExp(`[^]{1,${RECORD_BYTES}}`, 'g');
  const records = others.length > 0 ? lines : (only.match(cut) ?? []);
  return records.map((record) => record.trimEnd()).filter(Boolean);
}

/** Each comes without its last spaces, which an editor may have dropped or added to. */
export function recordsOf(bytes: Buffer): string[] {
  const tried = readings(bytes).map(recordsIn);
  const fits = (records: string[]): boolean =>
    records[0]?.startsWith('1') === true &&
    records.every((record) => record.length <= RECORD_BYTES && /^[1289]/.test(record));
  return tried.find(fits) ?? tried.at(-1) ?? [];
}
