const STAND_IN =
  /\[(?:Cut|Circular|Unreadable|Getter|Too deep|Custom JSON|Binary data|BigInt -?\d+|(?:File .{0,300}|Blob), \d+ bytes|FileList|FormData|Map|Set)\]"/;

/** Whether JSON text holds one of the notes that stand for what could not be recorded. */
export function hasStandIn(text: string): boolean {
  return STAND_IN.test(text);
}
