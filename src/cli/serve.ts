import type { Command } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { InputError } from '../model/errors.ts';
import { parseWhole } from './flags.ts';
import { print, remark } from './output.ts';
import { LOOPBACK, serveFolder } from './static-server.ts';

/** A browser keeps what a page stores by its port, so the same one is used whenever it is free. */
const USUAL_PORT = 7464;

/** `appFolder` gives the built page. */
export function addServe(program: Command, appFolder: () => Promise<string>): void {
  program
    .command('serve')
    .description('serve the app on this computer and open it (the default)')
    .option('--port <N>', `the port; 0 takes any free one (default: ${USUAL_PORT} if free)`)
    .option('--no-open', 'do not open a browser')
    .action(async (options: { port?: string; open: boolean }) => {
      const port = options.port === undefined ? null : parseWhole(options.port, `--port ${options.port}`, 0, 65535);
      const folder = await appFolder();
      const server = await serveFolder(folder, port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
        if (error.syscall !== 'listen') throw error;
        if (port === null) return serveFolder(folder, 0);
        throw new InputError(`--port ${port}: the port is ${error.code === 'EADDRINUSE' ? 'in use' : 'not allowed'}.`);
      });
      const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
      print(url);
      remark('Ringmap is at this address. Ctrl-C stops it.');
      if (options.open) openBrowser(url);
      await once(server, 'close');
    });
}

function openBrowser(url: string): void {
  const { platform, env } = process;
  const desktop = env.DISPLAY || env.WAYLAND_DISPLAY ? 'xdg-open' : null;
  const opener = platform === 'darwin' ? 'open' : platform === 'win32' ? 'explorer' : desktop;
  if (!opener) return;
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => remark('No browser could be started. Open the address by hand.'))
    .unref();
}
