import type { PlotOptions } from "@observablehq/plot";

/** A digit's width in the widest usual system font, as a share of the font's size. */
const DIGIT = 0.64;
/** The tick mark and the padding before a label, in pixels. */
const TICK_ROOM = 10;

function tickLabels(svg: Element, axis: "x" | "y"): Element[] {
  return [...svg.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)];
}

/** The margins that the tick labels of a drawn chart need, where they have less. Plot does not measure text. */
export function widerMargins(svg: Element, options: PlotOptions, fontSize: number): PlotOptions | undefined {
  const widthOf = (label?: Element): number => DIGIT * fontSize * (label?.textContent?.length ?? 0);
  const left = options.y?.type === "band" ? 0 : TICK_ROOM + Math.max(...tickLabels(svg, "y").map(widthOf));
  const right = widthOf(tickLabels(svg, "x").at(-1)) / 2;
  const { marginLeft = 0, marginRight = 0 } = options;
  if (left <= marginLeft && right <= marginRight) return undefined;
  return { marginLeft: Math.max(left, marginLeft), marginRight: Math.max(right, marginRight) };
}

/** Keeps every second or third label of the horizontal axis, where all of them would run together. */
export function thinLabels(svg: Element, fontSize: number): void {
  const labels = tickLabels(svg, "x").map((node) => ({
    node,
    centre: Number(/translate\(([^,]+)/.exec(node.getAttribute("transform") ?? "")?.[1]),
    reach: (DIGIT * fontSize * ((node.textContent?.length ?? 0) + 1)) / 2,
  }));
  const collides = (stride: number): boolean =>
    labels.some(({ centre, reach }, i) => {
      const next = i % stride === 0 ? labels[i + stride] : undefined;
      return next !== undefined && Math.abs(next.centre - centre) < reach + next.reach;
    });
  let stride = 1;
  while (collides(stride)) stride++;
  for (const [i, { node }] of labels.entries()) if (i % stride !== 0) node.remove();
}
