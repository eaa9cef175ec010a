// The customer list's columns that are kept by contract, outside the facts.
import type { ExportSpec } from '../../protocol/exports.ts';
import { masked } from '../../protocol/payers.ts';
import { payersOf } from '../accounts/payers.ts';
import { entriesOfContracts } from '../accounts/read.ts';
import type { Db } from '../db/database.ts';
import type { ExportRow } from '../formats/export-row.ts';
import type { AccountCells } from '../imports/account-keeper.ts';
import { lastListedBalance } from '../imports/listed-balances.ts';

/** Gives the cells of some contracts, by contract. */
type Source = (db: Db, contracts: string[], spec: ExportSpec) => Promise<Map<string, AccountCells>>;

const payerCells: Source = async (db, contracts, { bank }) => {
  const payers = [...(await payersOf(db, contracts)).values()];
  return new Map(
    payers.map(({ contract, cells }) => [contract, bank === 'masked' ? masked(cells) : cells]),
  );
};

/** The list's own last figure, so that an export can be imported again and undo no payment. */
const balanceCells: Source = async (db, contracts) => {
  const entries = [...(await entriesOfContracts(db, contracts))];
  return new Map(entries.map(([contract, all]) => [contract, { balance: lastListedBalance(all) }]));
};

const SOURCES: Source[] = [payerCells, balanceCells];

/** Each of a customer's rows gets the same cells. */
export async function withAccountCells(
  db: Db,
  rows: ExportRow[],
  spec: ExportSpec,
): Promise<ExportRow[]> {
  const contracts = rows.flatMap(({ contract }) => contract ?? []);
  let filled = rows;
  for (const source of SOURCES) {
    const cells = await source(db, contracts, spec);
    if (cells.size === 0) continue;
    filled = filled.map((row) => ({
      ...row,
      cells: { ...row.cells, ...cells.get(row.contract ?? '') },
    }));
  }
  return filled;
}
