import type * as Dagre from "@dagrejs/dagre";
import type * as ObservablePlot from "@observablehq/plot";
import { type Content, html, Markup, note } from "../text/markup.ts";
import { figure } from "../text/numbers.ts";
import { plain } from "../text/words.ts";
import { thinLabels, widerMargins } from "./tick-labels.ts";

/** What a chart is drawn with, and on. */
export interface Canvas {
  readonly Plot: typeof ObservablePlot;
  readonly dagre: typeof Dagre;
  /** In pixels. */
  readonly width: number;
  readonly narrow: boolean;
}

/** One entry of a legend. */
export interface Key {
  readonly label: string;
  readonly colour: string;
  readonly shape?: "line" | "dashed" | "dot";
}

/** A figure, not yet drawn. */
export interface Chart {
  /** Names the figure in the page, as `data-chart`. */
  readonly kind: string;
  readonly title: string;
  readonly legend?: readonly Key[];
  readonly note?: string;
  /** What Plot is to draw, or finished SVG. */
  draw(canvas: Canvas): ObservablePlot.PlotOptions | Markup;
}

/** A page has no script to redraw with, and a shrunken chart has unreadable text, so each is drawn at two widths. */
const WIDTHS = { wide: 760, narrow: 348 };
const GEOMETRY = / (d|transform|[xy][12]?|c[xy]|width|height)="[^"<>]*"(?=[^<]*>)/g;

/** Puts charts on a page. */
export interface Easel {
  figures(charts: readonly Chart[]): Content;
}

/** Stands where a chart did not fit. */
function apology(chart: Chart): Content {
  return note(`Left out, to keep this file small: ${plain(chart.title, 200)}.`);
}

/** Draws nothing, so a page made with it shows what the text and tables weigh. */
export const BARE_EASEL: Easel = { figures: (charts) => charts.map(apology) };

/** Draws the charts of one page as static SVG, until its budget of bytes is spent. */
export class PlotEasel implements Easel {
  private readonly tools: Pick<Canvas, "Plot" | "dagre">;
  private readonly document: Document;
  private bytesLeft: number;

  private constructor(tools: Pick<Canvas, "Plot" | "dagre">, document: Document, budget: number) {
    this.tools = tools;
    this.document = document;
    this.bytesLeft = budget;
  }

  /** Plot and its DOM take longer to load than a small run takes, so only a report loads them. */
  static async load(budget: number): Promise<PlotEasel> {
    const [Plot, dagre, { parseHTML }] = await Promise.all([
      import("@observablehq/plot"),
      import("@dagrejs/dagre"),
      import("linkedom"),
    ]);
    return new PlotEasel(
      { Plot, dagre },
      parseHTML("<!doctype html><html><body></body></html>").document,
      budget,
    );
  }

  figures(charts: readonly Chart[]): Content {
    return charts.map((chart) => this.figure(chart));
  }

  private figure(chart: Chart): Content {
    const keys = chart.legend?.map(
      ({ label, colour, shape }) =>
        html`<li><i class="${shape}" style="color:${colour}"></i>${plain(label)}</li>`,
    );
    const title = plain(chart.title, 200);
    const drawn = html`<figure data-chart="${chart.kind}"><figcaption>${title}</figcaption>
${keys && html`<ul class="legend">${keys}</ul>`}
<div class="wide" role="img" aria-label="${title}">${this.svg(chart, WIDTHS.wide)}</div>
<div class="narrow" role="img" aria-label="${title}">${this.svg(chart, WIDTHS.narrow)}</div>
${note(chart.note)}</figure>\n`;
    const { bytes } = drawn;
    if (bytes > this.bytesLeft) return apology(chart);
    this.bytesLeft -= bytes;
    return drawn;
  }

  private svg(chart: Chart, width: number): Markup {
    const narrow = width === WIDTHS.narrow;
    const fontSize = narrow ? 12 : 13;
    const drawn = chart.draw({ ...this.tools, width, narrow });
    if (drawn instanceof Markup) return drawn;
    const options = {
      document: this.document,
      width,
      height: narrow ? 230 : 280,
      marginTop: 28,
      marginRight: 20,
      marginBottom: 42,
      marginLeft: 56,
      ...drawn,
    };
    let svg = this.tools.Plot.plot(options);
    const margins = widerMargins(svg, options, fontSize);
    if (margins) svg = this.tools.Plot.plot({ ...options, ...margins });
    thinLabels(svg, fontSize);
    svg.querySelector("style")?.remove();
    svg.setAttribute("font-size", String(fontSize));
    // Two decimals of a pixel halve the size of the file.
    return new Markup(
      svg.outerHTML.replace(GEOMETRY, (attribute) => attribute.replace(/(\.\d\d)\d+/g, "$1")),
    );
  }
}

/** A numeric axis with short tick labels, few enough for the canvas. */
export function axis(label: string | null, ticks: number): ObservablePlot.ScaleOptions {
  const tickFormat = (value: number): string => {
    if (Math.abs(value) >= 1e9) return `${figure(value / 1e9, 6)}G`;
    if (Math.abs(value) >= 1e6) return `${figure(value / 1e6, 6)}M`;
    return figure(Number(value.toFixed(12)), 6);
  };
  return { type: "linear", label: label && plain(label, 50), labelArrow: "none", ticks, tickFormat };
}

/** The horizontal axis of most charts. */
export function across(label: string, { narrow }: Canvas): ObservablePlot.ScaleOptions {
  return { ...axis(label, narrow ? 4 : 8), labelAnchor: "center" };
}

/** Ticks at every whole number between the values, where those are whole and close, so that no axis shows 2.5 cards. */
export function wholeTicks(values: readonly number[]): { ticks?: number[] } {
  const low = values.reduce((least, value) => Math.min(least, value), Infinity);
  const high = values.reduce((most, value) => Math.max(most, value), -Infinity);
  if (!values.every(Number.isInteger) || !(high - low <= 12)) return {};
  return { ticks: Array.from({ length: high - low + 1 }, (_, i) => low + i) };
}

/** The vertical axis of most charts. */
export function upward(label: string): ObservablePlot.ScaleOptions {
  return { ...axis(label, 5), grid: true, nice: true };
}

/** The frame of a chart with one row for each name. Marks give a row by its position, since cut names can coincide. */
export function rowsFrame(
  names: readonly string[],
  { narrow }: Canvas,
  narrowLength = 15,
): ObservablePlot.PlotOptions {
  const labels = names.map((name) => plain(name, narrow ? narrowLength : narrowLength + 13));
  return {
    height: 50 + names.length * (names.length > 12 ? 19 : 28),
    marginTop: 8,
    marginLeft: 16 + (narrow ? 7.4 : 8) * Math.max(...labels.map((label) => label.length)),
    y: {
      type: "band",
      domain: [...names.keys()],
      tickFormat: (i) => labels[i],
      tickSize: 0,
      label: null,
      padding: 0.25,
    },
  };
}
