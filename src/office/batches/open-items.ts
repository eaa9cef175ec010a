import { monthOf, type Month } from '../../core/calendar.ts';
import { Decimal } from '../../core/decimal.ts';
import { addToSample, emptySample } from '../../core/sample.ts';
import type { OpenItem, OpenItems } from '../../protocol/batches.ts';
import { holderOf } from '../../reading/ledger/ledger.ts';
import { isOnExpiredMeter, isPastDeadline } from '../../reading/review/issue-warnings.ts';
import { postBatches } from '../accounts/post-batches.ts';
import { accountSettings } from '../accounts/settings.ts';
import { billsInStatements } from '../accounts/stated-bills.ts';
import type { Progress } from '../db/long-work.ts';
import { lastBatchNumber } from '../db/last-batch.ts';
import { Office } from '../db/office.ts';
import { catchUp } from '../upgrade/catch-up.ts';
import { BatchTally, duePages, type PointDue, type Scope } from './due.ts';

const LARGEST_SHOWN = 5;

function keepIfLarge(largest: OpenItems['largest'], line: OpenItems['largest'][number]): void {
  const total = new Decimal(line.early.total);
  const place = largest.findLastIndex(({ early }) => total.lte(early.total)) + 1;
  largest.splice(place, 0, line);
  largest.splice(LARGEST_SHOWN);
}

function reasonOpen(
  { ledger, waiting }: PointDue,
  month: Month,
  isFlagged: boolean,
): OpenItem['reason'] | undefined {
  if (waiting.length > 0) return waiting.some(({ held }) => held) ? 'held' : 'no-bill';
  const isRead = ledger.periods.some(
    ({ to, contract }) => contract === ledger.contract && monthOf(to) >= month,
  );
  const isSupplied = ledger.contract !== undefined && monthOf(ledger.from) <= month;
  if (isSupplied && !isRead && monthOf(ledger.opening.date) < month) return 'unread';
  return isFlagged ? 'flagged' : undefined;
}

export async function openItems(
  office: Office,
  scope: Scope,
  progress?: Progress,
): Promise<OpenItems> {
  await catchUp(office);
  await postBatches(office);
  return office.withSnapshot(async (db) => {
    const flaggedRows = await db.selectFrom('flags').select('point').distinct().execute();
    const flagged = new Set(flaggedRows.map(({ point }) => point));
    const tally = new BatchTally((await lastBatchNumber(db)) + 1);
    const counts = { unread: 0, held: 0, 'no-bill': 0, flagged: 0 };
    const open: OpenItems['open'] = emptySample();
    const differences: OpenItems['differences'] = emptySample();
    const largest: OpenItems['largest'] = [];
    const warnings = { pastDeadline: 0, expiredMeters: 0 };
    const inStatements: OpenItems['inStatements'] = emptySample();
    const keepsAccounts = Boolean(await accountSettings(db));
    const today = office.today();

    for await (const page of duePages(office, db, scope, progress)) {
      const lines = page.flatMap((due) => due.lines);
      tally.add(lines);
      const stated = keepsAccounts ? await billsInStatements(db, lines) : [];
      for (const { customerId } of stated) addToSample(inStatements, customerId);
      for (const due of page) {
        const { point } = due;
        for (const { bill, ...line } of due.lines) {
          if (line.kind === 'new') keepIfLarge(largest, { point, ...line });
          else addToSample(differences, { point, ...line });
        }
        for (const line of due.lines) {
          if (isPastDeadline(line, today)) warnings.pastDeadline += 1;
          if (isOnExpiredMeter(line, due.ledger)) warnings.expiredMeters += 1;
        }
        const reason = reasonOpen(due, scope.month, flagged.has(point));
        if (!reason) continue;
        const { customerId, name } = holderOf(due.ledger);
        counts[reason] += 1;
        addToSample(open, { point, customerId, name, reason });
      }
    }
    return {
      due: tally.totals,
      preview: tally.preview,
      differences,
      largest,
      counts,
      open,
      warnings,
      inStatements,
    };
  });
}
