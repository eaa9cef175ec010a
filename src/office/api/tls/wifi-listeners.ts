import { once } from 'node:events';
import type { IncomingMessage, Server } from 'node:http';
import { createServer } from 'node:https';
import type { FastifyInstance } from 'fastify';
import type { WifiPlace, WifiStatus } from '../../../protocol/console.ts';
import type { LanCertificates } from './lan-certificate.ts';
import { trustServer } from './trust-page.ts';

export interface WifiListeners {
  links: NonNullable<WifiStatus['links']>;
  servers: Server[];
  renew(certificates: LanCertificates): void;
}

export function closeAtOnce(servers: Server[]): void {
  for (const server of servers) server.close().closeAllConnections();
}

/** The office over HTTPS at the place's port, and its certificate over HTTP at the next one. */
export async function listenOnWifi(
  office: FastifyInstance,
  { address, port }: WifiPlace,
  certificates: LanCertificates,
  onVisitor: (request: IncomingMessage) => void,
): Promise<WifiListeners> {
  const { cert, key, authority, fingerprint } = certificates;
  const { requestTimeout, keepAliveTimeout } = office.server;
  const tablets = `https://${address}:${port}`;
  const secure = createServer({ cert, key, requestTimeout, keepAliveTimeout }, office.routing);
  const servers = [secure, trustServer(authority, tablets)];
  try {
    for (const [index, server] of servers.entries()) {
      server.prependListener('request', (request: IncomingMessage) => {
        if (request.socket.remoteAddress !== address) onVisitor(request);
      });
      await once(server.listen(port + index, address), 'listening');
    }
  } catch (error) {
    closeAtOnce(servers);
    throw error;
  }
  return {
    links: { tablets, trust: `http://${address}:${port + 1}/`, fingerprint },
    servers,
    renew: (fresh) => secure.setSecureContext(fresh),
  };
}
