import { attempt, Problem } from '../../core/problem.ts';
import { prefixed } from '../../core/text.ts';
import type { CellReader } from '../formats/cells.ts';

/** Reads a form's field as a file's cell is read, and names the field in a refusal. */
export function typedAs(key: string, typed: string, read: CellReader<string>): string {
  const value = attempt(() => read(typed.trim()));
  if (value instanceof Problem) throw new Problem(value.code, prefixed(key, value.text));
  return value;
}
