/** A result as the app shows it: "Petrel (NO, cod), Gannet (PT, cork)". */
export function describeData(data: unknown): string {
  if (typeof data !== 'object' || data === null) return String(data);
  const { name, ...fields } = data as Record<string, unknown>;
  const details = Object.entries(fields)
    .filter(([key]) => key !== '__typename' && key !== 'id')
    .map(([, value]) => describeData(value))
    .join(', ');
  if (typeof name !== 'string') return details;
  return details ? `${name} (${details})` : name;
}
