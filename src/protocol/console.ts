// What the console and the office say to each other. Each call is a POST to /api/office/<name>.
import type * as v from 'valibot';
import { ACCESS_CALLS } from './console/access.ts';
import { ACCOUNT_CALLS } from './console/accounts.ts';
import { AUDIT_CALLS } from './console/audit.ts';
import { BACKUP_CALLS } from './console/backup.ts';
import { BATCH_CALLS } from './console/batches.ts';
import type { AnswerOf, InputOf } from './console/call.ts';
import { CUSTOMER_CALLS } from './console/customers.ts';
import { DASHBOARD_CALLS } from './console/dashboard.ts';
import { DEBIT_CALLS } from './console/debit.ts';
import { DEVICE_CALLS } from './console/devices.ts';
import { EXPORT_CALLS } from './console/exports.ts';
import { IMPORT_CALLS } from './console/imports.ts';
import { METER_CALLS } from './console/meters.ts';
import { PAPER_CALLS } from './console/paper.ts';
import { PLAN_CALLS } from './console/plans.ts';
import { RATE_CALLS } from './console/rates.ts';
import { REPORT_CALLS } from './console/reports.ts';
import { REVIEW_CALLS } from './console/review.ts';
import { ROUTE_CALLS } from './console/routes.ts';
import { WIFI_CALLS } from './console/wifi.ts';
import { WORK_ORDER_CALLS } from './console/work-orders.ts';

export type { Page } from './console/call.ts';
export type * from './console/access.ts';
export type * from './console/audit.ts';
export type * from './console/backup.ts';
export type * from './console/batches.ts';
export type * from './console/customers.ts';
export type * from './console/dashboard.ts';
export type * from './console/devices.ts';
export type * from './console/exports.ts';
export type * from './console/imports.ts';
export type * from './console/rates.ts';
export type * from './console/review.ts';
export type * from './console/routes.ts';
export type * from './console/wifi.ts';
export { SIGN_IN_CALLS } from './console/sign-in.ts';

export const CONSOLE_CALLS = {
  ...ACCESS_CALLS,
  ...ACCOUNT_CALLS,
  ...AUDIT_CALLS,
  ...BACKUP_CALLS,
  ...BATCH_CALLS,
  ...CUSTOMER_CALLS,
  ...DASHBOARD_CALLS,
  ...DEBIT_CALLS,
  ...DEVICE_CALLS,
  ...EXPORT_CALLS,
  ...IMPORT_CALLS,
  ...METER_CALLS,
  ...PAPER_CALLS,
  ...PLAN_CALLS,
  ...RATE_CALLS,
  ...REPORT_CALLS,
  ...REVIEW_CALLS,
  ...ROUTE_CALLS,
  ...WIFI_CALLS,
  ...WORK_ORDER_CALLS,
};

type Calls = typeof CONSOLE_CALLS;
export type ConsoleCall = keyof Calls;
export type ConsoleRequest<Name extends ConsoleCall> = v.InferInput<Calls[Name]['input']>;
export type ConsoleInput<Name extends ConsoleCall> = InputOf<Calls[Name]>;
export type ConsoleAnswer<Name extends ConsoleCall> = AnswerOf<Calls[Name]>;
