import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { FastifyInstance, FastifyReply } from 'fastify';
import * as v from 'valibot';
import { Problem } from '../../core/problem.ts';
import { text } from '../../core/text.ts';
import { record, type Actor } from '../audit/record.ts';
import { freeBytesAt } from '../backup/drives.ts';
import { writeNotes } from '../backup/notes.ts';
import { notABackup } from '../backup/open-backup.ts';
import { keepUpload } from '../backup/previewed-restore.ts';
import { refuseInDemo } from '../backup/state.ts';
import { withFreshBackup } from '../db/copy.ts';
import type { Office } from '../db/office.ts';
import { forClerks } from './access.ts';

const BYTES = 'application/octet-stream';
/** The upload, its checked copy and the database that it fills. */
const ROOM_PER_BYTE = 3;

const NO_ROOM = text(
  'このファイルを復元するには、事務所のディスクの空き容量が足りません',
  "the office's disk has too little room to restore this file",
);

export const BACKUP_FILE_CALLS = {
  'backup-file': {
    method: 'get',
    summary: 'A new backup in one file, with its photos',
    needs: { permission: 'administer', changes: false },
    query: v.strictObject({}),
    answers: BYTES,
  },
  'upload-backup': {
    summary: 'Check a backup, and keep it for a day so that it can be restored',
    needs: { permission: 'administer', changes: true },
    query: v.strictObject({}),
    sends: BYTES,
  },
} as const;

function sendBackup(actor: Actor, reply: FastifyReply): Promise<void> {
  const { office } = actor;
  const madeAt = office.timestamp();
  return withFreshBackup(office.database, 'inside', async (file) => {
    await record(actor, office.db, { action: 'backup', subject: 'downloaded' });
    const { size } = await stat(file);
    const content = createReadStream(file);
    void reply
      .type(BYTES)
      .header('content-length', size)
      .header('content-disposition', `attachment; filename="kenshin-${office.today()}.db"`)
      .send(content);
    // One that was broken off is no copy.
    const isWhole = await finished(content).then(
      () => true,
      () => false,
    );
    if (isWhole) await writeNotes(office, { safeAt: madeAt });
  });
}

export function backupRoutes(server: FastifyInstance, office: Office): void {
  server.get(
    '/api/office/backup-file',
    { ...forClerks(BACKUP_FILE_CALLS['backup-file'].needs), exposeHeadRoute: false },
    async ({ who }, reply) => {
      await sendBackup({ office, who }, reply);
      return reply;
    },
  );

  // A scope of its own, in which a body goes to the disk and never whole into memory.
  void server.register(async (scope) => {
    scope.removeContentTypeParser(BYTES);
    scope.addContentTypeParser(BYTES, (_, body, done) => done(null, body));
    scope.post(
      '/api/office/upload-backup',
      forClerks(BACKUP_FILE_CALLS['upload-backup'].needs),
      async ({ body, headers }) => {
        await refuseInDemo(office);
        if (!(body instanceof Readable)) throw notABackup();
        const free = await freeBytesAt(dirname(office.backupFolder)).catch(() => Infinity);
        if (Number(headers['content-length']) * ROOM_PER_BYTE > free) {
          throw new Problem('too-large', NO_ROOM);
        }
        return keepUpload(office, body);
      },
    );
  });
}
