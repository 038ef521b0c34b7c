import { readdir, readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import { extname, join } from 'node:path';

export const LOOPBACK = '127.0.0.1';

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.json', 'application/json'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
]);

/**
 * Serves a folder on loopback. Its files are read once, at the start: a request is only ever looked up among them and
 * never becomes a path, and a rebuild cannot pull them away.
 */
export async function serveFolder(folder: string, port: number): Promise<Server> {
  const files = new Map(await readFolder(folder, '/'));
  const server = createServer(({ method, url = '/' }, response) => {
    if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    const path = url.replace(/\?.*/, '').replace(/\/$/, '/index.html');
    const body = files.get(path);
    if (!body) return void response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
    response.writeHead(200, {
      'Content-Type': TYPES.get(extname(path)) ?? 'application/octet-stream',
      'Content-Length': body.length,
      'Cache-Control': 'no-cache',
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(body);
  });
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, LOOPBACK, () => resolve(server));
  });
}

/** Each file with its address. Links are left out, since they may lead outside. */
async function readFolder(folder: string, address: string): Promise<[string, Buffer][]> {
  const files: [string, Buffer][] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const [path, own] = [join(folder, entry.name), address + encodeURI(entry.name)];
    if (entry.isDirectory()) files.push(...(await readFolder(path, `${own}/`)));
    else if (entry.isFile()) files.push([own, await readFile(path)]);
  }
  return files;
}
