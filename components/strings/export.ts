/** The words of the export dialog. They are apart from the rest so that they load with it. */
export const exportText = {
  title: 'Export the map',
  variant: 'Variant',
  palette: 'Palette',
  palettes: { colour: 'Colour', grey: 'Greyscale' },
  preview: 'Preview of the figure',
  kinds: {
    svg: ['SVG', 'The figure, with its settings inside'],
    png: ['PNG', 'The same figure at 600 dots an inch'],
    csv: ['CSV', 'A row a pixel, zipped with its settings'],
    npz: ['NPZ', 'Arrays for NumPy, with the settings'],
  },
  copy: ['Copy methods', 'A paragraph on how the map was made'],
  methods: 'Methods',
  working: 'Writing…',
  saved: (name: string) => `Saved ${name}`,
  copied: 'Copied.',
  copyByHand: 'The browser refused to copy. Select the paragraph and copy it yourself.',
  noCanvas: 'The browser could not draw a picture this large. Export SVG instead.',
  unfinished: 'The map is not finished. Pixels that are only filled in are marked in every file.',
  brushed: 'Finer pixels and spreads from the brushes are not exported.',
  tracing: 'The tracing of bifurcation curves is not finished.',
} as const;
