/** The members in sets that are joined, however indirectly, by the links that they share. Their order is kept. */
export function linkedSets<Member>(
  members: readonly Member[],
  linksOf: (member: Member) => Iterable<unknown>,
): Member[][] {
  const leaders = new Map<unknown, unknown>();
  const leaderOf = (node: unknown): unknown => {
    let leader = node;
    while (leaders.has(leader)) leader = leaders.get(leader);
    // The whole way is cut short, or a line would take the square of its length.
    for (let follower = node; follower !== leader; ) {
      const next = leaders.get(follower);
      leaders.set(follower, leader);
      follower = next;
    }
    return leader;
  };
  for (const member of members) {
    for (const link of linksOf(member)) {
      if (leaderOf(link) !== leaderOf(member)) leaders.set(leaderOf(member), leaderOf(link));
    }
  }
  const sets = new Map<unknown, Member[]>();
  for (const member of members) {
    const leader = leaderOf(member);
    sets.get(leader)?.push(member) ?? sets.set(leader, [member]);
  }
  return [...sets.values()];
}
