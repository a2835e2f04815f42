import { px } from "../diagram/drawing.ts";
import type { Place } from "../diagram/piece.ts";
import { type Content, html } from "../text/markup.ts";

/** One row of a box in the replay, drawn from its top. It has slots for the script's `boardOf` and `tokensOf`. */
export type Row = (place: Place, top: number) => Content;

/** The height of a row. */
export const ROW = 19;
export const CELLS_IN_A_ROW = 4;
/** From one token to the next. */
const TOKEN = 15;
const INSET = 3;
const BASELINE = 13;
const CHARACTER = 6.2;

function slot(shows: string, name: string, x: number, top: number, room: number, of?: number): Content {
  const cut = room < Infinity && html` data-room="${String(Math.floor(room / CHARACTER))}"`;
  const whole = of !== undefined && html` data-of="${String(of)}"`;
  return html`<text data-shows="${shows}" data-name="${name}"${cut}${whole} x="${px(x)}" y="${px(top + BASELINE)}"/>`;
}

/** Where tokens stand: from `x`, `y` within the box, `step` apart, and at most `room` of them. */
function spot(
  place: Place,
  kind: string,
  name: string,
  [x, y, step, room]: readonly number[],
  of = 0,
): Content {
  const at = [place.x + x, place.y + y, step, Math.max(1, Math.floor(room))].map(px).join(" ");
  return html`<g data-spot="${kind}" data-name="${name}" data-at="${at}" data-of="${String(of)}"/>`;
}

function lamp(name: string, x: number, top: number, width: number): Content {
  return html`<rect data-shows="lamp" data-name="${name}" x="${px(x)}" y="${px(top)}" width="${px(width)}" height="${px(ROW - 1)}" rx="2"/>`;
}

/** Words that never change. */
export function fixedRow(text: string): Row {
  return ({ width }, top) => html`<text x="${px(width / 2)}" y="${px(top + BASELINE)}">${text}</text>`;
}

/** A line of text about the box's part. `of` is its size. */
export function textRow(shows: string, of?: number): Row {
  return ({ box, width }, top) => slot(shows, box.name, width / 2, top, width - 2 * INSET, of);
}

/** The same, where jobs of each of `names` enter or leave the plant. */
export function doorRow(shows: string, door: "source" | "exit", names: readonly string[]): Row {
  return (place, top) => [
    textRow(shows)(place, top),
    names.map((name) => spot(place, door, name, [place.width / 2, place.height / 2, 0, 1])),
  ];
}

/** A machine's state in words, with whoever serves it on the left and the jobs in it on the right. */
export function machineRow(name: string, holdsJobs: boolean): Row {
  return (place, top) => {
    const { width } = place;
    const y = top + ROW / 2 - 0.5;
    return [
      lamp(name, INSET, top, width - 2 * INSET),
      slot("state", name, (width - (holdsJobs ? TOKEN : 0)) / 2, top, Infinity),
      spot(place, "served", name, [7, y, 7, 2]),
      holdsJobs && spot(place, "held", name, [width - 12, y, -4, 4]),
    ];
  };
}

/** Machines of a large group, each with the sign of its state. */
export function cellRow(names: readonly string[]): Row {
  return (place, top) => {
    const pitch = (place.width - 2 * INSET + 1) / CELLS_IN_A_ROW;
    return names.map((name, i) => {
      const x = INSET + i * pitch;
      return [
        lamp(name, x, top, pitch - 1),
        slot("sign", name, x + pitch / 2, top, Infinity),
        spot(place, "served", name, [x + 2, top + ROW / 2, 0, 1]),
      ];
    });
  };
}

/** The first jobs of a queue, its head on the right, and its length. */
export function queueRow(shows: "queue" | "waiting"): Row {
  return (place, top) => [
    slot(shows, place.box.name, 16, top, Infinity),
    spot(place, "waiting", place.box.name, [
      place.width - 12,
      top + ROW / 2 - 1,
      -TOKEN,
      (place.width - 34) / TOKEN,
    ]),
  ];
}

/** A crew's people, or the jobs that they have taken. */
export function tokenRow(kind: "crew" | "held", size?: number): Row {
  return (place, top) =>
    spot(place, kind, place.box.name, [13, top + ROW / 2, TOKEN, (place.width - 10) / TOKEN], size);
}

/** A buffer's level as a number, on a bar that is full at `full`. */
export function levelRow(capacity: number | undefined, full: number): Row {
  return (place, top) => {
    const [room, y] = [px(place.width - 14), px(top + 1)];
    return [
      html`<rect x="7" y="${y}" width="${room}" height="16" fill="white"/>`,
      html`<rect data-shows="fill" data-name="${place.box.name}" data-room="${room}" data-full="${String(full)}" x="7" y="${y}" height="16"/>`,
      slot("level", place.box.name, place.width / 2, top, Infinity, capacity),
    ];
  };
}
