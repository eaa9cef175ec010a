import type { FieldChange } from '../../protocol/imports.ts';
import type { AccountKey } from '../../reading/facts/customer-columns.ts';
import type { Row } from '../formats/row.ts';
import type { OpenPoint } from '../supply-points/open-point.ts';
import type { Planning } from './importer.ts';

/** An empty string is a blank cell; a missing key is a column that the file does not have. */
export type AccountCells = Partial<Record<AccountKey, string>>;

/** A row of the customer list, once it is known whose it is. */
export interface ListedAccount {
  line: number;
  point: OpenPoint;
  contract: string;
  isOpen: boolean;
  cells: AccountCells;
  /** A keeper adds to these. Viewers see them in the audit trail. */
  changes: FieldChange[];
}

/** Takes in columns of the customer list that are kept by contract, outside the facts. */
export interface AccountKeeper {
  read(row: Row): AccountCells;
  /** Writes only if `planning.isApplying`, since a preview has no transaction to throw away. */
  take(planning: Planning, accounts: ListedAccount[]): Promise<void>;
}
