// A plant counts as a loss of quality what an inspection sends back or throws out. The model has only branches for that.
import type { PlantOutline, PolicyResult } from "@hedgeline/study";
import { meanOf } from "./measure.ts";

interface Way {
  readonly to: string;
  readonly share: number;
}
/** The ways on from each place. */
type Ways = ReadonlyMap<string, readonly Way[]>;
type Route = NonNullable<PlantOutline["products"]>[number]["route"];

const SCRAP = /scrap|reject|waste|defect/i;
/** A longer loop is not taken for rework. */
const MOST_HOPS = 200;
/** Passes over a route, of which each follows the jobs once more round its loops. */
const PASSES = 100;

/** The share of a place's output that takes a branch whose likeliest course ends in scrap, or back at that place. */
function rejectedAt(place: string, ways: Ways): number {
  const isRejected = ({ to }: Way): boolean => {
    let at = to;
    for (let hops = 0; hops < MOST_HOPS && at !== place; hops++) {
      const onward = ways.get(at);
      if (!onward?.length) return SCRAP.test(at);
      at = onward.reduce((main, way) => (way.share > main.share ? way : main)).to;
    }
    return at === place;
  };
  const all = ways.get(place) ?? [];
  const rejected = all.length > 1 ? all.filter(isRejected) : [];
  // Where every way comes round again, as for pallets, none is a loss.
  return rejected.length < all.length ? rejected.reduce((sum, { share }) => sum + share, 0) : 0;
}

/** How often one job comes to each step. */
function visitsOf(route: Route): Map<string, number> {
  const visits = new Map<string, number>();
  const coming = new Map([[route[0].name, 1]]);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const { name, next } of route) {
      const jobs = coming.get(name) ?? 0;
      coming.delete(name);
      visits.set(name, (visits.get(name) ?? 0) + jobs);
      for (const { to, share } of next) coming.set(to, (coming.get(to) ?? 0) + jobs * share);
    }
  }
  return visits;
}

function rejectsOnRoutes({ products = [] }: PlantOutline, policy: PolicyResult): [string, number][] {
  const stations = new Map<string, { all: number; rejected: number }>();
  if (!products.some(({ route }) => route.some(({ next }) => next.length > 1))) return [];
  for (const { name: product, route } of products) {
    const ways = new Map(route.map(({ name, next }) => [name, next]));
    const visits = visitsOf(route);
    const jobs = meanOf(policy, `${product}.throughput`) ?? 1;
    for (const { name, at } of route) {
      if (at === undefined) continue;
      const { all, rejected } = stations.get(at) ?? { all: 0, rejected: 0 };
      const served = jobs * (visits.get(name) ?? 0);
      stations.set(at, { all: all + served, rejected: rejected + served * rejectedAt(name, ways) });
    }
  }
  return [...stations].map(([name, { all, rejected }]) => [name, rejected / all || 0]);
}

/** By machine, the expected share of its output that a branch sends to rework or to scrap. */
export function rejectsOf(plant: PlantOutline, policy: PolicyResult): Map<string, number> {
  const ways = new Map<string, readonly Way[]>();
  for (const { name, from, to, outputs = [] } of plant.machines) {
    ways.set(name, to === undefined ? outputs : [{ to, share: 1 }]);
    for (const buffer of from) if (!ways.has(buffer)) ways.set(buffer, [{ to: name, share: 1 }]);
  }
  // How much each of several operations made is not known.
  const single = plant.machines.filter(({ operations = [] }) => operations.length < 2);
  return new Map([
    ...single.map(({ name }) => [name, rejectedAt(name, ways)] as const),
    ...rejectsOnRoutes(plant, policy),
  ]);
}
