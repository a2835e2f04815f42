import type { Series, Show, Tape } from "./tape.ts";

/** From `time` on, a line starts at `level` and moves by `slope`. */
type Corner = readonly [time: number, level: number, slope: number];

/** Returns a function that draws each tape's chart over a window of time, all to one scale, with a cursor at `time`. */
export function levelChartsOf(
  svgs: readonly Element[],
  { tapes, looks, pens }: Show,
  amount: (value: number) => string,
): (series: readonly Series[], from: number, to: number, time: number) => void {
  const [HEIGHT, TOP, BOTTOM, LEFT, RIGHT] = [150, 14, 22, 50, 8];

  /** Every line of a tape by name, and the times of its failures. */
  const read = ({
    words,
    standing,
    instants,
  }: Tape): { lines: Map<string, Corner[]>; failures: number[] } => {
    const lines = new Map<string, Corner[]>();
    const failures: number[] = [];
    const down = new Set<number>();
    const add = (name: string, corner: Corner): void => {
      const line = lines.get(name) ?? [];
      // A part that passes straight through a buffer never lay in it.
      if (line.at(-1)?.[0] === corner[0]) line.pop();
      line.push(corner);
      lines.set(name, line);
    };
    for (const [time, ...rows] of [...standing, ...instants]) {
      for (const [subject, word, value, , slope = 0] of rows) {
        const kind = words[word];
        if (kind === "level" || kind === "queue") add(words[subject], [time, value, slope]);
        else if (kind === "failure") failures.push(time);
        else if (Object.hasOwn(looks, kind)) {
          down[looks[kind].isDown ? "add" : "delete"](subject);
          add("", [time, down.size, 0]);
        }
      }
    }
    return { lines, failures };
  };
  const runs = tapes.map(read);

  const within = (corners: readonly Corner[], from: number, to: number): [number, number][] => {
    let [since, level, slope] = corners.findLast(([time]) => time <= from) ?? [from, 0, 0];
    const points: [number, number][] = [[from, level + slope * (from - since)]];
    for (const corner of corners.filter(([time]) => time > from && time <= to)) {
      points.push([corner[0], level + slope * (corner[0] - since)], [corner[0], corner[1]]);
      [since, level, slope] = corner;
    }
    return [...points, [to, level + slope * (to - since)]];
  };
  const ticks = (low: number, high: number, most: number): number[] => {
    const power = 10 ** Math.floor(Math.log10((high - low) / most));
    const step = power * ([1, 2, 5].find((factor) => factor * power * most >= high - low) ?? 10);
    const first = Math.ceil(low / step - 1e-9);
    return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
  };
  const add = (svg: Element, tag: string, attributes: Record<string, string | number>, text = ""): void => {
    const element = svg.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    element.textContent = text;
  };
  let drawn = "";

  return (series, from, to, time) => {
    const width = svgs[0].parentElement?.clientWidth ?? 0;
    const x = (at: number): string =>
      (LEFT + ((width - LEFT - RIGHT) * (at - from)) / (to - from)).toFixed(1);
    const wanted = JSON.stringify([series, from, to, width]);
    if (wanted !== drawn) {
      drawn = wanted;
      const all = runs.map(({ lines }) => series.map(({ name }) => within(lines.get(name) ?? [], from, to)));
      const low = all.flat(2).reduce((least, [, level]) => Math.min(least, level), 0);
      const high = all.flat(2).reduce((most, [, level]) => Math.max(most, level), 0) || Number(low === 0);
      const y = (level: number): number => TOP + ((HEIGHT - TOP - BOTTOM) * (high - level)) / (high - low);
      for (const [run, svg] of svgs.entries()) {
        svg.replaceChildren();
        svg.setAttribute("viewBox", `0 0 ${width} ${HEIGHT}`);
        for (const level of ticks(
          low,
          high,
          high - low === Math.round(high - low) ? Math.min(4, high - low) : 4,
        )) {
          add(svg, "path", {
            d: `M${LEFT},${y(level)}H${width - RIGHT}`,
            class: level === 0 ? "zero" : "grid",
          });
          add(svg, "text", { x: LEFT - 6, y: y(level) + 4, "text-anchor": "end" }, amount(level));
        }
        for (const at of ticks(from, to, Math.max(4, width / 100)).filter((at) => Number(x(at)) < width - 26))
          add(
            svg,
            "text",
            { x: x(at), y: HEIGHT - 5, "text-anchor": "middle" },
            String(Number(at.toPrecision(12))),
          );
        const marks = new Set(runs[run].failures.filter((at) => at >= from && at <= to).map(x));
        add(svg, "path", { d: [...marks].map((at) => `M${at},9l-4,-8h8z`).join(""), class: "failures" });
        for (const [i, points] of all[run].entries()) {
          const corners = points.map(([at, level]) => `${x(at)},${y(level).toFixed(1)}`);
          const d = `M${corners.filter((corner, k) => corner !== corners[k - 1]).join("L")}`;
          add(svg, "path", { d, class: "level", stroke: pens[i].colour, "stroke-dasharray": pens[i].dashes });
        }
        add(svg, "path", { class: "cursor" });
      }
    }
    for (const svg of svgs) svg.lastElementChild?.setAttribute("d", `M${x(time)},0V${HEIGHT - BOTTOM}`);
  };
}
