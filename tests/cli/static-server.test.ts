import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveFolder } from '../../src/cli/static-server.ts';

const outer = mkdtempSync(join(tmpdir(), 'ringmap-'));
let server: Server;

beforeAll(async () => {
  mkdirSync(join(outer, 'site', 'assets'), { recursive: true });
  writeFileSync(join(outer, 'site', 'index.html'), 'page');
  writeFileSync(join(outer, 'site', 'assets', 'app.js'), 'script');
  writeFileSync(join(outer, 'notes.txt'), 'not for serving');
  symlinkSync(join(outer, 'notes.txt'), join(outer, 'site', 'link.txt'));
  server = await serveFolder(join(outer, 'site'), 0);
});

afterAll(() => {
  server.close();
  rmSync(outer, { recursive: true });
});

/** Not fetch, which would tidy the path first. */
function ask(path: string, method = 'GET'): Promise<string> {
  const { address, port } = server.address() as AddressInfo;
  return new Promise((resolve, reject) => {
    request({ host: address, port, path, method, agent: false }, async (response) => {
      resolve(`${response.statusCode} ${response.headers['content-type']} ${(await response.toArray()).join('')}`);
    })
      .on('error', reject)
      .end();
  });
}

test('it serves its files on loopback', async () => {
  expect((server.address() as AddressInfo).address).toBe('127.0.0.1');
  expect(await ask('/?model=taxis')).toBe('200 text/html; charset=utf-8 page');
  expect(await ask('/assets/app.js')).toBe('200 text/javascript; charset=utf-8 script');
  expect(await ask('/', 'POST')).toMatch(/^405/);
});

test.each(['/../notes.txt', '/%2e%2e/notes.txt', '/link.txt', '/assets', '/%'])('%s is not found', async (path) => {
  expect(await ask(path)).toMatch(/^404/);
});
