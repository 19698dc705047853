import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';

/** An app that answers requests. */
export interface Site {
  /** The address of its first page. */
  start: URL;
  stop(): void;
}

/** Hears of each step, and of what a reader must know to judge the result. */
export interface Listener {
  say(line: string): void;
  warn(line: string): void;
}

/** Listens on a free port of loopback, and gives that port. */
export async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}
