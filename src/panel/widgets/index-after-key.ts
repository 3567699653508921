const arrows = {
  horizontal: ['ArrowLeft', 'ArrowRight'],
  vertical: ['ArrowUp', 'ArrowDown'],
} as const;

/** Where an arrow key, Home or End leads in a ring of `count` items; undefined for other keys. */
export function indexAfterKey(
  key: string,
  index: number,
  count: number,
  orientation: keyof typeof arrows,
): number | undefined {
  const [back, forward] = arrows[orientation];
  const targets: Record<string, number> = {
    [back]: (Math.max(index, 0) + count - 1) % count,
    [forward]: (index + 1) % count,
    Home: 0,
    End: count - 1,
  };
  return count > 0 ? targets[key] : undefined;
}
