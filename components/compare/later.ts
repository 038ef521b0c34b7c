// The part of comparing that is not in the first load.
import '../styles/compare.css';
import './compare-bar.ts';
import './map-agreement.ts';
import './point-comparison.ts';
import './swipe-divider.ts';

export { differencePicture } from './difference.ts';
