import { readFileSync, writeFileSync } from 'node:fs';
import { extname, join, posix } from 'node:path';
import { build, type Plugin } from 'vite';

const TYPES: Record<string, string> = { '.woff2': 'font/woff2', '.svg': 'image/svg+xml', '.png': 'image/png' };

/**
 * Writes talk-kit.json beside the built page: the same app as one script and one style sheet with its fonts, which
 * "Export talk" puts into an HTML file. It joins the finished chunks, so nothing is compiled twice.
 */
export function talkKit(): Plugin {
  return {
    name: 'talk-kit',
    apply: 'build',
    async writeBundle({ dir = '' }, bundle) {
      const files = Object.values(bundle);
      const entry = files.find((file) => file.type === 'chunk' && file.isEntry)?.fileName ?? '';
      const names = files.map(({ fileName }) => fileName);
      const page = readFileSync(join(dir, 'index.html'), 'utf8');
      const dataUrl = (name: string): string =>
        `data:${TYPES[extname(name)]};base64,${readFileSync(join(dir, name), 'base64')}`;
      const sheets = names.filter((name) => name.endsWith('.css'));
      // The page's own sheet goes first, as it does on the site.
      const style = [...sheets.filter((name) => page.includes(name)), ...sheets.filter((name) => !page.includes(name))]
        .map((name) =>
          readFileSync(join(dir, name), 'utf8').replace(
            /url\((\.\/[^)]+)\)/g,
            (_, path: string) => `url(${dataUrl(posix.join(posix.dirname(name), path))})`,
          ),
        )
        .join('\n');
      const icon = dataUrl(/rel="icon" href="([^"]+)"/.exec(page)?.[1] ?? '');
      const script = await joined(join(dir, entry));
      writeFileSync(join(dir, 'talk-kit.json'), JSON.stringify({ version: 1, script, style, icon }));
    },
  };
}

async function joined(entry: string): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    plugins: [
      {
        // Vite adds this helper once more, and only minifying has renamed the first.
        name: 'helper-renamed',
        transform: (code, id) =>
          id.includes('preload-helper') ? code : code.replaceAll('__vitePreload', 'preloadHelper'),
      },
      {
        // Vite lists the files to fetch before each lazy chunk. Here they are all present already.
        name: 'nothing-to-preload',
        transform: (code) => code.replace(/__vite__mapDeps\(\[[\d,]*\]\)/g, '[]'),
      },
    ],
    build: {
      write: false,
      target: 'es2022',
      modulePreload: false,
      reportCompressedSize: false,
      // The chunks are minified already.
      minify: false,
      rolldownOptions: {
        input: entry,
        treeshake: false,
        output: { codeSplitting: false, minify: { compress: false, mangle: false } },
      },
    },
  });
  const [only, ...more] = 'output' in result ? result.output : [];
  if (only?.type !== 'chunk' || more.length > 0) throw new Error('the app could not be joined into one script.');
  return only.code;
}
