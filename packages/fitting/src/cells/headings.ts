import { type TimeUnit, unitNamed } from "./duration.ts";
import { fold } from "./text.ts";

const START =
  "start|started|begin|began|beginn|anfang|debut|inicio|inizio|baslangic|baslama|poczatek|zacatek";
const END = "end|ended|finish|finished|ende|fin|fim|fine|einde|eind|bitis|koniec|konec";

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
  count: [/^(count|quantity|qty|frequency|freq|anzahl|number state|number of (units|items))$/],
  status: [
    /^(status|state|zustand|etat|statut|estado|stato|durum|stan|stav)$/,
    /^(is |right )?(cens\w*|zensiert|suspen\w+)\b/,
    /^(is |has )?(event|failed|failure|fail|observed|delta|dead|died|broken|outcome|result|ausfall|ausgefallen)$/,
    /\b(status|state|indicator|flag)\b/,
  ],
  /** Columns that hold a log's reasons, and sometimes its states. */
  category: [
    /^(type|category|mode|activity|kind|class|typ|art|kategorie|categorie|categoria|tipo|tur|tip|kategori)$/,
    /\b(type|category|cat|mode|activity|event|reason)\b/,
  ],
  machine: [
    /^(machine|equipment|asset|turbine|maschine|anlage|maquina|makine|makina|maszyna|stroj|aggregat|設備|设备|機械|机器|станок|оборудование)( ?(id|name|no|nr|num|number|nummer|code|tag|adi|kodu))?$/,
    /^(unit|station|device|resource|work ?cent(er|re)|workstation|line|press|pump|tool)( ?(id|name|no|nr|num|number))?$/,
    /^(machine|equipment|asset)\b(?!.*\b(status|state|type|time|age))/,
    /^(equip|eqp?t?|mach|mc|wtg|robot|vehicle|cell|system|arbeitsplatz|equipement|equipo|macchina)( ?(id|name|no|nr))?$/,
    /^(furnace|oven|kiln|lathe|mill|cnc|conveyor|compressor|boiler|extruder|loom|crane|truck|engine|generator|inverter|printer|tezgah|ekipman|equipamento|linie|ligne|linea)( ?(id|name|no|nr|num|number))?$/,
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
    /^(duration|down ?time|dauer|duree|duracion|duracao|durata|duur|sure|czas trwania)$/,
    /\b(duration|down ?time|dauer|stillstand\w*|ausfall(zeit|dauer)|duree|duracion|suresi)\b|^(length|elapsed|(repair|stop|lost) time|ttr|down|lost)$/,
  ],
  /** A moment that is not called a start. */
  moment: [
    /^(time ?stamp|date ?time|zeitstempel|ts)$/,
    /^(time|zeit|uhrzeit|when|heure|hora|saat|zaman)$/,
    /\b(time|timestamp|date|datum|fecha|tarih|tarihi)\b|^data$/,
  ],
  date: [/^(date|day|datum|fecha|data|tarih)$/, /date\b|datum\b/],
  rowNumber: [
    /^(row ?names?|row|index|id|no|nr|n|number|obs|item|serial|unit|sample|specimen|unnamed 0)$|\b(id|no|nr)$/,
  ],
} as const satisfies Record<string, readonly RegExp[]>;

/** More headings of logs. Many are also words that cells hold, so they do not help to find the header. */
export const LOG_HEADINGS = {
  /** A date that was wished for, and not one on which something happened. */
  wish: /\b(due|targ(et)?|scheduled?|sched|planned|plan|required|deadline|next|expected|estimated|est|soll\w*|fallig\w*)\b|^shift (start|end|begin)/,
  /** Of the several starts and ends of a work order, those of the stop itself. */
  downStart: [
    new RegExp(`^(down ?time|malfunction|malfunct|failure|breakdown|outage|fault|stop) (${START})\\b`),
  ],
  downEnd: [new RegExp(`^(down ?time|malfunction|malfunct|failure|breakdown|outage|fault|stop) (${END})\\b`)],
  opened: [
    /^(date |time )?(of )?(failure|failed|breakdown|fault|occurred|down|stopped)( (at|on|date|time|date ?time))?$/,
    /^(date |time )?(opened|open|reported|report|created|creation|raised|requested|logged|notified|notification) ?(at|on|date|time|date ?time)?$/,
  ],
  closed: [
    /^(date |time )?(restored|repaired|fixed|resolved|back up|back in service) ?(at|on|date|time|date ?time)?$/,
    /^(date |time )?(completed|completion|complete|closed|close|done) ?(at|on|date|time|date ?time)?$/,
  ],
  /** Headings that mean a duration once they name a unit: "Stop minutes". */
  lost: [
    /\b(stop|stops|stopped|stoppage|outage|loss|lost|delay|repair|breakdown|down|dt|durus|parada|arret)\b/,
  ],
  cause: [
    /^(root |failure |stop |down ?time |fault )?(cause|reason)( (name|text|description|desc))?$|^failure mode$/,
    /\b(cause|reason|\w*ursache|\w*grund|causa|motivo|motif|raison|neden|nedeni|sebep|sebebi|przyczyna|oorzaak|reden)\b|^why$/,
    /^(failed )?(component|comp|part|subsystem|assembly|bauteil)( name)?$|^(failure|fault|problem|issue|alarm|error)( (name|text|type|message))?$|^message$/,
  ],
  /** These name causes only where nothing better does. */
  remark: [
    /^(failure|fault|problem|alarm|error|stop|event) ?(code|id|no)$/,
    /\b(description|desc|beschreibung|code)\b/,
  ],
  isPlanned: [
    /^(is )?(un)?(planned|scheduled|geplant|planli)( (stop|flag|down ?time|maintenance|y n|unplanned))?$/,
  ],
  /** Headings to which 1 and 0 are the answer. */
  isRunning: [
    /^(machine |is )?(running|run|up|on|operating|available|working|producing)( (flag|state|status|signal))?$/,
  ],
  isDown: [/^(machine |is )?(down|stopped|faulted|in fault)( (flag|state|status|signal))?$/],
  isBreakdown: [/^(is )?breakdown( (flag|indicator))?$|^(is|machine) (failure|fault)$/],
  /** In a list of changes, the state that a machine left. */
  former: /\b(old|prev|previous|prior|former|from|last|before)\b/,
  /** The start of a run, where a stop's is expected. */
  ofRun:
    /^(run|running|up|up ?time|production|operation|operating) (start|begin|since|from)|^start (of )?(run|production)/,
  /** Labels that tell neither machines nor kinds of stop apart. */
  aside:
    /\b(operator|technician|user|crew|team|by|product|sku|batch|lot|priority|severity|cost|count|qty|quantity|units|year|month|week|weekday|day|comments?|notes?|remarks?)\b/,
  /** Numbers and dates that are not the length or the end of a stop. */
  noLength: /\b(id|no|nr|num|number|wonum|order|meter|odometer|cost|due|targ(et)?)\b/,
  shift: [/^(shift|schicht|turno|vardiya|zmiana|poste|ploeg)( (name|no|nr|id|code|number))?$/],
  /** Where machines of one name stand. */
  site: [/^(production )?(line|site|plant|factory|farm|linie|werk)( ?(id|name|no|nr))?$/],
  /** A type or category that is of something else than the stop. */
  otherType: /\b(machine|asset|equipment|product|material|part|shift|turbine|operator|item)\b/,
  ownType:
    /^(type|category|kind|class)$|\b(stop|down ?time|loss|event|order|wo|work|job|maintenance|maint|fault|failure|reason|outage)\b/,
} as const;

/** More headings of tables of lifetimes. */
export const LIFE_HEADINGS = {
  lower: [
    /^(l|lb|lo|low|lower|left)( (bound|limit|end|time|age))?$|^(time|age|t) ?(l|lower|left|from)$|^(last|previous) (inspect\w*|seen|ok|good|known good|working|check\w*)\b|^interval (start|from)$/,
  ],
  upper: [
    /^(u|r|ub|hi|high|upper|right)( (bound|limit|end|time|age))?$|^(time|age|t) ?(u|r|upper|right|to)$|^(found|first) (failed|bad|seen failed)\b|^interval (end|to)$|^state end time$/,
  ],
  failures: [
    /^(number |no |n )?(of )?(failures?|failed|fails|deaths|events|ausfalle|f)( (times?|ages?|data|at))?$|^time to failure$|^ttf$/,
  ],
  suspensions: [
    /^(number |no |n )?(of )?(right )?(cens\w*|suspen\w+|survivors?|survived|unfailed|zensiert|s)( (times?|ages?|data|at))?$/,
  ],
} as const;

/** Maintenance systems write headings such as ACTSTART and WORKTYPE. */
const RUN_TOGETHER = /\b(act|actual|targ|sched|work|wo|order)(start|finish|comp|type)(?=(date|time)?\b)/;

/** A heading as words, and the unit that it names: "DownTime_min" is "down time", in minutes. */
export function readHeading(heading: string): { words: string; unit?: TimeUnit } {
  const all = fold(heading.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")).replace(RUN_TOGETHER, "$1 $2 ");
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
