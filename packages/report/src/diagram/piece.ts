import type { Arrow, Box } from "./network.ts";
import type { Spot, Strip, Track } from "./strip.ts";

/** In pixels from the top left. */
export type Point = readonly [x: number, y: number];

/** Where a box stands, by its top left corner. */
export interface Place {
  readonly box: Box;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** An arrow as cubic curves: its start, and then two control points and an end for each. */
export interface Curve {
  readonly arrow: Arrow;
  readonly points: readonly Point[];
  readonly label?: Point;
}

/** Boxes and arrows with their places on a page. */
export interface Piece {
  readonly width: number;
  readonly height: number;
  readonly places: readonly Place[];
  readonly curves: readonly Curve[];
}

/** The sizes of a drawing, in pixels. */
export interface Sizes {
  readonly boxWidth: number;
  /** Between the ranks, and between the bands of a wound strip. */
  readonly gap: number;
  heightOf(box: Box): number;
  labelWidth(text: string): number;
}

/** Half the height of a label, and the room that an arrow keeps from an edge of the drawing. */
const CLEARANCE = 8;
const HEAD = 7;

/** Extends a curve to `to`, leaving and arriving along one axis: 0 for x, 1 for y. */
function glide(points: Point[], to: Point, axis: 0 | 1): void {
  const from = points.at(-1);
  if (!from) return void points.push(to);
  const middle = (from[axis] + to[axis]) / 2;
  const control = (point: Point): Point => (axis === 0 ? [middle, point[1]] : [point[0], middle]);
  points.push(control(from), control(to), to);
}

/** The same to the end of an arrow, whose head needs a straight piece. */
function arrive(points: Point[], to: Point, axis: 0 | 1): void {
  const back = HEAD * Math.sign(points[points.length - 1][axis] - to[axis]);
  glide(points, axis === 0 ? [to[0] + back, to[1]] : [to[0], to[1] + back], axis);
  glide(points, to, axis);
}

/** The least and greatest `across` that some boxes and tracks take up. */
function extent(things: readonly (readonly [spot: Spot, reach: number])[]): [low: number, high: number] {
  return [
    things.reduce((low, [{ across }, reach]) => Math.min(low, across - reach), Infinity),
    things.reduce((high, [{ across }, reach]) => Math.max(high, across + reach), -Infinity),
  ];
}

/** A strip that runs from top to bottom. */
export function downward(strip: Strip, sizes: Sizes): Piece {
  const { boxWidth, gap } = sizes;
  const [low, high] = extent([
    ...[...strip.boxes.values()].map((spot) => [spot, boxWidth / 2] as const),
    ...strip.tracks.flatMap(({ arrow, spots, labelAt }) =>
      spots.map(
        (spot, i) => [spot, i === labelAt ? 2 + sizes.labelWidth(arrow.label ?? "") / 2 : 2] as const,
      ),
    ),
  ]);
  const heights = new Array<number>(strip.ranks).fill(0);
  for (const [box, { rank }] of strip.boxes) heights[rank] = Math.max(heights[rank], sizes.heightOf(box));
  const tops = [0];
  for (const height of heights) tops.push(tops[tops.length - 1] + height + gap);
  const middle = (rank: number): number =>
    Number.isInteger(rank) ? tops[rank] + heights[rank] / 2 : tops[rank + 0.5] - gap / 2;

  const curves = strip.tracks.map(({ arrow, spots, labelAt }): Curve => {
    const way = Math.sign(spots[1].rank - spots[0].rank);
    const points: Point[] = [];
    for (const [i, { rank, across }] of spots.entries()) {
      const offsets = !Number.isInteger(rank)
        ? i === labelAt
          ? [0]
          : []
        : [
            i === 0 ? sizes.heightOf(arrow.from) : -heights[rank],
            i === spots.length - 1 ? -sizes.heightOf(arrow.to) : heights[rank],
          ];
      const stops = offsets.map((offset): Point => [across - low, middle(rank) + (way * offset) / 2]);
      if (i === spots.length - 1) arrive(points, stops[1], 1);
      else for (const stop of stops) glide(points, stop, 1);
    }
    const label = labelAt > 0 ? spots[labelAt] : undefined;
    return { arrow, points, label: label && [label.across - low, middle(label.rank)] };
  });
  const places = [...strip.boxes].map(([box, { rank, across }]) => {
    const height = sizes.heightOf(box);
    return { box, x: across - low - boxWidth / 2, y: middle(rank) - height / 2, width: boxWidth, height };
  });
  return { width: high - low, height: tops[strip.ranks] - gap, places, curves };
}

/** The tracks that pass from one band of `columns` ranks to the next, for each such turn. */
export function turnsOf(strip: Strip, columns: number): Track[][] {
  return Array.from({ length: Math.ceil(strip.ranks / columns) - 1 }, (_, turn) =>
    strip.tracks.filter(({ spots }) => spots.some(({ rank }) => rank === (turn + 1) * columns - 0.5)),
  );
}

/** True where a turn is one arrow from a box straight down to the next, and needs no room at the side. */
export function isPlainTurn(strip: Strip, tracks: readonly Track[]): boolean {
  const [{ spots }] = tracks;
  const isAlone = (end: Spot): boolean =>
    [...strip.boxes.values()].filter(({ rank }) => rank === end.rank).length === 1;
  return tracks.length === 1 && spots.length === 3 && isAlone(spots[0]) && isAlone(spots[2]);
}

/**
 * A strip that runs from left to right and, after every `columns` ranks, turns round and runs back below.
 * @param margin The room on each side for the arrows that turn.
 */
export function wound(strip: Strip, sizes: Sizes, columns: number, margin: number): Piece {
  const { boxWidth, gap } = sizes;
  const turns = turnsOf(strip, columns);
  const things = [
    ...[...strip.boxes].map(([box, spot]) => [spot, sizes.heightOf(box) / 2] as const),
    ...strip.tracks.flatMap(({ spots }) => spots.slice(1, -1).map((spot) => [spot, CLEARANCE] as const)),
  ];
  let height = -gap;
  const bands = [...turns, []].map((_, band) => {
    const [low, high] = extent(
      things.filter(([{ rank }]) => Math.abs(rank + 0.5 - (band + 0.5) * columns) <= columns / 2),
    );
    const top = height + gap;
    height = top + high - low;
    return { low, high, top };
  });
  const bandOf = (rank: number): number => Math.floor(rank / columns);
  /** Every second band is turned by half a circle, so arrows that run side by side never cross at a turn. */
  const pointOf = ({ rank, across }: Spot, band: number, ahead = 0): Point => {
    const { low, high, top } = bands[band];
    const along = (rank - band * columns) * (boxWidth + gap) + ahead;
    return band % 2 === 0
      ? [margin + boxWidth / 2 + along, top + across - low]
      : [margin + boxWidth / 2 + (columns - 1) * (boxWidth + gap) - along, top + high - across];
  };
  const places = new Map(
    [...strip.boxes].map(([box, spot]): [Box, Place] => {
      const [x, y] = pointOf(spot, bandOf(spot.rank));
      const tall = sizes.heightOf(box);
      return [box, { box, x: x - boxWidth / 2, y: y - tall / 2, width: boxWidth, height: tall }];
    }),
  );

  const curves = strip.tracks.map((track): Curve => {
    const { arrow, spots, labelAt } = track;
    const way = Math.sign(spots[1].rank - spots[0].rank);
    const points: Point[] = [];
    let label: Point | undefined;
    for (const [i, spot] of spots.entries()) {
      const [before, after] = [-0.5, 0.5].map((half) => bandOf(spot.rank + way * half));
      if (Number.isInteger(spot.rank)) {
        const band = bandOf(spot.rank);
        if (i > 0)
          (i < spots.length - 1 ? glide : arrive)(points, pointOf(spot, band, (-way * boxWidth) / 2), 0);
        if (i < spots.length - 1) glide(points, pointOf(spot, band, (way * boxWidth) / 2), 0);
        if (i === labelAt) label = pointOf(spot, band);
      } else if (before === after) {
        if (i === labelAt) label = pointOf(spot, before);
        if (label && i === labelAt) glide(points, label, 0);
      } else {
        const turn = Math.min(before, after);
        if (isPlainTurn(strip, turns[turn])) {
          const [from, to] = [arrow.from, arrow.to].map((box) => places.get(box) as Place);
          const x = from.x + boxWidth / 2;
          const ys = way > 0 ? [from.y + from.height, to.y] : [from.y, to.y + to.height];
          const straight: Point[] = [[x, ys[0]]];
          glide(straight, [x, ys[1]], 1);
          return { arrow, points: straight, label: labelAt > 0 ? [x, (ys[0] + ys[1]) / 2] : undefined };
        }
        const [leaves, enters] = [before, after].map((band) =>
          pointOf(spot, band, (band > turn ? gap : -gap) / 4),
        );
        const span = ({ spots: all }: Track): number => {
          const same = all.find(({ rank }) => rank === spot.rank) as Spot;
          return pointOf(same, turn + 1)[1] - pointOf(same, turn)[1];
        };
        const inside = turns[turn].filter((other) => span(other) <= span(track)).length;
        const bulge = (((turn % 2 === 0 ? 1 : -1) * (margin - gap / 4 - 2)) / turns[turn].length) * inside;
        glide(points, leaves, 0);
        // A cubic curve reaches three quarters of the way to its control points.
        points.push([leaves[0] + bulge / 0.75, leaves[1]], [enters[0] + bulge / 0.75, enters[1]], enters);
        if (i === labelAt) label = [leaves[0] + bulge / 2, leaves[1] + (enters[1] - leaves[1]) / 10];
      }
    }
    return { arrow, points, label };
  });
  const width = 2 * margin + Math.min(columns, strip.ranks) * (boxWidth + gap) - gap;
  return { width, height, places: [...places.values()], curves };
}
