export type Group<Member> = [Member, ...Member[]];

/** Groups in the order of their first members. */
export function groupBy<Member>(
  members: Iterable<Member>,
  keyOf: (member: Member) => string,
): Group<Member>[] {
  const groups = new Map<string, Group<Member>>();
  for (const member of members) {
    const key = keyOf(member);
    const group = groups.get(key);
    if (group) group.push(member);
    else groups.set(key, [member]);
  }
  return [...groups.values()];
}
