import type { Plugin } from 'vite';

/** What uPlot sets up as it loads, and the same put off until it is used. Our plots use neither. */
const PUT_OFF = [
  ["const numFormatter = new Intl.NumberFormat(domEnv ? nav.language : 'en-US');", ''],
  ['numFormatter.format(val)', 'val.toLocaleString()'],
  ['const localTz = new Intl.DateTimeFormat().resolvedOptions().timeZone;', ''],
  ['tz == localTz', 'tz == new Intl.DateTimeFormat().resolvedOptions().timeZone'],
] as const;

/** A page's first use of Intl takes some 25 ms, which would be one long task in the midst of the first painting. */
export function uplotWithoutIntl(): Plugin {
  return {
    name: 'uplot-without-intl',
    apply: 'build',
    transform(source, id) {
      if (!id.endsWith('/uPlot.esm.js')) return null;
      return PUT_OFF.reduce((code, [eager, lazy]) => {
        if (!code.includes(eager)) this.error(`uPlot no longer has "${eager}". Bring PUT_OFF up to date.`);
        return code.replace(eager, lazy);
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
      const chunk = Object.values(bundle).find(
        (file) => file.type === 'chunk' && file.moduleIds.some((id) => id.endsWith(module)),
      );
      if (chunk?.type !== 'chunk') throw new Error(`no chunk holds ${module}.`);
      return [chunk.fileName, ...chunk.imports]
        .filter((name) => name !== entry?.fileName)
        .map((name) => ({
          tag: 'link',
          attrs: { rel: 'modulepreload', crossorigin: true, href: `./${name}` },
          injectTo: 'head',
        }));
    },
  };
}
