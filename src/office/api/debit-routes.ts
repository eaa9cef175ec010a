import type { FastifyInstance } from 'fastify';
import * as v from 'valibot';
import { parse } from '../../core/schema.ts';
import { RequestNumber } from '../../protocol/console/debit.ts';
import { MAX_FILE_MB } from '../../protocol/imports.ts';
import type { Office } from '../db/office.ts';
import { requestFileOf } from '../debit/requests.ts';
import { importResults, previewResults } from '../debit/results.ts';
import { MEGABYTE } from '../formats/limits.ts';
import { forClerks } from './access.ts';

const BYTES = 'application/octet-stream';

export const DEBIT_FILE_CALLS = {
  'debit-file': {
    method: 'get',
    summary: "A debit request's file for the bank",
    // It holds bank details, which no viewer may have.
    needs: { permission: 'edit', changes: false },
    query: v.strictObject({ number: RequestNumber }),
    answers: BYTES,
  },
  'debit-results': {
    summary: "Preview a bank's results file, or with `apply` record it",
    needs: { permission: 'edit', changes: true },
    query: v.strictObject({ apply: v.optional(v.literal('true')) }),
    sends: BYTES,
  },
} as const;

export function debitRoutes(server: FastifyInstance, office: Office): void {
  const { 'debit-file': file, 'debit-results': results } = DEBIT_FILE_CALLS;
  server.get('/api/office/debit-file', forClerks(file.needs), async ({ query, who }, reply) => {
    const { number } = parse(file.query, query);
    const bytes = await requestFileOf({ office, who }, number);
    return reply
      .type(BYTES)
      .header('content-disposition', `attachment; filename="debit-${number}.txt"`)
      .send(bytes);
  });

  server.post(
    '/api/office/debit-results',
    { ...forClerks(results.needs), bodyLimit: MAX_FILE_MB * MEGABYTE },
    ({ query, body, who }) => {
      const bytes = Buffer.isBuffer(body) ? body : Buffer.alloc(0);
      const { apply } = parse(results.query, query);
      return apply ? importResults({ office, who }, bytes) : previewResults(office, bytes);
    },
  );
}
