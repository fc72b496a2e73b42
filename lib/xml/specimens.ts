const specimens = new Map<string, unknown>();

/**
 * V8 forgets the layout of a class once a full collection finds no instance of it, and with it all optimized code that
 * used it. The objects that do a load or a save live only as long as that, so the next one would start cold, up to five
 * times as slow. Keeping those of one tiny run, which `create` makes, prevents that and holds no user's data.
 */
export function keepSpecimen(kind: string, create: () => unknown): void {
  if (specimens.has(kind)) return;
  // The tiny run comes by here too.
  specimens.set(kind, null);
  specimens.set(kind, create());
}
