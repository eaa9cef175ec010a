import type { EXPORT_CALLS } from '../../../protocol/console/exports.ts';
import { exportFor } from '../../access/permissions.ts';
import { compareWithOldSystem } from '../../exports/comparison.ts';
import { checkExport } from '../../exports/export.ts';
import { listLayouts, saveLayout } from '../../exports/layouts.ts';
import { progressOfJob } from '../../jobs/progress.ts';
import type { Handlers } from './handlers.ts';

export const EXPORT_HANDLERS: Handlers<typeof EXPORT_CALLS> = {
  comparison: ({ office }, { month, job }) =>
    compareWithOldSystem(office, month, progressOfJob(office, job)),
  'check-export': async ({ office, who }, { spec, job }) =>
    checkExport(office, await exportFor(office, who, spec), progressOfJob(office, job)),
  layouts: ({ office }) => listLayouts(office.db),
  'save-layout': (actor, { name, layout, seen }) => saveLayout(actor, name, layout, seen),
};
