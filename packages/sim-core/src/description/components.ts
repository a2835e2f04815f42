/**
 * The strongly connected components of a graph, by Tarjan's method with a stack of its own, as a line may be longer
 * than the call stack is deep. Each comes after all that it has `edges` to, with its nodes in the order found.
 */
export function components<Node>(nodes: Iterable<Node>, edges: (node: Node) => readonly Node[]): Node[][] {
  const found: Node[][] = [];
  const open: Node[] = [];
  /** A node's place in `open`, or Infinity once its component is found. */
  const places = new Map<Node, number>();
  const trail: { place: number; lowest: number; ahead: Iterator<Node> }[] = [];
  const enter = (node: Node): void => {
    const place = open.push(node) - 1;
    places.set(node, place);
    trail.push({ place, lowest: place, ahead: edges(node).values() });
  };
  for (const root of nodes) {
    if (!places.has(root)) enter(root);
    for (let top = trail.at(-1); top; top = trail.at(-1)) {
      const next = top.ahead.next();
      if (!next.done) {
        const place = places.get(next.value);
        if (place === undefined) enter(next.value);
        else top.lowest = Math.min(top.lowest, place);
        continue;
      }
      trail.pop();
      if (top.lowest < top.place) {
        const parent = trail[trail.length - 1];
        parent.lowest = Math.min(parent.lowest, top.lowest);
        continue;
      }
      const component = open.splice(top.place);
      for (const node of component) places.set(node, Infinity);
      found.push(component);
    }
  }
  return found;
}
