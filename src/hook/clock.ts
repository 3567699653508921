// Taken now, because an app or its tests may replace the clock later.
const origin = performance.timeOrigin;
const elapsed = performance.now.bind(performance);

/** Milliseconds since 1970, to two decimals so that they stay short as text. */
export function now(): number {
  return Math.round((origin + elapsed()) * 100) / 100;
}
