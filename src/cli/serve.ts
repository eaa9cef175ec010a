import { once } from 'node:events';
import type { Server } from 'node:http';
import type { Server as TlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Option, type Command } from 'commander';
import type { FastifyInstance } from 'fastify';
import { DAY_MS } from '../core/calendar.ts';
import { invalid } from '../core/problem.ts';
import { trustServer } from '../office/api/tls/trust-page.ts';
import { Wifi } from '../office/api/tls/wifi.ts';
import { writeMeta } from '../office/db/meta.ts';
import { prepareDemo } from '../office/demo/prepare.ts';
import { codeOf } from '../office/db/failures.ts';
import { backUpDaily } from '../office/backup/daily.ts';
import { keepHouse } from '../office/jobs/housekeeping.ts';
import type { Office } from '../office/db/office.ts';
import { removeOldPhotos } from '../office/review/old-photos.ts';
import { numberOption, urlOption } from './arguments.ts';
import {
  DATA_FOLDER,
  DEFAULT_PORT,
  DEMO_FOLDER,
  officeAt,
  withOfficeOptions,
  type OfficeOptions,
} from './office-options.ts';
import { backUpElsewhere, runChores, type Chore } from './serving/chores.ts';
import { greeting, trustInstructions } from './serving/greeting.ts';
import { lanAddress, loadCertificates, type HttpsOptions } from './serving/https.ts';
import { reportToSupervisor, stopWithSupervisor } from './serving/supervised.ts';
import { example, print, t } from './terminal.ts';

const SHUTDOWN_GRACE_MS = 10_000;
/** Whatever is still running by then is cut short as by a crash, which loses nothing. */
const SHUTDOWN_LIMIT_MS = 30_000;
const DEMO_PORTS_TRIED = 20;

interface ServeOptions extends OfficeOptions, HttpsOptions {
  demo?: boolean;
  port?: number;
  host?: string;
  url?: string;
  trustProxy?: string;
  wifi?: boolean;
}

async function listen(server: Server, host: string, ports: number[]): Promise<number> {
  const [port, ...others] = ports;
  try {
    await once(server.listen(port, host), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (others.length > 0 && codeOf(error) === 'EADDRINUSE') return listen(server, host, others);
    throw invalid(
      `${host}:${port} で待ち受けできません（${codeOf(error)}）。--port か --host を変えてください`,
      `cannot listen on ${host}:${port} (${codeOf(error)}); choose another --port or --host`,
    );
  }
}

/** A real office keeps its port, since tablets' storage belongs to the address. The demo takes any. */
function portsFor({ port, demo }: ServeOptions): number[] {
  if (port !== undefined) return [port];
  return Array.from({ length: demo ? DEMO_PORTS_TRIED : 1 }, (_, index) => DEFAULT_PORT + index);
}

function choresOf(
  office: Office,
  server: FastifyInstance,
  options: ServeOptions & { data: string },
): Chore[] {
  const renew = async (): Promise<void> => {
    const certificates = await loadCertificates(options, options.data);
    if (certificates) (server.server as unknown as TlsServer).setSecureContext(certificates);
  };
  const backUp = (): Promise<void> =>
    backUpDaily(office, (file) => backUpElsewhere(options.data, file));
  return [
    { name: 'housekeeping', everyMs: 30_000, atOnce: true, run: () => keepHouse(office) },
    { name: 'photos', everyMs: 3_600_000, atOnce: true, run: () => removeOldPhotos(office) },
    { name: 'certificate', everyMs: DAY_MS, atOnce: false, run: renew },
    // Servers on PostgreSQL keep nothing on their own disks.
    ...(office.database.file && !options.demo
      ? [{ name: 'backup', everyMs: 600_000, atOnce: true, run: backUp }]
      : []),
  ];
}

async function serve(
  office: Office,
  options: ServeOptions & { data: string },
  stopped: AbortSignal,
): Promise<void> {
  // V8 would let garbage grow to several times the live heap, on a PC that the clerk also uses.
  setFlagsFromString('--heap-growing-percent=100');
  const { demo = false, trustProxy } = options;
  const lan = options.lan === undefined ? undefined : lanAddress(options.lan);
  const host = options.host ?? lan ?? '127.0.0.1';
  if (demo) await prepareDemo(office);
  const tls = await loadCertificates(options, options.data);
  const { createServer } = await import('../office/api/server.ts');
  const webRoot = fileURLToPath(new URL('web', import.meta.url));
  const server = await createServer(office, {
    webRoot,
    demo,
    tls,
    trustProxy,
    log: process.stderr,
  });
  await server.ready();
  const servers = [server.server];
  let wifi: Wifi | undefined;

  try {
    const port = await listen(server.server, host, portsFor(options));
    const shownHost = lan ?? (host.includes(':') ? `[${host}]` : host);
    const address =
      options.url?.replace(/\/+$/, '') ?? `${tls ? 'https' : 'http'}://${shownHost}:${port}`;
    await writeMeta(office.db, 'address', address);
    const lines = await greeting(office, address, demo);
    if (tls?.authority && tls.fingerprint) {
      const trust = trustServer(tls.authority, address);
      servers.push(trust);
      const trustPort = await listen(trust, host, [options.port === 0 ? 0 : port + 1]);
      lines.push(...trustInstructions(`http://${shownHost}:${trustPort}/`, tls.fingerprint));
    }
    const chores = choresOf(office, server, options);
    if (options.wifi) {
      wifi = await Wifi.start(office, server, { data: options.data, firstPort: port + 1 });
      chores.push({ name: 'wifi', everyMs: 5000, atOnce: false, run: wifi.keepUp.bind(wifi) });
    }
    await print(lines.join('\n'));
    if (options.wifi) reportToSupervisor();
    await runChores(chores, server.log, stopped);
    server.log.info('stopping');
  } finally {
    servers.push(...(wifi?.servers ?? []));
    // Requests under way are answered first, but a stuck one cannot hold the shutdown up.
    setTimeout(
      () => servers.forEach((each) => each.closeAllConnections()),
      SHUTDOWN_GRACE_MS,
    ).unref();
    const closeIdle = setInterval(
      () => servers.forEach((each) => each.closeIdleConnections()),
      100,
    );
    await Promise.all(servers.map((each) => new Promise((resolve) => each.close(resolve))));
    clearInterval(closeIdle);
    await server.close();
  }
}

export function serveCommand(program: Command): void {
  const lanHelp = t(
    '自前の証明書で、事務所の Wi-Fi に HTTPS で公開します',
    "serve the office's Wi-Fi over HTTPS, with a certificate of its own",
  );
  const wifiHelp = t(
    '事務所画面はこのパソコンだけに出し、タブレットの接続はその画面で設定します',
    'serve the console on this computer, and tablets as chosen on its Wi-Fi page',
  );
  withOfficeOptions(program.command('serve'))
    .description(t('事務所のサーバーを動かします', 'run the office server'))
    .option(
      '--demo',
      t(
        `見本データで動かします（フォルダー: ${DEMO_FOLDER}）`,
        `run on sample data, kept in ${DEMO_FOLDER}`,
      ),
    )
    .option(
      '--port <n>',
      t(`ポート（既定: ${DEFAULT_PORT}）`, `default: ${DEFAULT_PORT}`),
      numberOption(0, 65_534),
    )
    .option(
      '--host <host>',
      t('待ち受けるアドレス（既定: 127.0.0.1）', 'the address to listen on (default: 127.0.0.1)'),
    )
    .option('--tls-cert <file>', t('HTTPS の証明書（PEM）', 'the HTTPS certificate, as PEM'))
    .option('--tls-key <file>', t('その秘密鍵（PEM）', 'its private key, as PEM'))
    .addOption(new Option('--lan [address]', lanHelp).conflicts(['tlsCert', 'tlsKey']))
    .addOption(new Option('--wifi', wifiHelp).conflicts(['lan', 'tlsCert', 'host', 'url', 'demo']))
    .option(
      '--trust-proxy <addresses>',
      t('リバースプロキシのアドレス', "your reverse proxy's addresses"),
    )
    .option(
      '--url <base>',
      t('タブレットから見たアドレス', 'the address as tablets reach it'),
      urlOption('https', 'http'),
    )
    .addHelpText(
      'after',
      example('kenshin serve --demo', 'kenshin serve --data /var/lib/kenshin --lan'),
    )
    .action(async (options: ServeOptions, command: Command) => {
      if ((options.tlsCert === undefined) !== (options.tlsKey === undefined)) {
        command.error(
          t(
            '--tls-cert と --tls-key は両方指定してください',
            'error: --tls-cert and --tls-key go together',
          ),
        );
      }
      const located = {
        ...options,
        data: options.data ?? (options.demo ? DEMO_FOLDER : DATA_FOLDER),
      };
      const office = await officeAt(located);
      const stop = new AbortController();
      for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
      stop.signal.onabort = () => setTimeout(() => process.exit(1), SHUTDOWN_LIMIT_MS).unref();
      if (options.wifi) stopWithSupervisor(stop);
      await serve(office, located, stop.signal).finally(() => office.close());
    });
}
