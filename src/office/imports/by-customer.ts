import { attempt, invalid, Problem } from '../../core/problem.ts';
import { quoted } from '../../core/text.ts';
import type { ImportOutcome } from '../../protocol/imports.ts';
import { holderOf } from '../../reading/ledger/ledger.ts';
import type { Group, Planning } from './importer.ts';
import { openCandidates, ownPoint, type Match } from './match.ts';

/** Plans a file whose rows are about customers that the office already has, keyed by their number. */
export async function planByCustomer<Value>(
  groups: Group<Value>[],
  planning: Planning,
  metersOf: (value: Value) => string[],
  plan: (match: Match, group: Group<Value>) => ImportOutcome[],
): Promise<ImportOutcome[]> {
  const rows = groups.map((group) => ({
    group,
    customerId: group[0].key,
    meters: group.flatMap(({ value }) => metersOf(value)),
  }));
  const candidatesFor = await openCandidates(planning.writer, rows);

  return rows.flatMap((row) =>
    atLine(planning, row.group[0].line, () => {
      const match = ownPoint(candidatesFor(row), row);
      if (match) {
        const { name } = holderOf(match.ledger, match.contract);
        return plan(match, row.group).map((outcome) => ({ ...outcome, name }));
      }
      const id = quoted(row.customerId);
      throw invalid(`お客さま番号 ${id} は登録されていません`, `there is no customer ${id}`);
    }),
  );
}

/** Reports a Problem as a fault of one line, and carries on with the rest. */
export function atLine<Outcome = ImportOutcome>(
  planning: Planning,
  line: number,
  plan: () => Outcome[],
): Outcome[] {
  const outcomes = attempt(plan);
  if (!(outcomes instanceof Problem)) return outcomes;
  planning.fault({ line, cause: outcomes.text });
  return [];
}
