import type { PlantOutline, PolicyResult } from "@hedgeline/study";
import type { Column } from "../text/column.ts";
import { figure, figures, percent } from "../text/numbers.ts";
import { plain } from "../text/words.ts";
import { cellOf } from "./columns.ts";
import { estimateOf, meanOf } from "./measure.ts";

/** A row of a table, and what the names of its metrics begin with. */
export interface Subject {
  readonly label: string;
  readonly prefix: string;
}

type Field = readonly [heading: string, metric: string, style?: "share" | "interval"];

function subjects(parts: readonly { name: string }[] = []): Subject[] {
  return parts.map(({ name }) => ({ label: name, prefix: `${name}.` }));
}

/** A row for each subject, and a column for each field that any of them has. No columns if none has any. */
function metricColumns(
  policy: PolicyResult,
  heading: string,
  rows: readonly Subject[],
  fields: readonly Field[],
): Column[] {
  const columns = fields.flatMap(([title, metric, style]): Column[] => {
    const values = rows.map(({ prefix }) => estimateOf(policy, prefix + metric));
    const means = values.map((value) => value?.mean);
    if (!means.some(Number.isFinite)) return [];
    const cells =
      style === "interval" ? values.map(cellOf) : style ? means.map((mean) => percent(mean)) : figures(means);
    return [{ heading: title, cells }];
  });
  return columns.length > 0
    ? [{ heading, cells: rows.map(({ label }) => plain(label, 40)), words: true }, ...columns]
    : [];
}

/** The whole plant, each product and each exit, as far as the policy has a lead time for them. */
export function flowSubjects({ products, exits }: PlantOutline, policy: PolicyResult): Subject[] {
  const ways = [
    ...subjects(products),
    ...subjects(exits).map((exit) => ({ ...exit, label: `exit ${exit.label}` })),
  ];
  const known = (metric: string, { prefix }: Subject): boolean =>
    Number.isFinite(meanOf(policy, prefix + metric));
  // A lone product or exit would repeat the plant's row.
  return [{ label: "all", prefix: "" }, ...(ways.length > 1 ? ways : [])].filter(
    (subject) => known("leadTime", subject) || (ways.length > 1 && known("throughput", subject)),
  );
}

/** Lead times, their spread and what leaves, by product and exit. */
export function leadTimeColumns(plant: PlantOutline, policy: PolicyResult): Column[] {
  const held: Field[] = meanOf(policy, "unreleased") ? [["Unreleased", "unreleased"]] : [];
  return metricColumns(policy, "Units", flowSubjects(plant, policy), [
    ["Lead time", "leadTime", "interval"],
    ["Median", "leadTimeMedian"],
    ["95th percentile", "leadTime95"],
    ["On time", "onTime", "share"],
    ["Tardiness", "tardiness"],
    ["Throughput", "throughput"],
    ["In progress", "wip"],
    ...held,
  ]);
}

/** A table for each kind of part whose figures stand nowhere else. */
export function partTables(
  { machines, crews, suppliers, sources }: PlantOutline,
  policy: PolicyResult,
): Column[][] {
  const hasAny = ({ prefix }: Subject): boolean =>
    ["queue", "setups", "overtime"].some((metric) => meanOf(policy, prefix + metric) !== undefined);
  return [
    metricColumns(policy, "Machine", subjects(machines).filter(hasAny), [
      ["Jobs waiting", "queue"],
      ["Set-ups", "setups"],
      ["Overtime", "overtime", "share"],
    ]),
    metricColumns(policy, "Crew", subjects(crews), [
      ["Utilisation", "utilisation", "share"],
      ["Calls waiting", "queue"],
      ["People on overtime", "overtime"],
    ]),
    metricColumns(policy, "Supplier", subjects(suppliers), [
      ["Orders", "orders"],
      ["Units ordered", "ordered"],
      ["Mean on order", "onOrder"],
    ]),
    metricColumns(policy, "Source", subjects(sources), [
      ["Arrived", "arrived"],
      ["Lost", "lost"],
    ]),
  ].filter((columns) => columns.length > 0);
}

/** Each product's steps in order, with the chances of its branches. */
export function routeColumns({ products = [] }: PlantOutline): Column[] {
  const routes = products.map(({ route }) => {
    const steps = route.map(({ name, at, next }, i) => {
      const isStraight = next.length === 1 && next[0].to === route[i + 1]?.name;
      const ways = next.map(({ to, share }) =>
        share < 1 ? `${figure(100 * share, 3)}% to ${to}` : `to ${to}`,
      );
      const place =
        at === undefined ? " (a wait)" : name === at || name.startsWith(`${at}#`) ? "" : ` at ${at}`;
      const isLast = next.length === 0 && i === route.length - 1;
      return `${i + 1}\u00a0${name}${place}${isStraight || isLast ? "" : ` (${ways.join(", ") || "then leaves"})`}`;
    });
    return plain(steps.join(" → "), 400);
  });
  return products.length === 0
    ? []
    : [
        { heading: "Product", cells: products.map(({ name }) => plain(name, 40)), words: true },
        { heading: "Route", cells: routes, words: true },
      ];
}
