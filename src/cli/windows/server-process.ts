import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { isDatabaseLost } from '../../office/backup/damage.ts';
import { asProblem } from '../../office/db/failures.ts';
import { databaseFileIn } from '../../office/db/office.ts';
import { isDamaged } from '../../office/db/sqlite.ts';
import { warn } from './dialogs.ts';
import { appendToLog, log } from './log.ts';
import { COMMAND, COMMAND_ENV, consolePort, DATA, LOG, PORT_FILE } from './places.ts';
import type { Supervised } from './supervisor.ts';

/** Longer than the server allows itself. */
const STOP_LIMIT_MS = 40_000;
const JAPANESE_LINE = /^[^{\s].*[ぁ-ん].*$/m;
const SEE_LOG = `詳しい記録は、次のファイルにあります。\n${LOG}`;

async function isTaken(port: number): Promise<boolean> {
  const probe = createServer().listen(port, '127.0.0.1');
  try {
    await once(probe, 'listening');
    return false;
  } catch {
    return true;
  } finally {
    probe.close();
  }
}

async function causeOfFailure(lastWords: string): Promise<string> {
  const port = consolePort();
  // In this order, since opening an emptied file would make a database of it.
  if ((await isDatabaseLost(DATA)) || (await isDamaged(databaseFileIn(DATA)).catch(() => false))) {
    return 'データが壊れています。スタートメニューの「Kenshin をバックアップから復元する」を開いてください。';
  }
  if (await isTaken(port)) {
    return [
      `ほかのソフトがポート ${port} を使っています。そのソフトを終了するか、パソコンを再起動してください。`,
      `直らないときは、メモ帳で ${port + 100} とだけ書き、次の名前で保存してから、もう一度 Kenshin を開いてください。タブレットの登録はそのまま使えます。\n${PORT_FILE}`,
    ].join('\n\n');
  }
  const said = JAPANESE_LINE.exec(lastWords)?.[0] ?? 'パソコンを再起動してください。';
  return `${said}\n\n${SEE_LOG}`;
}

export function describeFailure(error: unknown): string {
  return asProblem(error)?.text.ja ?? SEE_LOG;
}

/** `kenshin serve`, as a child with no window. */
export class ServerProcess implements Supervised {
  #lastWords = '';

  async run(onServing: (port: number) => void, stopped: AbortSignal): Promise<void> {
    this.#lastWords = '';
    await this.#serve(onServing, stopped).catch((error: unknown) =>
      log('the server could not be started', { error: String(error) }),
    );
  }

  async explain(): Promise<void> {
    const cause = await causeOfFailure(this.#lastWords).catch(describeFailure);
    log('told the clerk', { cause });
    await warn(`Kenshin を起動できません。\n\n${cause}`).catch(() => {});
  }

  async #serve(onServing: (port: number) => void, stopped: AbortSignal): Promise<void> {
    const port = consolePort();
    const options = { env: COMMAND_ENV, windowsHide: true };
    const server = fork(COMMAND, ['serve', '--wifi', '--data', DATA, '--port', String(port)], {
      ...options,
      // What it prints may hold the link that makes the first user, which no log should.
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    server.stderr?.setEncoding('utf8').on('data', (lines: string) => {
      this.#lastWords = (this.#lastWords + lines).slice(-2000);
      appendToLog(lines);
    });
    server.once('message', () => {
      log('serving', { pid: server.pid, port });
      onServing(port);
    });
    const stop = (): void => {
      if (server.connected) server.disconnect();
      setTimeout(() => server.kill(), STOP_LIMIT_MS).unref();
    };
    stopped.addEventListener('abort', stop);
    const [code] = (await once(server, 'exit').finally(() =>
      stopped.removeEventListener('abort', stop),
    )) as [number | null];
    log('the server ended', { code });
  }
}
