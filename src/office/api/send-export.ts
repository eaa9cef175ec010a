import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { ExportSpec } from '../../protocol/exports.ts';
import { record, type Actor } from '../audit/record.ts';
import { exportFile } from '../exports/export.ts';
import type { Progress } from '../db/long-work.ts';

export const MEDIA_TYPES = {
  csv: 'text/csv',
  jsonl: 'application/x-ndjson',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** The first piece is made before answering, so that a refusal is an error and not a cut-off file. */
export async function sendExport(
  actor: Actor,
  reply: FastifyReply,
  spec: ExportSpec,
  progress?: Progress,
): Promise<FastifyReply> {
  const { office } = actor;
  await reply.server.takeExportTurn(reply);
  await record(actor, office.db, { action: 'export', subject: spec.dataset, after: spec });
  const pieces = exportFile(office, spec, undefined, progress);
  const first = await pieces.next();
  const body = Readable.from(pieces, { objectMode: false });
  if (!first.done) body.unshift(first.value);
  // A download that is abandoned must give its connection back.
  reply.raw.once('close', () => body.destroy());
  if (reply.raw.destroyed) body.destroy();

  const { dataset, month, batch, format = 'csv' } = spec;
  const name = [dataset, month, batch && `batch-${batch}`].filter(Boolean).join('-');
  return reply
    .type(MEDIA_TYPES[format])
    .header('content-disposition', `attachment; filename="${name}.${format}"`)
    .send(body);
}
