/** A promise that someone else resolves. */
export function signal<T = void>(): { readonly given: Promise<T>; readonly give: (value: T) => void } {
  let give!: (value: T) => void;
  return { given: new Promise((resolve) => (give = resolve)), give };
}
