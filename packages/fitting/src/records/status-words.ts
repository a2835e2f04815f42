import { fold } from "../cells/text.ts";

const words = (list: string): ReadonlySet<string> => new Set(list.split(","));

const YES = words("1,yes,y,true,t,ja,j,wahr,oui,vrai,si,x");
const NO = words("0,no,n,false,nein,falsch,non,faux");
const FAILED = words(
  "failed,failure,fail,event,dead,died,death,broken,broke,observed,uncensored,exact,complete,ausfall,ausgefallen,defekt",
);
const CENSORED = words(
  "censored,censor,cens,c,r,rc,s,right,right censored,suspended,suspension,susp,zensiert,censure,censurado",
);
const SURVIVING = words(
  "running,still running,working,alive,survived,survivor,ok,in service,active,not failed,no failure,unfailed,intact",
);

const LEFT = words("l,lc,left,left censored,found failed");
const INTERVAL = words("i,ic,interval,interval censored");

function word(cell: string): string {
  return fold(cell)
    .replace(/^([01])[.,]0+$/, "$1")
    .replace(/(?<=\p{L})[.!]$/u, "")
    .replace(/(?<=.)[-_]/g, " ");
}

/**
 * What a lifetime's status cell says. "yes" and "no" answer the heading, which may ask "failed?" or "censored?".
 * "f" is false beside "t", and failed beside "s" or "c".
 */
export function lifeStatus(
  cell: string,
): "yes" | "no" | "f" | "failed" | "left" | "interval" | "censored" | "unknown" {
  const text = word(cell);
  if (text === "f") return "f";
  if (YES.has(text)) return "yes";
  if (NO.has(text)) return "no";
  if (FAILED.has(text)) return "failed";
  if (LEFT.has(text)) return "left";
  if (INTERVAL.has(text)) return "interval";
  return CENSORED.has(text) || SURVIVING.has(text) ? "censored" : "unknown";
}

/** Whether a cell uses a word that only a table of lifetimes would. */
export function saysCensored(cell: string): boolean {
  return cell.length > 2 && cell !== "right" && CENSORED.has(word(cell));
}
