import compress from '@fastify/compress';
import cookie from '@fastify/cookie';
import helmet from '@fastify/helmet';
import files from '@fastify/static';
import Fastify, { LogController, type FastifyInstance } from 'fastify';
import { permissionsOfUser, type PermissionsOf } from '../access/permissions.ts';
import { isDemoData, readMeta } from '../db/meta.ts';
import type { Office } from '../db/office.ts';
import { MEGABYTE } from '../formats/limits.ts';
import { guardRoutes } from './access.ts';
import { billingRoutes } from './billing-routes.ts';
import { consoleRoutes } from './console-routes.ts';
import { contentPolicy } from './content-policy.ts';
import { boundDownloads, DOWNLOAD_BOUNDS, type DownloadBounds } from './downloads.ts';
import { answerErrors } from './errors.ts';
import { fileRoutes } from './file-routes.ts';
import { openApiDocument } from './openapi.ts';
import { signInRoutes } from './sign-in-routes.ts';
import { tabletRoutes } from './tablet-routes.ts';

export interface ServerOptions {
  /** The built tablet app and console. */
  webRoot?: string;
  /** Lets anyone in. Only for a database that the demo made. */
  demo?: boolean;
  tls?: { cert: string; key: string };
  /** The addresses of reverse proxies whose X-Forwarded headers are believed. */
  trustProxy?: string;
  log?: NodeJS.WritableStream;
  permissionsOf?: PermissionsOf;
  downloads?: DownloadBounds;
}

/** The route's pattern is logged in place of the address, which could name a customer. */
function logRequests(server: FastifyInstance, demo: boolean): void {
  server.addHook('onResponse', async ({ method, routeOptions, log, device }, reply) => {
    // The demo's terminal is for its links.
    if (!routeOptions.config.access || demo) return;
    // An open console asks this every few seconds.
    if (routeOptions.url === '/api/office/pulse' && reply.statusCode === 200) return;
    const { statusCode: status, elapsedTime } = reply;
    log.info(
      { method, route: routeOptions.url, status, ms: Math.round(elapsedTime), device: device?.id },
      'request',
    );
  });
}

export async function createServer(
  office: Office,
  options: ServerOptions = {},
): Promise<FastifyInstance> {
  const { webRoot, tls, trustProxy = false, log, permissionsOf = permissionsOfUser } = options;
  const demo = options.demo === true && (await isDemoData(office.db));
  const server = Fastify({
    https: tls ?? null,
    trustProxy,
    bodyLimit: MEGABYTE,
    requestTimeout: 10 * 60_000,
    logger: log ? { stream: log, base: undefined } : false,
    logController: new LogController({ disableRequestLogging: true }),
  }) as unknown as FastifyInstance;

  await server.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives: contentPolicy(webRoot) },
    strictTransportSecurity: false,
  });
  await server.register(cookie);
  await server.register(compress, {
    encodings: ['gzip'],
    zlibOptions: { level: 1 },
    globalDecompression: false,
  });
  answerErrors(server);
  boundDownloads(server, options.downloads ?? DOWNLOAD_BOUNDS);
  guardRoutes(server, office, permissionsOf);
  logRequests(server, demo);

  server.get('/healthz', async () => {
    await readMeta(office.db, 'schema');
    return { ok: true };
  });
  server.get('/openapi.json', async () => openApiDocument());
  tabletRoutes(server, office, demo);
  signInRoutes(server, office, demo);
  consoleRoutes(server, office);
  fileRoutes(server, office);
  billingRoutes(server, office);
  if (webRoot) await server.register(files, { root: webRoot, redirect: true });
  return server;
}
