import { fold } from "../cells/text.ts";

const words = (list: string): ReadonlySet<string> => new Set(list.split(","));

const YES = words("1,yes,y,true,t,ja,j,wahr,oui,vrai,si,x");
const NO = words("0,no,n,false,nein,falsch,non,faux");
const FAILED = words(
  "failed,failure,fail,event,dead,died,death,broken,broke,observed,uncensored,exact,complete,ausfall,ausgefallen,defekt",
);
const CENSORED = words(
  "censored,censor,cens,c,rc,s,right,right censored,suspended,suspension,susp,zensiert,censure,censurado",
);
const SURVIVING = words(
  "running,still running,working,alive,survived,survivor,ok,in service,active,not failed,no failure,unfailed,intact",
);

const DOWN = words(
  "down,stop,stopped,stoppage,downtime,fault,faulted,failure,failed,breakdown,broken,error,repair,under repair,outage," +
    "unplanned,unplanned stop,unplanned downtime,unscheduled downtime,forced outage,machine down,storung,stillstand,ausfall,panne,arret,averia",
);
const RUNNING = words(
  "running,run,up,uptime,ok,on,working,operating,producing,production,productive,normal,lauft,betrieb,produktion,marche",
);
const IDLE = words(
  "break,lunch,lunch break,pause,idle,standby,off,off shift,no shift,not scheduled,setup,changeover,starved,blocked," +
    "waiting,planned,planned stop,planned downtime,maintenance,planned maintenance,scheduled maintenance,cleaning",
);
const MESSAGE = words("warning,informational,information,info,communication");

function word(cell: string): string {
  return fold(cell)
    .replace(/^([01])[.,]0+$/, "$1")
    .replace(/(?<=\p{L})[.!]$/u, "")
    .replace(/[-_]/g, " ");
}

/**
 * What a lifetime's status cell says. "yes" and "no" answer the heading, which may ask "failed?" or "censored?".
 * "f" is false beside "t", and failed beside "s" or "c".
 */
export function lifeStatus(cell: string): "yes" | "no" | "f" | "failed" | "censored" | "unknown" {
  const text = word(cell);
  if (text === "f") return "f";
  if (YES.has(text)) return "yes";
  if (NO.has(text)) return "no";
  if (FAILED.has(text)) return "failed";
  return CENSORED.has(text) || SURVIVING.has(text) ? "censored" : "unknown";
}

/** Whether a cell uses a word that only a table of lifetimes would. */
export function saysCensored(cell: string): boolean {
  return cell.length > 2 && cell !== "right" && CENSORED.has(word(cell));
}

/** What a log's status cell says the machine was doing. */
export function logStatus(cell: string): "down" | "running" | "idle" | "message" | "code" | "unknown" {
  // In "Down - hydraulics" the first part is the state, but "Stop (planned)" is no failure.
  const [state, ...reasons] = cell.split(/ - |[:(/)]/).map(word);
  const text = [word(cell), ...(DOWN.has(state) ? reasons : [])].find((part) => IDLE.has(part)) ?? state;
  if (DOWN.has(text)) return "down";
  if (RUNNING.has(text)) return "running";
  if (IDLE.has(text)) return "idle";
  if (MESSAGE.has(text)) return "message";
  return YES.has(text) || NO.has(text) ? "code" : "unknown";
}
