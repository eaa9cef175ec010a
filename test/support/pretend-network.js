// Loaded into a server: it seems to have the address in a file, but listens on loopback alone.
import { readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { Server } from 'node:net';
import os from 'node:os';

os.networkInterfaces = () => {
  const address = readFileSync(process.env.PRETEND_ADDRESS_FILE, 'utf8');
  return { 'Wi-Fi': [{ family: 'IPv4', address }] };
};
syncBuiltinESMExports();

const { listen } = Server.prototype;
Server.prototype.listen = function (port) {
  return listen.call(this, port, '127.0.0.1');
};
