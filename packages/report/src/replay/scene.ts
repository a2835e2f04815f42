import type * as Dagre from "@dagrejs/dagre";
import type { PlantOutline } from "@hedgeline/study";
import { drawing, px, shapeOf } from "../diagram/drawing.ts";
import { type Folded, folded } from "../diagram/fold.ts";
import { layOut } from "../diagram/layout.ts";
import { type Box, membersOf, networkOf, stationsOf } from "../diagram/network.ts";
import { fitted } from "../diagram/text-width.ts";
import { html, type Markup } from "../text/markup.ts";
import {
  CELLS_IN_A_ROW,
  cellRow,
  doorRow,
  fixedRow,
  levelRow,
  machineRow,
  queueRow,
  ROW,
  type Row,
  textRow,
  tokenRow,
} from "./rows.ts";

const MOST_BOXES = 260;
/** A plant with more boxes has small ones. */
const MOST_ROOMY = 30;
/** A group has a row for each machine up to this many, and beyond that a cell for each of the first `MOST_CELLS`. */
const MOST_ROWS = 6;
const MOST_CELLS = 60;
/** The height of a box's title. */
const TITLE = 19;

/** A plant as the replay draws it: boxes with slots that the script fills. */
export class Scene {
  readonly network: Folded;
  /** True if the boxes are small, and leave out what each machine is doing. */
  readonly isCompact: boolean;
  private readonly plant: PlantOutline;
  private readonly stations: ReadonlySet<string>;
  private readonly members: ReadonlyMap<string, readonly string[]>;
  /** The greatest size of each buffer's level, which fills one that has no capacity. */
  private readonly peaks: ReadonlyMap<string, number>;

  constructor(plant: PlantOutline, peaks: ReadonlyMap<string, number>) {
    const { boxes, arrows } = networkOf(plant);
    // The log names only the product of a job at a step that is at no machine.
    const underWay = (plant.products ?? [])
      .filter(({ route }) => route.some(({ at }) => at === undefined))
      .map(({ name }): Box => ({ kind: "transit", name, details: [] }));
    this.network = folded({ boxes: [...boxes, ...underWay], arrows }, MOST_BOXES);
    this.isCompact = this.network.boxes.length > MOST_ROOMY;
    this.plant = plant;
    this.stations = stationsOf(plant);
    this.members = new Map(plant.machines.map((machine) => [machine.name, membersOf(machine)]));
    this.peaks = peaks;
  }

  /** The machines that a box shows, by their names in the log. */
  membersOf({ kind, name }: Box): string[] {
    return kind === "machine" ? (this.members.get(name)?.slice(0, MOST_CELLS) ?? []) : [];
  }

  /** True if some group is so large that its states are shown by their signs. */
  get hasSigns(): boolean {
    return this.network.boxes.some((box) => this.membersOf(box).length > MOST_ROWS);
  }

  draw(dagre: typeof Dagre, width: number): Markup {
    const small = this.isCompact && this.stations.size === 0;
    const boxWidth = small ? { least: 68, wanted: 76 } : { least: 98, wanted: 116 };
    const heightOf = (box: Box): number => TITLE + ROW * this.rowsOf(box).length + 3;
    const piece = layOut(this.network, dagre, { width, boxWidth, gap: small ? 14 : 24, heightOf });
    return drawing(piece, width, (place) => {
      const { box } = place;
      const count = this.members.get(box.name)?.length ?? 0;
      const title = box.kind === "machine" && count > MOST_CELLS ? `${MOST_CELLS} of ${box.name}` : box.name;
      return [
        shapeOf(place, box.kind === "machine" ? "#e4ebf2" : box.kind === "buffer" ? "#fcf1d2" : undefined),
        html`<text x="${px(place.width / 2)}" y="14" class="name">${fitted(title, place.width - 10)}</text>`,
        this.rowsOf(box).map((row, i) => row(place, TITLE + i * ROW)),
      ];
    });
  }

  /** What stands below a box's title. */
  private rowsOf(box: Box): Row[] {
    const { kind, name } = box;
    const queue = this.stations.has(name) ? [queueRow(kind === "machine" ? "queue" : "waiting")] : [];
    if (kind === "machine") {
      const members = this.membersOf(box);
      if (members.length > MOST_ROWS) {
        const rows = Array.from({ length: Math.ceil(members.length / CELLS_IN_A_ROW) }, (_, i) =>
          cellRow(members.slice(i * CELLS_IN_A_ROW, (i + 1) * CELLS_IN_A_ROW)),
        );
        return [...queue, ...rows];
      }
      const doing = members.length === 1 && !this.isCompact ? [textRow("doing")] : [];
      return [...queue, ...members.map((member) => machineRow(member, queue.length > 0)), ...doing];
    }
    if (kind === "buffer" || kind === "spares") {
      const capacity = this.plant.buffers.find((buffer) => buffer.name === name)?.capacity;
      return [levelRow(capacity, capacity || this.peaks.get(name) || 1)];
    }
    if (kind === "crew") {
      const size = this.plant.crews.find((crew) => crew.name === name)?.size;
      const held = queue.length > 0 ? [tokenRow("held")] : [];
      return [...queue, ...held, tokenRow("crew", size), textRow("crew", size)];
    }
    if (kind === "source") {
      const { products = [] } = this.plant.sources?.find((source) => source.name === name) ?? {};
      return [doorRow(kind, "source", products)];
    }
    if (kind === "exit" || kind === "out") return [doorRow(kind, "exit", [kind === "exit" ? name : ""])];
    if (kind === "transit") return [fixedRow("on the way"), queueRow("waiting")];
    return kind === "more" ? [] : [textRow(kind)];
  }
}
