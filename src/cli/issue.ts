import type { Command } from 'commander';
import type { Month } from '../core/calendar.ts';
import type { Actor } from '../office/audit/record.ts';
import { issueBatch } from '../office/batches/issue.ts';
import { openItems } from '../office/batches/open-items.ts';
import { scheduleOf } from '../office/routes/rounds.ts';
import { countedTwiceWarning } from '../protocol/batches.ts';
import { monthOption } from './arguments.ts';
import { asActor, withOfficeOptions, type OfficeOptions } from './office-options.ts';
import { showProgress } from './progress.ts';
import { example, print, t, tell } from './terminal.ts';

interface IssueOptions extends OfficeOptions {
  month: Month;
  route?: string;
  dryRun?: boolean;
}

async function issue(actor: Actor, { month, route, dryRun }: IssueOptions): Promise<void> {
  const scope = { month, route };
  if (route !== undefined) await scheduleOf(actor.office.db, route);
  const { due, counts, inStatements } = await openItems(
    actor.office,
    scope,
    showProgress(t('確認中', 'checking')),
  );
  if (Object.values(counts).some((count) => count > 0)) {
    tell(
      t(
        `今回は請求しません: 未検針 ${counts.unread}、保留 ${counts.held}、計算できない ${counts['no-bill']}。未確認のまま請求: ${counts.flagged}`,
        `left for later: ${counts.unread} unread, ${counts.held} held, ${counts['no-bill']} that cannot be priced; flagged but not held: ${counts.flagged}`,
      ),
    );
  }
  if (inStatements.count > 0) tell(countedTwiceWarning(inStatements));
  if (dryRun) return print(JSON.stringify({ ...due, ...scope }));
  const batch = await issueBatch(actor, scope, showProgress(t('確定中', 'issuing')));
  await print(JSON.stringify(batch));
}

export function issueCommand(program: Command): void {
  withOfficeOptions(program.command('issue'))
    .description(
      t(
        '請求を確定し、合計を JSON で1行表示します',
        'issue a batch, and print its totals as one JSON line',
      ),
    )
    .requiredOption(
      '--month <YYYY-MM>',
      t('この月までの請求', 'the bills of this month and any before it'),
      monthOption,
    )
    .option('--route <route>', t('この検針区だけ', 'only this route'))
    .option('--dry-run', t('合計を示すだけで、確定しません', 'print the totals, and issue nothing'))
    .addHelpText('after', example('kenshin issue --month 2026-12 --dry-run'))
    .action((options: IssueOptions) => asActor(options, (actor) => issue(actor, options)));
}
