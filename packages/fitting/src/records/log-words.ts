import { fold, isBlank } from "../cells/text.ts";

/** What a log's word for a state or a cause says. */
export type Meaning =
  | "breakdown" // A failure, in so many words.
  | "unplanned"
  | "down" // Stopped, for a reason that another column may give.
  | "trouble" // A symptom or a trade, such as "jam" or "electrical".
  | "planned"
  | "service" // Maintenance, which may or may not have been planned.
  | "waiting" // Able to work, but starved, blocked or being changed over.
  | "break"
  | "off" // Not meant to work.
  | "running"
  | "back" // The end of a stop in a list of changes, and otherwise only the state of the record.
  | "message"
  | "void" // A cancelled order.
  | "paperwork" // The state of the record, such as "closed".
  | "code"
  | "blank"
  | "unknown";

const whole = (...choices: string[]): RegExp => new RegExp(`^(${choices.join("|")})$`);
const anywhere = (...choices: string[]): RegExp => new RegExp(`\\b(${choices.join("|")})\\b`);

const WAITING = anywhere(
  "starv\\w+|change ?overs?|set ?ups?|setting up|idle|idling|stand ?by|cleaning|cip|sanitation|warm ?up|start ?up|curtail\\w*",
  "(tool|product|die|mou?ld|format|size|grade|colou?r|job|order|shift|batch|roll|reel) change",
  "(no|lack of|out of|waiting( for| on)?|wait( for)?|awaiting|missing) (raw )?(materials?|operators?|orders?|demand|work|product|staff|labou?r|input|forklift|wind)",
  "(material|operator|staff|labou?r) (shortage|absent|absence|unavailable|wait)|(up|down)stream|quality (check|hold|inspection)",
  "(outfeed|discharge|output|buffer|conveyor|accumulator) (full|back ?up)|(infeed|input|buffer) empty|no (parts|bottles|cans|cartons|pallets)$",
  "(machine|line|outfeed|output|down|stop|stopped|unplanned) blocked|blocked (by|line|outfeed|output)$",
  "(um)?rust\\w*|materialmangel|reinigung|leerlauf|changement de \\w+|nettoyage|cambio de \\w+|limpieza|falta de \\w+|temizlik|ayar|kalip degisimi|przezbrojenie",
  "(malzeme|hammadde|operator|personel|siparis) (bekleme\\w*|yok\\w*|eksik\\w*)|brak (materia\\S+|operatora|zlecen)|(attente|manque( de)?) (matieres?|operateurs?|personnel)|kein (material|auftrag|personal)|warten auf material",
);
const BREAK = new RegExp(
  `${anywhere("lunch|meeting|training|(tea|coffee|meal|rest|shift|planned|scheduled) break|mittag\\w*|almuerzo|mola|molasi").source}|^((down|stop|stopped) )?(breaks?|pause|pausa|descanso)$`,
);

/** The first that matches a cell's words gives its meaning. */
const MEANINGS: readonly (readonly [Meaning, RegExp])[] = [
  ["code", whole("[\\d ]+|yes|no|y|n|true|false|t|f|ja|nein|oui|non")],
  [
    "running",
    whole(
      "(machine |is |in )?(run|run ?time|up|up ?time|ok|on|working|operating|operation|operational|producing|production|productive|normal)( time| state| mode)?",
      "running( \\w+)?|normal (operation|production)|execute|executing|auto|automatic|prd|in cycle|cycling|online|available|no (fault|error|alarm)",
      "lauft|(in )?betrieb|produktion|automatik|(en )?marche|(en )?marcha|produccion|producao|(in )?produzione|provoz|calisiyor|calisma|uretim|praca",
    ),
  ],
  [
    "back",
    whole(
      "start|started|restart|restarted|resumed?|restored|recovered|cleared|reset|repaired|fixed|(fault|alarm|error) (cleared|reset)|(down ?time|stop|fault|failure|repair) (end(ed)?|finished|completed?|done)|back up",
    ),
  ],
  ["void", whole("cancell?ed|can|rejected|duplicate|void|deleted|storniert")],
  [
    "paperwork",
    whole(
      "open|opened|closed?|completed?|comp|done|finished|resolved|approved|in progress|inprg|pending|teco|acknowledged|offen|erledigt|abgeschlossen",
    ),
  ],
  ["message", whole("warning|informational|information|info|communication|warnung|hinweis")],
  [
    "off",
    new RegExp(
      `${anywhere("off shift|no shift|out of shift|no[tn] ?scheduled|unscheduled time|no production( planned)?|non working|weekend|holidays?|plant closed|schichtfrei|feiertag|wochenende").source}|^((power|powered|switched|machine) )?off$`,
    ),
  ],
  [
    "unplanned",
    whole(
      "(un|non |not )(planned|scheduled)( (stops?|stoppage|down ?time|down|outage))?|ungeplant\\w*( stillstand)?|plansiz( durus)?|udt",
    ),
  ],
  [
    "breakdown",
    anywhere(
      "(un|non |not )(planned|scheduled) (maintenance|repair|service)|correcti(ve|f|vo|va)|corretiva|korrektiv\\w*|reactive",
    ),
  ],
  ["break", new RegExp(`(?=.*\\b(planned|scheduled)\\b).*(${BREAK.source})`)],
  ["waiting", new RegExp(`^(?!pm\\b)(?=.*\\b(planned|scheduled)\\b).*${WAITING.source}`)],
  [
    "planned",
    anywhere(
      "(?<!\\b(non|not|no) )(planned|scheduled|planifiee?|programad[oa]|planificad[oa])|prevent(at)?i(ve|f|vo|va)|predictive|pm|ppm|pdm|routine|geplant\\w*|vorbeugend\\w*|planli|periyodik",
    ),
  ],
  [
    "breakdown",
    new RegExp(
      `${anywhere("fail(ure|ures|ed)?|fault(s|ed|y)?|break ?downs?|broken|errors?|repairs?|malfunction|emergency|forced outage|\\w*storung|\\w*ausfall|defekt|reparatur|instandsetzung|panne|averia|falla|fallo|falha|avaria|guasto|ariza|arizasi|awaria|porucha|storing").source}|^(cm|em|bd|bm)$`,
    ),
  ],
  [
    "trouble",
    anywhere(
      "jam(s|med)?|leak(s|age|ing)?|stuck|worn|wear|crack(ed)?|overheat\\w*|overload|trip(ped)?|breakage|clog\\w*|seiz\\w+",
    ),
  ],
  [
    "down",
    anywhere(
      "(waiting|wait|awaiting)( for| on)? (maintenance|technician|mechanic|electrician|fitter|spares?|spare parts?)",
    ),
  ],
  [
    "waiting",
    new RegExp(
      `${WAITING.source}|^(blocked|blocking|waiting|wait|ready|held|hold|suspended|adjustments?|bekleme)$`,
    ),
  ],
  ["break", BREAK],
  ["unplanned", anywhere("unplanned|unscheduled|ungeplant\\w*|plansiz")],
  [
    "service",
    /\b(maintenance|maint|service|servicing|inspection|insp|lubrication|greasing|calibration|overhaul|oil change|wartung|inspektion|entretien|mantenimiento|manutencao|manutenzione|onderhoud|bakim|bakimi|przeglad)$|^(maintenance|wartung|mantenimiento)\b/,
  ],
  [
    "down",
    anywhere(
      "down|down ?time|stop|stops|stopped|stoppage|outage|not running|aborted|stillstand|arret|parada|paro|fermo|durus|durdu|postoj",
    ),
  ],
  [
    "trouble",
    anywhere("mechanical|electrical|hydraulics?|pneumatics?|alarm|mechani(k|sch)|elektri(k|sch)|mekanik"),
  ],
];

export function meaningOf(cell: string): Meaning {
  if (isBlank(cell)) return "blank";
  const words = fold(cell.slice(0, 200).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " "))
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()
    // The code in "3 - Running" adds nothing.
    .replace(/^\d+ (?=\p{L})/u, "");
  return MEANINGS.find(([, pattern]) => pattern.test(words))?.[0] ?? "unknown";
}
