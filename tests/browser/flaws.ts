import { createRequire } from 'node:module';
import type axe from 'axe-core';
import type { Page } from 'playwright-core';
import type { App } from './app.ts';

/** Runs in the page: what spills sideways, is cut off, or lies on another control. */
function layoutFlaws(): string[] {
  const scope = [...document.querySelectorAll('dialog:modal')].at(-1) ?? document.body;
  const flaws: string[] = [];
  const named = (element: Element): string =>
    `${element.localName}.${element.classList} “${(element.ariaLabel ?? element.textContent).replace(/\s+/g, ' ').trim().slice(0, 40)}”`;
  const lineage = (element: Element | null): Element[] =>
    !element ? [] : element === scope ? [element] : [element, ...lineage(element.parentElement)];
  // Text for screen readers alone is clipped on purpose.
  const isShown = (element: Element): boolean =>
    element.checkVisibility({ visibilityProperty: true, opacityProperty: true }) &&
    lineage(element).every((each) => getComputedStyle(each).clipPath !== 'inset(50%)');
  const all = [...scope.querySelectorAll('*')].filter((element) => !element.closest('math, svg') && isShown(element));

  for (const box of [
    document.documentElement,
    ...all.filter((each) => each.matches('settings-panel, point-panel')),
    scope,
  ])
    if (box.scrollWidth > box.clientWidth + 1) flaws.push(`spills sideways: ${box.localName}`);

  const range = document.createRange();
  for (const element of [...all, ...[...scope.querySelectorAll('svg text')].filter(isShown)]) {
    for (const node of element.childNodes) {
      if (!(node instanceof Text) || !node.data.trim() || element.matches('option, textarea')) continue;
      range.selectNode(node);
      const text = range.getBoundingClientRect();
      const inset = text.height > 0 ? parseFloat(getComputedStyle(element).fontSize) / 3 : 0;
      let [across, down] = [true, true];
      for (const holder of lineage(element)) {
        const { overflowX, overflowY, webkitLineClamp } = getComputedStyle(holder);
        // An excerpt, as under a scene's thumbnail, is cut on purpose.
        if (webkitLineClamp !== 'none') break;
        // What can be scrolled to is not lost.
        across &&= !/auto|scroll/.test(overflowX);
        down &&= !/auto|scroll/.test(overflowY);
        const [box, isButton] = [holder.getBoundingClientRect(), holder.matches('button')];
        const cutAcross = across && (isButton || overflowX !== 'visible' || holder === scope);
        const cutDown = down && (isButton || overflowY !== 'visible');
        if (
          (cutAcross && (text.left < box.left - 1 || text.right > box.right + 1)) ||
          (cutDown && (text.top + inset < box.top || text.bottom - inset > box.bottom))
        )
          flaws.push(`clipped: ${named(element)}`);
      }
    }
  }

  const pen = document.createElement('canvas').getContext('2d')!;
  for (const box of all) {
    if (!(box instanceof HTMLSelectElement || (box instanceof HTMLInputElement && box.type === 'text'))) continue;
    const { fontWeight, fontSize, fontFamily, letterSpacing, whiteSpace, paddingLeft, paddingRight } =
      getComputedStyle(box);
    pen.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    pen.letterSpacing = letterSpacing === 'normal' ? '0px' : letterSpacing;
    const shown = box instanceof HTMLSelectElement ? (box.selectedOptions[0]?.text ?? '') : box.placeholder;
    const lines = whiteSpace === 'normal' ? Math.floor(box.clientHeight / (1.1 * parseFloat(fontSize))) : 1;
    const room = lines * (box.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight));
    if (pen.measureText(shown).width > room + 2) flaws.push(`clipped: ${box.localName} “${shown}”`);
  }

  const inSight = (element: Element): DOMRect =>
    lineage(element.parentElement)
      .filter((holder) => getComputedStyle(holder).overflow !== 'visible')
      .reduce((seen, holder) => common(seen, holder.getBoundingClientRect()), element.getBoundingClientRect());
  const common = (a: DOMRect, b: DOMRect): DOMRect => {
    const [x, y] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
    return new DOMRect(
      x,
      y,
      Math.max(0, Math.min(a.right, b.right) - x),
      Math.max(0, Math.min(a.bottom, b.bottom) - y),
    );
  };
  // Whatever is pinned in place is meant to cover what scrolls under it.
  const layerOf = (element: Element): Element | undefined =>
    lineage(element).find((each) => /sticky|fixed/.test(getComputedStyle(each).position));
  const controls = all
    .filter((element) => element.matches('button, select, input, textarea, summary, h1, h2, h3, .meter, .in-use'))
    .map((element) => ({ element, box: inSight(element), layer: layerOf(element) }));
  for (const [k, a] of controls.entries()) {
    for (const b of controls.slice(k + 1)) {
      const { width, height } = common(a.box, b.box);
      if (width > 2 && height > 2 && a.layer === b.layer && !a.element.contains(b.element))
        flaws.push(`overlap: ${named(a.element)} and ${named(b.element)}`);
    }
  }
  return [...new Set(flaws)];
}

export async function flawsOfLayout(app: App): Promise<string[]> {
  await app.drawn();
  return app.page.evaluate(layoutFlaws);
}

/** The serious and critical findings of axe-core, by all its rules or by these. */
export async function violations(page: Page, rules?: string[]): Promise<string[]> {
  if (await page.evaluate(() => !('axe' in window)))
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  return page.evaluate(async (runOnly) => {
    const options: axe.RunOptions = { resultTypes: ['violations'], ...(runOnly && { runOnly }) };
    const found = await (window as unknown as { axe: typeof axe }).axe.run(document, options);
    return found.violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
  }, rules);
}

/** Names of the model, of keys and of things. */
const LATIN =
  /^(Ringmap|Web\w+|[CG]PU|SIMD|[Ff]loat|English|Ctrl|Shift|Escape|noise|alpha|gamma|prey|predator|mean|Esc|Tab|SVG|PNG|CSV|NPZ|NumPy|HTML|ringmap|ring|ode|alpa|lambda)$/;

/** In what is shown, read aloud or given as a tooltip, apart from users' texts and references. */
export async function englishWords(app: App): Promise<string[]> {
  await app.drawn();
  const words = await app.page
    .locator('body')
    .evaluate((body) =>
      [...body.querySelectorAll('*')]
        .filter((element) => !element.closest('noscript, script, .sources, math, .typed, .cm-editor, .gallery'))
        .flatMap((element) => [
          ...[...element.childNodes].map((node) => (node instanceof Text ? node.data : '')),
          ...['aria-label', 'title'].map((name) => element.getAttribute(name) ?? ''),
        ]),
    );
  return [...new Set(words.join(' ').match(/[A-Za-z]{3,}/g))].filter((word) => !LATIN.test(word));
}
