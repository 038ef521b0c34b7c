import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';

const FLAGS = [
  '--headless',
  '--remote-debugging-pipe',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--window-size=1440,1040',
  // It does not start as root otherwise.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** A command of the DevTools protocol. */
export type Send = <T = unknown>(method: string, params?: object) => Promise<T>;

export interface BareChromium {
  readonly send: Send;
  /** A blank tab, with no storage or cache of any other. */
  inNewTab<T>(use: (send: Send) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

interface Reply {
  readonly id?: number;
  readonly result?: unknown;
  readonly error?: { readonly message: string };
}

/** Chromium with no debugger in its pages. Playwright's holds up every new worker, and slows a page's start. */
export function launchBare(executable: string): BareChromium {
  const profile = mkdtempSync(join(tmpdir(), 'ringmap-bench-'));
  const child = spawn(executable, [...FLAGS, `--user-data-dir=${profile}`], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const waiting = new Map<number | undefined, (reply: Reply) => void>();
  const ended = once(child, 'exit').then(() => ({ error: { message: 'Chromium has ended.' } }));
  let [lastId, partial] = [0, ''];
  (child.stdio[4] as Readable).setEncoding('utf8').on('data', (text: string) => {
    const messages = (partial + text).split('\0');
    partial = messages.pop()!;
    for (const reply of messages.map((message) => JSON.parse(message) as Reply)) waiting.get(reply.id)?.(reply);
  });
  const sender =
    (sessionId?: string): Send =>
    async <T>(method: string, params = {}): Promise<T> => {
      const id = ++lastId;
      (child.stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
      const reply: Reply = await Promise.race([new Promise<Reply>((resolve) => waiting.set(id, resolve)), ended]);
      waiting.delete(id);
      if (reply.error) throw new Error(`${method}: ${reply.error.message}`);
      return reply.result as T;
    };
  const send = sender();
  return {
    send,
    async inNewTab(use) {
      const context = await send<object>('Target.createBrowserContext');
      const target = await send<object>('Target.createTarget', { url: 'about:blank', ...context });
      const { sessionId } = await send<{ sessionId: string }>('Target.attachToTarget', { ...target, flatten: true });
      return use(sender(sessionId)).finally(() => send('Target.disposeBrowserContext', context));
    },
    async close() {
      child.kill();
      await ended;
      // Its helper processes may still be writing there, which must not cost the results.
      await rm(profile, { recursive: true, force: true, maxRetries: 5 }).catch(() =>
        console.error(`${profile} could not be removed.`),
      );
    },
  };
}
