import { ControlVariates, meanAndError, type Samples, type Series } from "@hedgeline/optimizers";
import type { Objective } from "@hedgeline/sim-core";
import { columnOf, isHidden, joined, namesAfter, PREFIX, rowsIn, withColumns } from "./columns.ts";
import { isCost, isTotal, openingsOf, READ_REPLICATIONS, readingName, SLICES } from "./readings.ts";
import { skewnessOfMean } from "./slices.ts";

/** Control variates are dropped unless they divide the standard error by this much. */
const WORTHWHILE = 1.1;

const errorOf = ({ whole }: Series): number => meanAndError(whole.length, (r) => whole[r]).error;

/** Columns of one family are sharpened alike, so that parts still add up to their whole. */
function familyOf(column: string): string {
  if (isCost(column)) return "cost";
  const measure = column.slice(column.lastIndexOf(".") + 1);
  return ["stock", "backlog", "wip", "queue"].includes(measure) ? "level" : measure;
}

/** True if the mean of `sharp` lies where no mean of such values as `plain` could. */
function isImpossible(plain: Series, sharp: Series): boolean {
  const { mean } = meanAndError(sharp.whole.length, (r) => sharp.whole[r]);
  if (mean < 0) return plain.whole.every((value) => value >= 0);
  return mean > 1 && plain.whole.every((value) => value >= 0 && value <= 1);
}

/**
 * The factor by which a sharpened error understates the true one. Where a few bad spells make much of the noise, a
 * sample that lacks the worst has too small a coefficient and too small a residue together. So a share of the variance
 * removed is put back: twice the squared skewness of the mean, which restores Student's coverage and falls as 1/n.
 */
function cautionFor(plain: Series, gain: number): number {
  return Math.sqrt(1 + 2 * skewnessOfMean(plain) ** 2 * Math.max(0, Math.min(gain, 1e6) ** 2 - 1));
}

function stretched(series: Series, factor: number): Series {
  const { mean } = meanAndError(series.whole.length, (r) => series.whole[r]);
  const whole = series.whole.map((value) => mean + factor * (value - mean));
  return {
    ...series,
    whole,
    opening: series.opening.map((part, r) => part + (whole[r] - series.whole[r]) / SLICES),
  };
}

const hiddenIn = ({ columns }: Samples): Map<string, number> =>
  new Map(columns.flatMap((name, position) => (isHidden(name) ? [[name, position]] : [])));

/** Successive replications of one candidate. */
export class Runs {
  readonly count: number;
  private readonly objective: Objective;
  /** The first replications, with their readings. */
  private readonly head: Samples;
  /** All of them, without. */
  private readonly table: Samples;
  private readonly hidden: ReadonlyMap<string, number>;
  private readonly readings: ReadonlyMap<string, number>;
  private readonly sharpened = new Map<string, ReadonlyMap<string, Series>>();
  private variates?: ControlVariates;

  constructor(objective: Objective, head: Samples, table?: Samples) {
    this.objective = objective;
    this.head = head;
    const openings = new Set(
      openingsOf(
        namesAfter(PREFIX.control, head).map((k) => PREFIX.control + k),
        objective,
      ).map((name) => readingName(name, 0)),
    );
    const isLasting = (name: string): boolean => !name.startsWith(PREFIX.reading) || openings.has(name);
    this.table = table ?? withColumns(head, head.columns.filter(isLasting));
    this.count = rowsIn(this.table);
    this.hidden = hiddenIn(this.table);
    this.readings = hiddenIn(head);
  }

  /** These replications and the next ones. */
  plus(next: Samples): Runs {
    if (this.count < READ_REPLICATIONS) return new Runs(this.objective, joined([this.head, next]));
    return new Runs(this.objective, this.head, joined([this.table, next]));
  }

  /** The names of the cost and the metrics. */
  get metrics(): string[] {
    return this.table.columns.filter((name) => !isHidden(name));
  }

  /** The own metrics that count as 0 in a replication that lacks them. */
  get tallies(): string[] {
    return namesAfter(PREFIX.tally, this.table);
  }

  /** The key of each warning, with the first replication that gave it. */
  get warnings(): Map<string, number> {
    const keys = namesAfter(PREFIX.warning, this.table);
    return new Map(keys.map((key) => [key, this.column(PREFIX.warning + key).indexOf(1)]));
  }

  /** NaN where a replication does not have it. */
  column(name: string): Float64Array {
    const values = columnOf(this.table, this.hidden.get(name) ?? this.table.columns.indexOf(name));
    return this.hidden.has(PREFIX.tally + name) ? values.map((value) => value || 0) : values;
  }

  /** The raw values of the cost and the metrics: those of `order` first, and the policy's own last. */
  samples(order: readonly string[]): Samples {
    const rest = new Set(this.metrics);
    const columns = [...order.filter((name) => rest.delete(name)), ...rest];
    const samples = withColumns(this.table, columns);
    for (const name of this.tallies) {
      const position = columns.indexOf(name);
      for (let at = position; at >= 0 && at < samples.values.length; at += columns.length)
        samples.values[at] ||= 0;
    }
    return samples;
  }

  /** Whether a column was read during the runs. */
  isRead(name: string): boolean {
    return this.readings.has(readingName(name, 0));
  }

  /** A column with its parts by slice of time. Where there is no reading, the parts are taken to be equal. */
  series(name: string): Series {
    const whole = this.column(name);
    const isSum = name.startsWith(PREFIX.control) || isTotal(name, this.objective);
    const isTally = this.hidden.has(PREFIX.tally + name);
    const upTo = (slice: number, samples: Samples, positions: ReadonlyMap<string, number>): Float64Array => {
      const share = (slice + 1) / SLICES;
      const position = positions.get(readingName(name, slice)) ?? -1;
      return columnOf(samples, position).map((reading, r) => {
        if (Number.isNaN(reading)) return isTally && position >= 0 ? 0 : share * whole[r];
        return isSum ? reading : share * reading;
      });
    };
    const parts = new Float64Array(rowsIn(this.head) * SLICES);
    let before: Float64Array | undefined;
    for (let slice = 0; slice < SLICES; slice++) {
      const soFar = upTo(slice, this.head, this.readings);
      for (let r = 0; r < soFar.length; r++) parts[r * SLICES + slice] = soFar[r] - (before?.[r] ?? 0);
      before = soFar;
    }
    return { whole, parts, opening: upTo(0, this.table, this.hidden) };
  }

  /** The same with less noise, where control variates help. */
  sharp(name: string): Series | undefined {
    if (!this.isRead(name)) return undefined;
    const family = familyOf(name);
    const members = this.sharpened.get(family) ?? this.sharpen(family);
    this.sharpened.set(family, members);
    return members.get(name);
  }

  private sharpen(family: string): Map<string, Series> {
    const controls = namesAfter(PREFIX.control, this.table);
    if (controls.length === 0 || this.count < ControlVariates.leastReplications) return new Map();
    const members = this.metrics
      .filter((name) => familyOf(name) === family && this.isRead(name))
      .map((name) => ({ name, plain: this.series(name) }))
      .filter(({ plain }) => errorOf(plain) > 1e-12 * Math.abs(plain.whole[0]));
    const leader = members.filter(({ name }) => name === (this.objective.goal?.metric ?? "cost"));
    const guides = leader.length > 0 ? leader : members;
    if (guides.length === 0) return new Map();

    this.variates ??= new ControlVariates(
      controls.map((k) => this.series(PREFIX.control + k)),
      SLICES,
    );
    const plainOf = (list: typeof members): Series[] => list.map(({ plain }) => plain);
    const sharp = this.variates.sharpen(plainOf(members), plainOf(guides));
    // Every member is stretched alike, so that they still add up.
    const ratios = guides.map((guide) => errorOf(guide.plain) / errorOf(sharp[members.indexOf(guide)]));
    const stretch = Math.max(...guides.map(({ plain }, g) => cautionFor(plain, ratios[g])));
    const gain = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length) / stretch;
    if (!(gain >= WORTHWHILE) || members.some(({ plain }, k) => isImpossible(plain, sharp[k])))
      return new Map();
    return new Map(members.map(({ name }, k) => [name, stretched(sharp[k], stretch)]));
  }
}
