import { type TimeUnit, unitNamed } from "./duration.ts";

const START = "start|started|begin|began|beginn|anfang|debut|inicio";
const END = "end|ended|finish|finished|ende|fin";

/**
 * The usual headings of each role, best first. They are matched against a heading's words in lower case, without
 * its unit.
 */
export const USUAL_HEADINGS = {
  time: [
    /^(time|times|t|life|lives|life ?times?|ttf|tbf|time to (failure|fail|event)|time between failures?)$/,
    /^((failure|survival|exit|run|up|running|operating|service) ?(times?|age)?|age|duration|)$/,
    /^(lebensdauer|laufzeit|standzeit|zeit|dauer|duree( de vie)?|temps|tiempo|vida)$/,
    /\b(life|lifetime|ttf|age|time|duration|cycles|revolutions|km|miles|mileage|operating)\b/,
  ],
  entry: [
    /\b(entry|entered|enter|truncation|truncated|eintritt\w*)\b/,
    /^(start|initial) age$|^age at start$|^t ?0$/,
  ],
  count: [/^(count|quantity|qty|frequency|freq|anzahl|number in state|number of (units|items))$/],
  status: [
    /^(status|state|zustand|etat|statut|estado)$/,
    /^(is |right )?(cens\w*|zensiert|suspen\w+)\b/,
    /^(is |has )?(event|failed|failure|fail|observed|delta|dead|died|broken|outcome|result|ausfall|ausgefallen)$/,
    /\b(status|state|indicator|flag)\b/,
  ],
  /** Columns that hold a log's reasons, and sometimes its states. */
  category: [
    /^(type|category|mode|activity|kind|class)$/,
    /\b(type|category|cat|mode|activity|event|reason)\b/,
  ],
  machine: [
    /^(machine|equipment|asset|turbine|maschine|anlage|maquina)( ?(id|name|no|nr|num|number|code|tag))?$/,
    /^(unit|station|device|resource|work ?cent(er|re)|workstation|line|press|pump|tool)( ?(id|name|no|nr|num|number))?$/,
    /^(machine|equipment|asset)\b(?!.*\b(status|state|type|time|age))/,
    /^(equip|eqp?t?|mach|mc|wtg|robot|vehicle|cell|system|arbeitsplatz|equipement|equipo|macchina)( ?(id|name|no|nr))?$/,
    /^(functional loc(ation)?|name)$/,
  ],
  start: [
    new RegExp(`^(${START}) ?(time|date ?time|timestamp|at|ts|zeit)?$`),
    new RegExp(`\\b(${START})(time|date|zeit|datum)?\\b`),
    /^(time on|from|von|(down|stopped|failed) (at|from|since)|time (down|from)|installed|install\w* date)$/,
  ],
  end: [
    new RegExp(`^(${END}) ?(time|date ?time|timestamp|at|ts|zeit)?$`),
    new RegExp(`\\b(${END})(time|date|zeit|datum)?\\b`),
    /^(time (off|up|to)|to|until|bis|up at|stop( time)?|(restart|resum|restor|repair|clear|remov)ed( at)?|restart)$/,
  ],
  /** A start that is the start of a life, not of a stop. */
  birth: [/^(install|commission|manufactur|purchas|fitted|in ?service|service date|einbau|inbetrieb)/],
  /** A table's column of repair times. */
  repair: [/^(m?ttr|time to repair|repair( ?(times?|duration))?|down ?times?|reparatur(zeit|dauer))$/],
  duration: [
    /^(duration|down ?time|dauer|duree|duracion)$/,
    /\b(duration|down ?time|dauer|stillstand\w*)\b|^(length|elapsed|(repair|stop|lost) time|ttr|down|lost)$/,
  ],
  /** A moment that is not called a start. */
  moment: [
    /^(time ?stamp|date ?time|zeitstempel|ts)$/,
    /^(time|zeit|uhrzeit|when)$/,
    /\b(time|timestamp|date|datum)\b/,
  ],
  date: [/^(date|day|datum|fecha)$/, /date\b|datum\b/],
  rowNumber: [
    /^(row ?names?|row|index|id|no|nr|n|number|obs|item|serial|unit|sample|specimen|unnamed 0)$|\b(id|no|nr)$/,
  ],
} as const satisfies Record<string, readonly RegExp[]>;

/** A heading as words, and the unit that it names: "DownTime_min" is "down time", in minutes. */
export function readHeading(heading: string): { words: string; unit?: TimeUnit } {
  const all = heading
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]|\p{Cf}/gu, "")
    .toLowerCase();
  const split = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];
  // A lone letter is a unit only after something else: "d" may be a column of deaths, "time (d)" is in days.
  const isUnit = (word: string, at: number): boolean =>
    unitNamed(word) !== undefined && (word.length > 1 || at > 0 || word === "h");
  const unit = split(all).findLast(isUnit);
  const words = split(all.replace(/(?<=.)[([].*[\])]/, "")).filter(
    (word, at) => !isUnit(word, at) && word !== "in",
  );
  return { words: words.join(" "), unit: unit === undefined ? undefined : unitNamed(unit) };
}

/** Whether some role goes by this heading. */
export function isUsualHeading(heading: string): boolean {
  if (heading.length > 40) return false;
  const { words, unit } = readHeading(heading);
  if (words === "") return unit !== undefined;
  return Object.values(USUAL_HEADINGS).some((patterns) => patterns.some((pattern) => pattern.test(words)));
}
