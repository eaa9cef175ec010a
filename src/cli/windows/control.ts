// How the Start menu's entries talk to the supervisor. Only one process can hold its pipe.
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { text as readAll } from 'node:stream/consumers';
import { codeOf } from '../../office/db/failures.ts';
import { digestOf } from '../../office/db/office.ts';
import { HOME } from './places.ts';

const PIPE = `\\\\.\\pipe\\kenshin-${digestOf(HOME.toLowerCase()).slice(0, 16)}`;

export type Order = 'start' | 'stop';

export interface Answer {
  /** The supervisor's. */
  pid: number;
  /** The console's, if the server is up. */
  port?: number;
}

/** False if another supervisor is already taking them. */
export async function takeOrders(
  obey: (order: Order) => Promise<number | undefined>,
): Promise<boolean> {
  const answer = async (socket: Socket): Promise<void> => {
    const order = String(await once(socket, 'data'));
    const port = order === 'start' || order === 'stop' ? await obey(order) : undefined;
    socket.end(JSON.stringify({ pid: process.pid, port } satisfies Answer));
  };
  const server = createServer((socket) => {
    socket.on('error', () => {});
    answer(socket).catch(() => socket.destroy());
  });
  try {
    await once(server.listen(PIPE).unref(), 'listening');
    return true;
  } catch (error) {
    if (codeOf(error) === 'EADDRINUSE') return false;
    throw error;
  }
}

/** Undefined if no supervisor is running, or it ended before it answered. */
export async function giveOrder(order: Order): Promise<Answer | undefined> {
  const socket = connect(PIPE);
  socket.write(order);
  const answer = await readAll(socket).catch(() => '');
  return answer ? (JSON.parse(answer) as Answer) : undefined;
}
