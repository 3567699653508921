/** Gives a link or transform the label that Querytrail shows, which survives minification. */
export function named<Step extends object>(displayName: string, step: Step): Step {
  return Object.assign(step, { displayName });
}
