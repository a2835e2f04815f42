import { Markup } from "../text/markup.ts";

/** The page's style sheet. Each chart is in the page twice, and the width of the screen picks one. */
export const STYLE = new Markup(`
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0 auto; padding: 28px 16px 48px; max-width: 792px; color: #1c2530; background: #fff;
  font: 16px/1.5 system-ui, sans-serif; overflow-wrap: break-word; -webkit-text-size-adjust: 100%; }
h1 { font-size: 28px; line-height: 1.2; margin: 0 0 16px; }
h2 { font-size: 20px; margin: 36px 0 8px; padding-top: 14px; border-top: 1px solid #d9dee4; break-after: avoid; }
p { margin: 8px 0; }
span { white-space: nowrap; }
.answer { font-size: 19px; line-height: 1.4; padding: 12px 16px; background: #edf4fa; border-left: 4px solid #1f6fb2; }
.finding { padding: 10px 16px; background: #f3f5f7; }
.warnings { padding: 8px 16px 8px 32px; font-size: 14px; background: #fdf5e3; border-left: 4px solid #d99a1c; }
.note { font-size: 14px; color: #55616e; }
figure { margin: 20px 0; break-inside: avoid; }
figcaption { font-weight: 600; margin-bottom: 4px; }
figure svg { display: block; width: 100%; height: auto; }
figure > div { overflow-x: auto; }
figure .narrow { display: none; max-width: 440px; }
.legend { display: flex; flex-wrap: wrap; gap: 0 16px; margin: 0 0 8px; padding: 0; list-style: none; font-size: 14px; }
.legend li { max-width: 100%; }
.legend i { display: inline-block; width: 12px; height: 12px; margin-right: 6px; vertical-align: middle; background: currentColor; }
.legend .line, .legend .dashed { width: 20px; height: 0; background: none; border-top: 2px solid; }
.legend .dashed { border-top-style: dashed; }
.legend .dot { width: 9px; height: 9px; border-radius: 50%; }
.table { margin: 16px 0; overflow-x: auto; }
.slim { max-width: 480px; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 6px; text-align: left; vertical-align: top; border-bottom: 1px solid #e4e8ec; }
th { color: #55616e; font-weight: 600; vertical-align: bottom; border-bottom-color: #aab3bd; }
tr, .answer, pre { break-inside: avoid; }
dt, h2 + p { break-after: avoid; }
.number { text-align: right; }
td.number { white-space: nowrap; }
dt { font-weight: 600; margin-top: 8px; }
dd { margin: 0; font-size: 15px; }
pre { padding: 10px 12px; font-size: 14px; background: #f3f5f7; white-space: pre-wrap; overflow-wrap: anywhere; }
@media screen and (max-width: 680px) {
  h1 { font-size: 23px; }
  .answer { font-size: 17px; }
  th, td { padding: 5px 4px; }
  figure .wide, .cards thead, .cards td:empty { display: none; }
  figure .narrow, .cards table, .cards tbody { display: block; }
  .cards tr { display: block; padding: 6px 0; border-bottom: 1px solid #d9dee4; }
  .cards td { display: flex; justify-content: space-between; gap: 16px; padding: 0; border: 0; text-align: right; overflow-wrap: anywhere; }
  .cards td::before { content: attr(data-heading); color: #55616e; text-align: left; white-space: normal; }
  .cards td:first-child { font-weight: 600; }
}
@media print {
  @page { margin: 15mm; }
  body { padding: 0; font-size: 14px; }
  figure svg { min-width: 0 !important; }
  .table { overflow: visible; break-inside: avoid; }
  table, .note, .legend, .warnings, dd, pre { font-size: 12px; }
}
`);
