// What an entry in the table of customer columns says.
import type { Text } from '../../core/text.ts';

/** A new type is refused by the compiler until it can be stored, read, written and typed. */
export type Cell =
  | { type: 'id' }
  | { type: 'text'; maxLength: number }
  /** A note. Those on a customer's several rows are joined. */
  | { type: 'lines' }
  | { type: 'whole'; min: number; max: number }
  | { type: 'amount' }
  /** An amount that runs to thousands, so that 40.000 in a file is questioned. */
  | { type: 'thousands' }
  | { type: 'degrees'; limit: number }
  | { type: 'date' }
  | { type: 'month' }
  | { type: 'supply-point' }
  /** Each gets back the leading zeros that Excel dropped. */
  | { type: 'phone' | 'postcode' }
  | { type: 'tariff' }
  | { type: 'contract-type' }
  | { type: 'status' }
  /** A plan's discounts by name, each perhaps with its last month. */
  | { type: 'discounts' };

/** The place outlasts its customers, the holder moves out, and the plan changes from a date. */
export type Part = 'place' | 'holder' | 'plan';

export interface CustomerColumn {
  /** The Japanese one is the header in files. */
  label: Text;
  /** Where a form has room to say more. */
  formLabel?: Text;
  /** Other headers that an import recognises. */
  spellings: readonly string[];
  cell: Cell;
  /**
   * A part and the name in it, `ledger` for what is worked out from the facts, or `account` for
   * what the office keeps by contract, outside the facts that tablets are sent.
   */
  kept: readonly [Part, string] | 'ledger' | 'account';
  /**
   * `if-open` may be blank on a closed meter, and `in-form` may be missing from a file.
   * A new column is never required, since stored customers lack it.
   */
  required?: 'always' | 'if-open' | 'in-form';
  /** The rows of a customer with several meters may disagree, and the first is taken. */
  mayDifferByMeter?: true;
}

export interface KeptColumn extends CustomerColumn {
  kept: readonly [Part, string];
}
