import type {
  CONSOLE_CALLS,
  ConsoleAnswer,
  ConsoleCall,
  ConsoleInput,
} from '../../protocol/console.ts';
import type { Actor } from '../audit/record.ts';
import { finishUpgrade } from '../upgrade/finish.ts';
import { ACCESS_HANDLERS } from './console/access.ts';
import { ACCOUNT_HANDLERS } from './console/accounts.ts';
import { AUDIT_HANDLERS } from './console/audit.ts';
import { BACKUP_HANDLERS } from './console/backup.ts';
import { BATCH_HANDLERS } from './console/batches.ts';
import { CUSTOMER_HANDLERS } from './console/customers.ts';
import { DASHBOARD_HANDLERS } from './console/dashboard.ts';
import { DEBIT_HANDLERS } from './console/debit.ts';
import { DEVICE_HANDLERS } from './console/devices.ts';
import { EXPORT_HANDLERS } from './console/exports.ts';
import type { Handlers } from './console/handlers.ts';
import { IMPORT_HANDLERS } from './console/imports.ts';
import { METER_HANDLERS } from './console/meters.ts';
import { PAPER_HANDLERS } from './console/paper.ts';
import { PLAN_HANDLERS } from './console/plans.ts';
import { RATE_HANDLERS } from './console/rates.ts';
import { REPORT_HANDLERS } from './console/reports.ts';
import { REVIEW_HANDLERS } from './console/review.ts';
import { ROUTE_HANDLERS } from './console/routes.ts';
import { WIFI_HANDLERS } from './console/wifi.ts';
import { WORK_ORDER_HANDLERS } from './console/work-orders.ts';

const HANDLERS: Handlers<typeof CONSOLE_CALLS> = {
  ...ACCESS_HANDLERS,
  ...ACCOUNT_HANDLERS,
  ...AUDIT_HANDLERS,
  ...BACKUP_HANDLERS,
  ...BATCH_HANDLERS,
  ...CUSTOMER_HANDLERS,
  ...DASHBOARD_HANDLERS,
  ...DEBIT_HANDLERS,
  ...DEVICE_HANDLERS,
  ...EXPORT_HANDLERS,
  ...IMPORT_HANDLERS,
  ...METER_HANDLERS,
  ...PAPER_HANDLERS,
  ...PLAN_HANDLERS,
  ...RATE_HANDLERS,
  ...REPORT_HANDLERS,
  ...REVIEW_HANDLERS,
  ...ROUTE_HANDLERS,
  ...WIFI_HANDLERS,
  ...WORK_ORDER_HANDLERS,
};

export async function answerConsole<Name extends ConsoleCall>(
  actor: Actor,
  name: Name,
  input: ConsoleInput<Name>,
): Promise<ConsoleAnswer<Name>> {
  await finishUpgrade(actor.office);
  return HANDLERS[name](actor, input);
}
