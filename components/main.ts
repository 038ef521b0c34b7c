import './styles/fonts.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/shell.css';
import './styles/settings.css';
import './styles/axes.css';
import './styles/map.css';
import './styles/overlay.css';
import './styles/tools.css';
import './styles/point.css';
import './styles/plots.css';
import './styles/scenes.css';
import './styles/present.css';
import { BUILT_IN_MODELS } from '../src/models/index.ts';
import { startEarly } from '../src/sweep/browser-platform.ts';
import { beginLanguage } from './state/language.ts';

// A link's model is compiled while the rest of the page loads.
const linked = BUILT_IN_MODELS.get(new URLSearchParams(location.hash.slice(1)).get('model') ?? '');
if (linked) startEarly(linked);

// A font that arrives after the first drawing has the whole page laid out again.
for (const font of ['Inter Latin', 'Inter Greek', 'Ringmap Math'])
  document.fonts.load(`1em '${font}'`, 'aλ').catch(() => undefined);

// Nothing is drawn before the language is at hand.
void Promise.all([import('./shell/ringmap-app.ts'), beginLanguage()]).then(([{ RingmapApp }]) =>
  customElements.define('ringmap-app', RingmapApp),
);
