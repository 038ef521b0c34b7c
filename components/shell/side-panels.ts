// Loaded after the map's first pixel. Until then these elements are empty.
import '../point/point-panel.ts';
import '../present/present-bar.ts';
import '../present/scene-strip.ts';
import '../settings/settings-panel.ts';
