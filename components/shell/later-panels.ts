// Loaded after the settings. Until then these elements are empty.
import '../point/point-panel.ts';
import '../present/present-bar.ts';
import '../present/scene-strip.ts';
