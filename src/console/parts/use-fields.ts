import { useState } from 'preact/hooks';
import { invalid } from '../../core/problem.ts';
import { quoted } from '../../core/text.ts';
import { typedAmount } from '../../ui/forms/typed.ts';

export interface Fields<Values> {
  values: Values;
  set(changes: Partial<Values>): void;
  bind<Key extends keyof Values>(
    key: Key,
  ): { value: Values[Key]; sentAs: string; onChange(value: Values[Key]): void };
}

export function boundFields<Values>(values: Values, set: Fields<Values>['set']): Fields<Values> {
  return {
    values,
    set,
    bind: (key) => ({
      value: values[key],
      sentAs: String(key),
      onChange: (value) => set({ [key]: value } as unknown as Partial<Values>),
    }),
  };
}

export function useFields<Values extends object>(initial: Values): Fields<Values> {
  const [values, setValues] = useState(initial);
  const set = (changes: Partial<Values>): void =>
    setValues((current) => ({ ...current, ...changes }));
  return boundFields(values, set);
}

export function figure(typed: string): string {
  const amount = typedAmount(typed);
  if (amount !== undefined) return amount;
  throw invalid(
    `${quoted(typed)} は 0 以上の数として読めません`,
    `${quoted(typed)} is not a number of 0 or more`,
  );
}

export function optionalFigure(typed: string): string | undefined {
  return typed.trim() === '' ? undefined : figure(typed);
}

export function optionalText(typed: string): string | undefined {
  return typed.trim() || undefined;
}

/** A number or code, which an IME may have typed full-width. */
export function code(typed: string): string {
  return typed.replace(/[！-～]/g, (character) => character.normalize('NFKC')).trim();
}
