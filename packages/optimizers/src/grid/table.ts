import type { PlantControl } from "@hedgeline/sim-core";
import { cellOf } from "./axis.ts";
import type { Gear } from "./gears.ts";
import { gearCount, type LevelSlice, levelCount } from "./levels.ts";
import type { Optimum } from "./optimum.ts";
import type { Phase } from "./phases.ts";
import type { Scales } from "./scales.ts";
import { feederOf, type Stage, stagesOf } from "./shop.ts";
import { linesDiffer, type StopRegions, stopperAt } from "./stops.ts";

/** A set of gears, as a policy needs it. */
export interface GearTable {
  /** The rate of each gear, from rest up. */
  readonly rates: readonly number[];
  readonly pulses: readonly boolean[];
}

/** One mode of a machine, as its policy needs it. */
export interface ModeTable extends GearTable {
  readonly name: string;
  readonly harsh?: GearTable;
  /** How many hedging levels it has. They are numbered from 1. */
  readonly levels: number;
  readonly firstPhase: number;
  /** The mean sojourn, or 0 if the machine never fails. */
  readonly meanLife: number;
  /** The mean age in each of the mode's phases. */
  readonly ages: readonly number[];
  /** The ages at which the levels are looked up again, from 0. */
  readonly reviews: readonly number[];
  /** How often to look after the last review, if the mode can begin anew without notice; otherwise Infinity. */
  readonly recheck: number;
  /**
   * Under a policy that makes planned stops, the phase that holds from each review. A machine often builds stock
   * only to stop as soon as it has it, and a level between those of two phases would build it and not stop.
   */
  readonly reviewPhases?: readonly number[];
}

/** A machine and the buffer that it fills, as its policy needs them. */
export interface StageTable {
  readonly machine: string;
  readonly buffer: string;
  readonly modes: readonly ModeTable[];
  /** The position in `modes` of a planned stop, if any is planned. */
  readonly stopMode?: number;
  readonly phases: number;
  readonly gears: number;
  /** The grid's levels of the buffer. */
  readonly nodes: Float64Array;
  readonly floor: number;
  readonly capacity: number;
  /** A machine that pulses swings the level by `band`, of which `bandBelow` lies under the hedging level. */
  readonly band: number;
  readonly bandBelow: number;
  /** The lowest level at which a pulse starts. */
  readonly pulseFloor: number;
}

/** A grid's policy as plain data. */
export interface GridTable {
  /** Upstream first. */
  readonly stages: readonly StageTable[];
  /** False for one machine, and for two side by side. */
  readonly isTandem: boolean;
  /** In order of time, each with the steady demand that it was solved for, which is 0 for customers. */
  readonly slices: readonly (LevelSlice & { readonly demand: number })[];
}

/** Follows the time, and gives the slice of the table that applies. */
export function sliceWatcher(plant: PlantControl, { slices }: GridTable): () => GridTable["slices"][number] {
  let index = 0;
  return () => {
    while (index + 1 < slices.length && !plant.isBefore(slices[index + 1].start)) index++;
    return slices[index];
  };
}

const MOST_REVIEWS = 1500;

function reviewsOf(ages: readonly number[], perPhase: number): number[] {
  if (ages.length === 1) return [0];
  const count = Math.min(MOST_REVIEWS, perPhase * ages.length);
  const knots = [0, ...ages];
  return Array.from({ length: count + 1 }, (_, review) => {
    const position = (review * ages.length) / count;
    const knot = Math.min(ages.length - 1, Math.floor(position));
    return knots[knot] + (position - knot) * (knots[knot + 1] - knots[knot]);
  });
}

function gearTable(gears: readonly Gear[]): GearTable {
  return { rates: gears.map(({ rate }) => rate), pulses: gears.map(({ pulses }) => pulses) };
}

/** The phases of one mode, less those in which a lone machine would do just what it does in the phase kept before. */
function tellingPhases({ grid, slices }: Optimum, phases: readonly number[], scales: Scales): number[] {
  if (grid.shop.first) return [...phases];
  const gears = gearCount(grid.shop.last);
  const kept = [phases[0]];
  for (const phase of phases) {
    const before = kept[kept.length - 1];
    const tells = ({ last, stops }: LevelSlice): boolean => {
      const levelsIn = (one: number): Float32Array => last.subarray(one * gears, (one + 1) * gears);
      const regions = stops as StopRegions;
      return (
        differs(levelsIn(phase), levelsIn(before), 0.01 * scales.finestStock) ||
        linesDiffer(regions, phase, regions, before, scales.finestStock) ||
        stopperAt(regions, phase, last[phase * gears]) !== stopperAt(regions, before, last[before * gears])
      );
    };
    if (slices.some(tells)) kept.push(phase);
  }
  return kept;
}

/** True if a policy ever makes a planned stop. */
export function hasStops(slices: readonly LevelSlice[]): boolean {
  return slices.some(({ stops }) => stops?.levels.length);
}

function stageTable(optimum: Optimum, stage: Stage, scales: Scales, costRate: number): StageTable {
  const { grid } = optimum;
  const isLast = stage !== feederOf(grid.shop);
  const phases: readonly Phase[] = stage === grid.shop.last ? grid.lastPhases : grid.firstPhases;
  const { name, capacity, holdingCost, backlogCost } = stage.buffer;
  const owes = isLast && backlogCost !== undefined;
  const scale = isLast ? scales.stock : scales.wip;
  // Half a band of extra stock then adds at most 1% to the cost. A narrower band would be slower to simulate.
  const affordable = holdingCost > 0 ? (0.02 * costRate) / holdingCost : Infinity;
  const band = Math.min(
    Math.max(affordable, 0.004 * scale),
    0.1 * scale,
    capacity > 0 ? capacity / 30 : Infinity,
  );
  return {
    machine: stage.name,
    buffer: name,
    modes: stage.modes.map((stageMode, mode) => {
      const { name, gears, harsh, next, sojourn } = stageMode;
      const own = [...phases.keys()].filter((phase) => phases[phase].mode === mode);
      const ages = own.map((phase) => phases[phase].meanAge);
      const reviewPhases = hasStops(optimum.slices) ? tellingPhases(optimum, own, scales) : undefined;
      return {
        name,
        ...gearTable(gears),
        harsh: harsh && gearTable(harsh),
        levels: levelCount(stageMode),
        firstPhase: own[0],
        reviewPhases,
        meanLife: sojourn?.mean ?? 0,
        ages,
        reviews:
          reviewPhases?.map((phase) => phases[phase].startAge) ?? reviewsOf(ages, grid.shop.first ? 1 : 3),
        recheck: next[mode] > 0 && ages.length > 1 ? ages[ages.length - 1] - ages[ages.length - 2] : Infinity,
      };
    }),
    stopMode: stage.stopMode,
    phases: phases.length,
    gears: gearCount(stage),
    nodes: isLast ? grid.stock.nodes : grid.wip.nodes,
    floor: owes ? -Infinity : 0,
    pulseFloor: owes ? -Infinity : 0,
    capacity,
    band,
    bandBelow: band * (owes ? holdingCost / (holdingCost + backlogCost || 1) : 0.5),
  };
}

function differs(a: Float32Array, b: Float32Array, by: number): boolean {
  return a.some((level, i) => Math.abs(level - b[i]) > by);
}

function stopsDiffer(a: StopRegions | undefined, b: StopRegions | undefined, by: number): boolean {
  return !!a && !!b && a.starts.subarray(1).some((_, line) => linesDiffer(a, line, b, line, by));
}

/** The policy of an optimum. Slices that hardly differ from the one before are dropped. */
export function tableOf(optimum: Optimum, scales: Scales): GridTable {
  const { shop } = optimum.grid;
  const costRate = optimum.cost / (shop.objective.kind === "average" ? 1 : scales.duration);
  const starts = [...shop.demand.map(({ start }) => start), Infinity];
  const slices: GridTable["slices"][number][] = [];
  for (const slice of optimum.slices) {
    const demand = shop.customers ? 0 : shop.demand[cellOf(starts, slice.start)].rate;
    const kept = slices.at(-1);
    const isNew =
      kept?.demand !== demand ||
      differs(slice.first, kept.first, 0.003 * scales.wip) ||
      differs(slice.last, kept.last, 0.003 * scales.stock) ||
      stopsDiffer(slice.stops, kept.stops, scales.finestStock);
    if (isNew) slices.push({ ...slice, demand });
  }
  const table = {
    stages: stagesOf(shop).map((stage) => stageTable(optimum, stage, scales, costRate)),
    isTandem: feederOf(shop) !== undefined,
    slices,
  };
  if (shop.first) return table.isTandem ? { ...table, stages: withReserve(table.stages) } : table;
  if (hasStops(optimum.slices)) return table;
  const [stage] = table.stages;
  const tolerance = Math.min(0.08 * scales.stock, 2 * stage.band);
  const modes = stage.modes.map((mode) => ({ ...mode, reviews: tellingReviews(table, mode, tolerance) }));
  return { ...table, stages: [{ ...stage, modes }] };
}

/** Where sales can be lost, stock must cover the pauses in which the last machine lets work gather. */
function withReserve([first, last]: readonly StageTable[]): StageTable[] {
  if (last.floor < 0 || !last.modes.some(({ pulses }) => pulses.includes(true))) return [first, last];
  const band = Math.min(first.band, last.band);
  return [
    { ...first, band, bandBelow: band / 2 },
    { ...last, pulseFloor: band / 2 },
  ];
}

/** A lone machine's reviews, less those between which no level moves by more than `tolerance`. */
function tellingReviews(table: GridTable, mode: ModeTable, tolerance: number): readonly number[] {
  const { reviews, rates, ages, firstPhase } = mode;
  if (rates.length === 1) return [0];
  const along = new Position();
  const levels = reviews.map((age) => {
    const phases = [new Position().locate(ages, age, firstPhase)];
    const ofGears = (slice: LevelSlice): number[] =>
      Array.from({ length: mode.levels }, (_, i) => levelAt(table, slice, 0, i + 1, phases, along));
    return Float32Array.from(table.slices.flatMap(ofGears));
  });
  let kept = 0;
  return reviews.filter((_, i) => {
    const tells = i === 0 || i === reviews.length - 1 || differs(levels[i + 1], levels[kept], tolerance);
    if (tells) kept = i;
    return tells;
  });
}

/** A point between two neighbouring entries: `index`, and `share` of the way to the next. */
export class Position {
  index = 0;
  share = 0;

  /** Moves to `value` among `knots`, whose first is entry `offset`. Beyond the knots it stays at the nearest. */
  locate(knots: ArrayLike<number>, value: number, offset = 0): this {
    const cell = cellOf(knots, value);
    this.index = offset + cell;
    this.share =
      knots.length === 1
        ? 0
        : Math.min(1, Math.max(0, (value - knots[cell]) / (knots[cell + 1] - knots[cell])));
    return this;
  }
}

/**
 * The hedging level of a stage's gear, interpolated in the machines' `phases`, upstream first, and `along`
 * the other buffer.
 */
export function levelAt(
  { stages, isTandem }: GridTable,
  slice: LevelSlice,
  stage: number,
  gear: number,
  phases: readonly Position[],
  along: Position,
): number {
  const last = stages.length - 1;
  const levels = stage === last ? slice.last : slice.first;
  const nodes = isTandem ? stages[1 - stage].nodes.length : 1;
  const stride = stages[stage].gears * nodes;
  const lastPhase = phases[last];
  const firstIndex = last === 0 ? 0 : phases[0].index;
  const firstShare = last === 0 ? 0 : phases[0].share;
  let sum = 0;
  for (let corner = 0; corner < 4; corner++) {
    const weight =
      (corner & 2 ? firstShare : 1 - firstShare) * (corner & 1 ? lastPhase.share : 1 - lastPhase.share);
    if (weight === 0) continue;
    const plane = (firstIndex + (corner >> 1)) * stages[last].phases + lastPhase.index + (corner & 1);
    const at = plane * stride + (gear - 1) * nodes + along.index;
    sum +=
      weight * (along.share === 0 ? levels[at] : levels[at] + along.share * (levels[at + 1] - levels[at]));
  }
  return sum;
}
