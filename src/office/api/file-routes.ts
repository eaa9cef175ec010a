import { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import * as v from 'valibot';
import { DaySchema, Id, parse, words } from '../../core/schema.ts';
import { ExportSchema } from '../../protocol/exports.ts';
import { IMPORT_KINDS, MAX_FILE_MB } from '../../protocol/imports.ts';
import type { Needs } from '../../protocol/permissions.ts';
import { exportFor } from '../access/permissions.ts';
import type { Office } from '../db/office.ts';
import { MEGABYTE } from '../formats/limits.ts';
import { previewImport } from '../imports/preview.ts';
import { TEMPLATE_KINDS, templateOf } from '../imports/templates.ts';
import { progressOfJob } from '../jobs/progress.ts';
import { readPhoto } from '../sync/photos.ts';
import { forClerks } from './access.ts';
import { BACKUP_FILE_CALLS, backupRoutes } from './backup-routes.ts';
import { BOOK_FILE_CALL, bookRoute } from './book-route.ts';
import { DEBIT_FILE_CALLS, debitRoutes } from './debit-routes.ts';
import { PRICE_FILE_CALLS, priceFileRoutes } from './price-file-routes.ts';
import { MEDIA_TYPES, sendExport } from './send-export.ts';

const Mapping = v.pipe(v.string(), v.parseJson(), v.record(words(100), words(64)));

const PlanMapping = v.pipe(v.string(), v.parseJson(), v.record(words(200), Id));

const Switch = v.pipe(
  v.picklist(['true', 'false']),
  v.transform((value) => value === 'true'),
);

const VIEWING: Needs = { permission: 'view', changes: false };

/** The console's calls that take or give a file in place of JSON. */
export const FILE_CALLS = {
  import: {
    summary: 'Preview a file, and keep it until it is applied',
    needs: { permission: 'edit', changes: true },
    query: v.strictObject({
      kind: v.picklist(IMPORT_KINDS),
      job: v.optional(Id),
      mapping: v.optional(Mapping),
      sheet: v.optional(words(100)),
      bill: v.optional(Switch),
      force: v.optional(Switch),
      like: v.optional(Id),
      keepRules: v.optional(Switch),
      from: v.optional(DaySchema),
      plans: v.optional(PlanMapping),
    }),
    sends: 'application/octet-stream',
  },
  export: {
    method: 'get',
    summary: 'Download an export',
    needs: VIEWING,
    query: v.strictObject({ ...ExportSchema.entries, job: v.optional(Id) }),
    answers: '*/*',
  },
  template: {
    method: 'get',
    summary: 'An empty workbook',
    needs: VIEWING,
    query: v.strictObject({ kind: v.picklist(TEMPLATE_KINDS) }),
    answers: MEDIA_TYPES.xlsx,
  },
  ...PRICE_FILE_CALLS,
  ...DEBIT_FILE_CALLS,
  ...BACKUP_FILE_CALLS,
  'book-file': BOOK_FILE_CALL,
  photo: {
    method: 'get',
    summary: "A reader's photo",
    needs: VIEWING,
    query: v.strictObject({ id: Id }),
    answers: 'image/jpeg',
  },
} as const;

export function fileRoutes(server: FastifyInstance, office: Office): void {
  server.addContentTypeParser('application/octet-stream', { parseAs: 'buffer' }, (_, body, done) =>
    done(null, body),
  );

  server.post(
    '/api/office/import',
    { ...forClerks(FILE_CALLS.import.needs), bodyLimit: MAX_FILE_MB * MEGABYTE },
    ({ query, body, who }) => {
      const { kind, job, ...options } = parse(FILE_CALLS.import.query, query);
      const bytes = Buffer.isBuffer(body) ? body : Buffer.alloc(0);
      return previewImport({ office, who }, kind, bytes, {
        ...options,
        progress: progressOfJob(office, job),
      });
    },
  );

  server.get(
    '/api/office/export',
    { ...forClerks(FILE_CALLS.export.needs), exposeHeadRoute: false },
    async ({ query, who }, reply) => {
      const { job, ...asked } = parse(FILE_CALLS.export.query, query);
      const spec = await exportFor(office, who, asked);
      return sendExport({ office, who }, reply, spec, progressOfJob(office, job));
    },
  );

  server.get('/api/office/template', forClerks(FILE_CALLS.template.needs), ({ query }, reply) => {
    const { kind } = parse(FILE_CALLS.template.query, query);
    reply
      .type(MEDIA_TYPES.xlsx)
      .header('content-disposition', `attachment; filename="${kind}.xlsx"`);
    return reply.send(Readable.from(templateOf(kind), { objectMode: false }));
  });

  priceFileRoutes(server, office);
  bookRoute(server, office);
  debitRoutes(server, office);
  backupRoutes(server, office);

  server.get('/api/office/photo', forClerks(FILE_CALLS.photo.needs), async ({ query }, reply) => {
    const jpeg = await readPhoto(office.db, parse(FILE_CALLS.photo.query, query).id);
    if (!jpeg) return reply.callNotFound();
    return reply
      .type('image/jpeg')
      .header('content-security-policy', "default-src 'none'; sandbox")
      .send(jpeg);
  });
}
