import type { FastifyInstance, FastifyReply } from 'fastify';
import { parse } from '../../core/schema.ts';
import { App, TABLET_CALLS, type TabletRequest } from '../../protocol/sync.ts';
import { DEMO_CODE } from '../../protocol/version.ts';
import { limitAttempts } from '../access/attempts.ts';
import { enrol, noteApp } from '../access/devices.ts';
import type { Office } from '../db/office.ts';
import { enrolVisitor } from '../demo/visitor.ts';
import { MEGABYTE } from '../formats/limits.ts';
import { answerTablet, type DeviceCall } from '../sync/answers.ts';
import { refusalOf } from '../sync/protocols.ts';
import { whatToReadAgain } from '../sync/read-again.ts';

const BODY_LIMITS: Record<DeviceCall, number> = {
  visits: 4 * MEGABYTE,
  photos: 3 * MEGABYTE,
  sync: MEGABYTE,
  check: MEGABYTE,
};

/** A tablet syncs every minute. HTTP/1.1 keeps a connection open, and caches no POST, unasked. */
function leaveOutDefaults(reply: FastifyReply): void {
  reply.removeHeader('cache-control');
  if (reply.raw.shouldKeepAlive) reply.raw.removeHeader('connection');
}

export function tabletRoutes(server: FastifyInstance, office: Office, demo: boolean): void {
  server.post('/api/enrol', { config: { access: 'open' }, bodyLimit: 1024 }, async (request) => {
    const { code, protocol = 1, release, isEmpty } = parse(TABLET_CALLS.enrol.input, request.body);
    const app = { protocol, release };
    if (demo && code === DEMO_CODE) return enrolVisitor(office, app);
    const answer = await limitAttempts(office, [`enrol ${request.ip}`], () =>
      enrol(office, code, app),
    );
    if (!isEmpty) return answer;
    return { ...answer, readAgain: await whatToReadAgain(office, answer.device) };
  });

  for (const [call, bodyLimit] of Object.entries(BODY_LIMITS) as [DeviceCall, number][]) {
    // No browser shows these answers as a page, and the page headers would be most of a quiet sync.
    const options = { config: { access: 'device' }, bodyLimit, helmet: false } as const;
    // Compressing takes several turns, so an acknowledgement would wait behind the next upload.
    const compressing = call === 'visits' ? ({ compress: false } as const) : {};
    server.post(`/api/${call}`, { ...options, ...compressing }, async (request, reply) => {
      leaveOutDefaults(reply);
      // Before the rest is checked, since a later protocol may give it any shape.
      const app = parse(App, request.body);
      const refusal = refusalOf(app.protocol);
      if (refusal) {
        await noteApp(office.db, request.device, app);
        return reply.status(409).send(refusal);
      }
      const input: TabletRequest<DeviceCall> = parse(TABLET_CALLS[call].input, request.body);
      const answer = await answerTablet(office, request.device, call, input);
      // JSON is always UTF-8. Given bytes, Fastify does not say so again in the header.
      return reply.type('application/json').send(Buffer.from(JSON.stringify(answer)));
    });
  }
}
