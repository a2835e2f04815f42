import { Markup } from "../text/markup.ts";

/** The widths at which the diagram is drawn: for a phone, beside another, and alone. */
export const WIDTHS = { narrow: 348, paired: 600, alone: 960 };

/** The replay's style sheet. Each diagram is in the page twice, and the width of its panel picks one. */
export function styleFor(wide: number): Markup {
  return new Markup(`
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0 auto; padding: 16px 12px 40px; max-width: ${wide === WIDTHS.alone ? 1000 : 1340}px; color: #1c2530; background: #fff;
  font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; -webkit-text-size-adjust: 100%; }
h1 { font-size: 23px; line-height: 1.2; margin: 0; }
h2 { font-size: 17px; margin: 10px 0 0; }
.note, .news { margin: 4px 0; font-size: 13px; color: #55616e; }
.news { height: 38px; overflow: hidden; }
.controls { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; align-items: center; gap: 4px 6px;
  padding: 8px 0; background: #fff; border-bottom: 1px solid #d9dee4; }
button, select, input { min-height: 38px; font: inherit; color: inherit; }
button, select, #time { padding: 0 10px; background: #fff; border: 1px solid #8793a0; border-radius: 5px; }
button { cursor: pointer; touch-action: manipulation; }
button[aria-disabled="true"] { color: #6b7683; border-style: dashed; cursor: default; }
:focus-visible { outline: 3px solid #e69f00; outline-offset: 1px; }
label { white-space: nowrap; }
select { max-width: 200px; }
#play { width: 76px; color: #fff; font-weight: 600; background: #1f6fb2; border-color: #1f6fb2; }
#time { width: 124px; padding-right: 0; }
#slider { flex: 1 1 200px; margin: 0; accent-color: #1f6fb2; }
.runs { display: grid; gap: 0 28px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 330px), 1fr)); }
.run { display: flex; flex-direction: column; min-width: 0; container-type: inline-size; }
.run svg { display: block; width: 100%; height: auto; font-variant-numeric: tabular-nums; }
.plant { margin: 4px 0 10px; }
.plant > div { overflow-x: auto; }
.plant .wide { display: none; }
.plant .narrow svg { max-width: 440px; }
@container (min-width: ${Math.round(0.92 * wide)}px) { .plant .wide { display: block; } .plant .narrow { display: none; } }
.long .plant { order: 1; margin-top: 14px; }
.plant g { font-size: 11.5px; }
.name { font-size: 12px; font-weight: 600; }
.stock { fill: #efc04f; }
.backlog { fill: #f0a89c; }
.job circle, .person path { stroke: #fff; stroke-width: 1.5; }
.job text { font-size: 9px; font-weight: 700; fill: #fff; }
.person path { fill: #1c2530; }
.chart { font-size: 12px; }
.grid { stroke: #e4e8ec; }
.zero { stroke: #8793a0; }
.level { fill: none; stroke-width: 1.6; stroke-linejoin: round; }
.failures { fill: #c8501e; color: #c8501e; }
.cursor { stroke: #1c2530; stroke-width: 1.5; }
.legend { display: flex; flex-wrap: wrap; gap: 3px 14px; margin: 6px 0; padding: 0; list-style: none; font-size: 13px; }
.legend b { padding: 1px 6px; margin-right: 4px; font-weight: 400; border-radius: 3px; }
.legend svg { display: inline; width: 26px; height: 10px; margin-right: 5px; }
footer { margin-top: 12px; padding-top: 10px; border-top: 1px solid #d9dee4; }
@media (max-width: 480px) {
  body, button, select, input { font-size: 14px; }
  button, select { padding: 0 7px; }
  #play { width: 62px; }
  #time { width: 104px; }
}
`);
}
