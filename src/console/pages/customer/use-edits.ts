import { useState } from 'preact/hooks';
import { keysThatDiffer, withKeysOf } from '../../../reading/ledger/plans.ts';
import { boundFields, type Fields } from '../../parts/use-fields.ts';

/**
 * Like `useFields`, but it keeps only what was typed. A field that was left alone follows `stored`,
 * so saving never puts back a value that a colleague has changed.
 */
export function useEdits<Values extends object>(stored: Values): Fields<Values> {
  const [typed, setTyped] = useState<Partial<Values>>({});
  const values = { ...stored, ...typed };
  const set = (changes: Partial<Values>): void => {
    const touched = keysThatDiffer(values, { ...values, ...changes });
    setTyped((current) => withKeysOf<Partial<Values>>(current, changes, touched));
  };
  return boundFields(values, set);
}
