import type { Evidence, Finding } from "./evidence.ts";
import { growth } from "./growth.ts";
import { rarity } from "./rarity.ts";
import { skew } from "./skew.ts";
import { start } from "./start.ts";

export { type Doubt, type Evidence, type Finding, figure } from "./evidence.ts";

/** What is wrong with one policy's interval, the gravest first. Where something grows, the rest follows from that. */
export function diagnose(evidence: Evidence): Finding[] {
  const grown = growth(evidence);
  const others = grown?.touchesScore || evidence.runs.count < 2 ? [] : [rarity, start, skew];
  const findings = others.flatMap((check) => check(evidence) ?? []).sort((a, b) => b.widening - a.widening);
  return grown ? [grown, ...findings] : findings;
}
