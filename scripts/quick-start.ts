import type { Plugin, Rolldown } from 'vite';

/** By the end of a file's path: text to find, and what to put in its place. */
const TRIMMED: Record<string, readonly (readonly [string | RegExp, string])[]> = {
  '/uPlot.esm.js': [
    // A page's first use of Intl takes some 25 ms, which would be one long task in the midst of the first painting.
    ["const numFormatter = new Intl.NumberFormat(domEnv ? nav.language : 'en-US');", ''],
    ['numFormatter.format(val)', 'val.toLocaleString()'],
    ['const localTz = new Intl.DateTimeFormat().resolvedOptions().timeZone;', ''],
    ['tz == localTz', 'tz == new Intl.DateTimeFormat().resolvedOptions().timeZone'],
    ['(paths.stepped = stepped);', ''],
    ['(paths.bars    = bars);', ''],
    ['(paths.spline  = monotoneCubic);', ''],
  ],
  // Each of some 50 colour schemes is built by a call, which would keep it in.
  '/d3-scale-chromatic.mjs': [
    [/^(var \S+) = ((?:colors|ramp|new Array|interpolate)[^;]*);/gm, '$1 = /* @__PURE__ */ (() => $2)();'],
  ],
  '/temml.mjs': [['  renderMathInElement,', '']],
};

/** Leaves out parts of libraries that the page does not use, and that tree shaking cannot reach. */
export function trimmedLibraries(): Plugin {
  return {
    name: 'trimmed-libraries',
    apply: 'build',
    transform(source, id) {
      const [, trims] = Object.entries(TRIMMED).find(([file]) => id.endsWith(file)) ?? [];
      return trims?.reduce((code, [whole, lean]) => {
        const trimmed = code.replace(whole, lean);
        if (trimmed === code) this.error(`${id} no longer has "${whole}". Bring TRIMMED up to date.`);
        return trimmed;
      }, source);
    },
  };
}

/** Has the browser fetch and parse a module that the entry will import, while the entry runs. */
export function preloaded(module: string): Plugin {
  return {
    name: 'preloaded',
    apply: 'build',
    transformIndexHtml(_, { bundle = {}, chunk: entry }) {
      return filesOf(module, bundle)
        .filter((name) => name !== entry?.fileName)
        .map((name) => ({
          tag: 'link',
          attrs: { rel: 'modulepreload', crossorigin: true, href: `./${name}` },
          injectTo: 'head',
        }));
    },
  };
}

/** Characters. A smaller chunk compiles in no time. */
const LEAST_HINTED = 4000;

/**
 * Has Chromium compile every later chunk as it arrives, on another thread. Otherwise each function is compiled at its
 * first call, which doubles the task that first draws a panel. The first `module` is left alone, as it must run soon.
 */
export function compiledAhead(module: string): Plugin {
  return {
    name: 'compiled-ahead',
    apply: 'build',
    // The hint counts only at the very top, where Vite too puts a line.
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        const first = filesOf(module, bundle);
        for (const file of Object.values(bundle)) {
          if (file.type !== 'chunk' || file.isEntry || first.includes(file.fileName)) continue;
          if (file.code.length > LEAST_HINTED) file.code = `//# allFunctionsCalledOnLoad\n${file.code}`;
        }
      },
    },
  };
}

/** The chunk that holds a module, and those that it imports. */
function filesOf(module: string, bundle: Rolldown.OutputBundle): string[] {
  const chunk = Object.values(bundle).find(
    (file) => file.type === 'chunk' && file.moduleIds.some((id) => id.endsWith(module)),
  );
  if (chunk?.type !== 'chunk') throw new Error(`no chunk holds ${module}.`);
  return [chunk.fileName, ...chunk.imports];
}
