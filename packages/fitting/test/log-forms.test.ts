// One plant's history, written as different systems export it.
import { describe, expect, test } from "vitest";
import { csv, fit, stamp, stream } from "./records.ts";

/** Two machines, each with 12 failures, 3 planned stops and 3 waits, in whole minutes. Runs fill the time between. */
const ALL = ["M1", "M2"].flatMap((machine, seed) => {
  const random = stream(seed);
  let now = 0;
  const next = (kind, cause, least, most) => {
    const minutes = least + Math.floor(random.uniform() * (most - least));
    now += minutes;
    return { machine, kind, cause, minutes, start: stamp((now - minutes) / 60), end: stamp(now / 60) };
  };
  return Array.from({ length: 18 }, (_, at) => [
    next("run", "", 30, 900),
    next(["fail", "fail", "plan", "fail", "fail", "wait"][at % 6], at % 2 ? "Belt" : "Sensor", 10, 200),
  ])
    .flat()
    .concat(next("run", "", 30, 900));
});
const STOPS = ALL.filter(({ kind }) => kind !== "run");
const FAILURES = ALL.filter(({ kind }) => kind === "fail");
const ORDERS = STOPS.filter(({ kind }) => kind !== "wait");
const hoursOf = (rows) => rows.reduce((sum, { minutes }) => sum + minutes, 0) / 60;
const HOURS = hoursOf(FAILURES);

const word = (row, run, fail, plan, wait) => ({ run, fail, plan, wait })[row.kind];
const reason = (row, plan = "Preventive maintenance", wait = "Starved") =>
  word(row, "", row.cause, plan, wait);
const later = (moment, hours) =>
  new Date(Date.parse(`${moment}Z`) + hours * 3.6e6).toISOString().slice(0, 19).replace("T", " ");
const german = (moment) => moment.replace(/(\d+)-(\d+)-(\d+)/, "$3.$2.$1");
const byTime = (rows) => rows.toSorted((a, b) => a.start.localeCompare(b.start));
const form = (header, rows, cells, separator) => csv(header, rows.map(cells), separator);
const states = (...words) =>
  form("machine,start,end,state", ALL, (r) => [r.machine, r.start, r.end, word(r, ...words)]);

const ALARMS = csv(
  "Time,Machine,State",
  FAILURES.flatMap((r) => [
    [r.start, r.machine, "ON"],
    [r.end, r.machine, "OFF"],
  ]),
);

/** Each with the planned stops that it shows, and the options that it needs. */
const FORMS = {
  "OEE states": [states("Running", "Unplanned Downtime", "Planned Downtime", "Idle"), 6],
  "states in capitals with underscores": [
    states("RUN", "UNPLANNED_STOP", "PLANNED_MAINTENANCE", "NO_MATERIAL"),
    6,
  ],
  "SEMI E10 states": [states("Productive", "Unscheduled Down", "Scheduled Down", "Standby"), 6],
  "PackML states": [states("Execute", "Aborted", "Maintenance", "Suspended"), 6],
  "numbered states": [states("1 - Running", "2 - Fault", "3 - Service", "4 - Changeover"), 6],
  "German states": [states("Produktion", "Störung", "Wartung", "Rüsten"), 6],
  "Spanish states": [states("En marcha", "Avería", "Mantenimiento preventivo", "Falta de material"), 6],
  "French states": [states("Marche", "Panne", "Maintenance préventive", "Nettoyage"), 6],
  "symptoms as states": [states("Running", "Jam", "PM", "Blocked"), 6],
  codes: [states(1, 2, 3, 4), 6, { failed: "2", planned: "3" }],
  "codes, by a condition": [states(10, 20, 30, 40), 0, { where: "state=20" }],
  "unknown words": [
    states("alpha", "beta", "gamma", "delta"),
    6,
    { failed: "beta", planned: "gamma", up: "delta" },
  ],
  "unknown words under an unknown heading": [
    states("a", "b", "c", "d").replace("state", "x"),
    0,
    { status: "x", failed: "b" },
  ],
  "Turkish reasons": [
    form("Makine Adı,Başlangıç,Bitiş,Duruş Nedeni", STOPS, (r) => [
      r.machine,
      r.start,
      r.end,
      reason(r, "Planlı bakım", "Malzeme bekleme"),
    ]),
    6,
  ],
  "times of day at which it stopped and started again": [
    form("Date,Line,Stop Time,Restart Time", FAILURES, (r) => [
      r.start.slice(0, 10),
      r.machine,
      r.start.slice(11),
      r.end.slice(11),
    ]),
    0,
  ],
  "each machine named once, above its rows": [
    form("Machine,Start,End", FAILURES, (r, at) => [at % 12 ? "" : r.machine, r.start, r.end]),
    0,
  ],
  "days of completion, several stops to each": [
    form("Machine,End date,Downtime (min)", FAILURES, (r) => [r.machine, r.end.slice(0, 10), r.minutes]),
    0,
  ],
  "orders in a maintenance system's own headings": [
    form("WONUM,ASSETNUM,WORKTYPE,STATUS,TARGSTARTDATE,ACTSTART,ACTFINISH", ORDERS, (r, at) => [
      at,
      r.machine,
      r.kind === "fail" ? "EM" : "PM",
      "CLOSE",
      later(r.start, 30),
      r.start,
      r.end,
    ]),
    6,
  ],
  "an alarm that goes on and off, by a condition": [ALARMS, 0, { where: "State=ON" }],
  "an alarm that goes on and off, by a flag": [ALARMS, 0, { failed: "ON" }],
  "states under an odd heading": [
    form("machine,start,end,what", ALL, (r) => [
      r.machine,
      r.start,
      r.end,
      word(r, "Run", "Down", "PM", "Setup"),
    ]),
    6,
  ],
  "a general state and a reason": [
    form("Asset,From,To,Status,Reason", ALL, (r) => [
      r.machine,
      r.start,
      r.end,
      r.kind === "run" ? "Up" : "Down",
      reason(r),
    ]),
    6,
  ],
  "a reason that is empty while running": [
    form("machine,start,end,reason", ALL, (r) => [r.machine, r.start, r.end, reason(r)]),
    6,
    { where: "reason!=" },
  ],
  "changes of state, interleaved and newest first": [
    form("time,device,event", byTime(ALL).reverse(), (r) => [
      r.start,
      r.machine,
      word(r, "START", "STOP", "MAINTENANCE", "IDLE"),
    ]),
    6,
  ],
  "changes under an unknown heading for machines": [
    form(
      "timestamp,where,state",
      byTime(ALL.filter((r, at) => r.kind === "fail" || ALL[at - 1]?.kind === "fail")),
      (r) => [r.start, r.machine, r.kind === "fail" ? "down" : "up"],
    ),
    0,
  ],
  "a signal that is 1 while running": [
    form("timestamp,machine,running", ALL, (r) => [r.start, r.machine, r.kind === "fail" ? 0 : 1]),
    0,
  ],
  "a signal that is true while down, in Unix time": [
    form("ts,machine_id,is_down", ALL, (r) => [
      Date.parse(`${r.start}Z`) / 1000,
      r.machine,
      r.kind === "fail",
    ]),
    0,
  ],
  "states with seconds": [
    form("Equipment,Timestamp,State,Duration (s)", ALL, (r) => [
      r.machine,
      r.start,
      word(r, "Running", "Faulted", "Maintenance", "Waiting"),
      r.minutes * 60,
    ]),
    6,
  ],
  "ends and durations": [
    form("machine,end,duration", FAILURES, (r) => [r.machine, r.end, `${r.minutes} min`]),
    0,
  ],
  "reasons alone": [
    form("Machine,Start,End,Downtime Reason", STOPS, (r) => [
      r.machine,
      r.start,
      r.end,
      reason(r, "Lubrication", "Waiting for material"),
    ]),
    6,
  ],
  "a mark for planned stops": [
    form("line,start,minutes,reason,planned", STOPS, (r) => [
      r.machine,
      r.start,
      r.minutes,
      reason(r, "Filters", "Lunch"),
      r.kind === "fail" ? "N" : "Y",
    ]),
    6,
  ],
  "a type and a reason": [
    form("Machine No,Stop Type,Reason,Start Time,Stop minutes", STOPS, (r) => [
      r.machine,
      r.kind === "plan" ? "Planned" : "Unplanned",
      reason(r, "Weekly", "No operator"),
      r.start,
      r.minutes,
    ]),
    6,
  ],
  "a date and two clock times": [
    form("Date,Shift,Machine,From,To,Problem", STOPS, (r) => [
      r.start.slice(0, 10),
      "A",
      r.machine,
      r.start.slice(11, 16),
      r.end.slice(11, 16),
      reason(r, "PM", "Changeover"),
    ]),
    6,
  ],
  "a German export": [
    form(
      "Anlage;Beginn;Ende;Störgrund;Dauer [min]",
      STOPS,
      (r) => [
        r.machine,
        german(r.start),
        german(r.end),
        reason(r, "Wartung", "Materialmangel"),
        `${r.minutes},0`,
      ],
      ";",
    ),
    6,
  ],
  "a Turkish export": [
    form(
      "Makine;Başlangıç;Süre (dk);Duruş Nedeni",
      STOPS,
      (r) => [r.machine, german(r.start), r.minutes, reason(r, "Planlı Bakım", "Kalıp Değişimi")],
      ";",
    ),
    6,
  ],
  "machines under an unknown heading": [
    form("start,end,Who", [...FAILURES], (r) => [r.start, r.end, r.machine]),
    0,
    { machine: "who" },
  ],
  "lines that each have a filler": [
    form("line,machine,start,end", FAILURES, (r) => [r.machine, "Filler", r.start, r.end]),
    0,
  ],
  "work orders with down time": [
    form(
      "WO Number,Asset,Work Type,Status,Priority,Date Reported,Target Date,Date Completed,Labor Hours,Downtime Hours",
      ORDERS,
      (r, at) => [
        ...[9000 + at, r.machine, r.kind === "fail" ? "Corrective" : "Preventive", "Closed", 1 + (at % 3)],
        ...[r.start, later(r.start, 72), later(r.end, 30), 2.5, r.minutes / 60],
      ],
    ),
    6,
  ],
  "work orders with a plan, and one cancelled": [
    `${form(
      "order,equipment,type,status,scheduled start,scheduled finish,actual start,actual finish",
      ORDERS,
      (r, at) => [
        ...[at, r.machine, r.kind === "fail" ? ["EM", "CM"][at % 2] : "PM", "COMP"],
        ...[later(r.start, -5), later(r.start, 3), r.start, r.end],
      ],
    )}\n99,M1,CM,Cancelled,,,${stamp(1)},${stamp(2)}`,
    6,
  ],
  "notifications with dates and times apart": [
    form(
      "Notification,Equipment,Order Type,Created On,Malfunction Start Date,Malfunction Start Time,Malfunction End Date,Malfunction End Time",
      ORDERS,
      (r, at) => [
        ...[at, r.machine, r.kind === "fail" ? "PM01" : "PM02", later(r.start, 50).slice(0, 10)],
        ...[...r.start.split(" "), ...r.end.split(" ")],
      ],
    ),
    6,
    { planned: "PM02" },
  ],
  tickets: [
    form("ticket,asset,category,created_at,resolved_at", ORDERS, (r, at) => [
      at,
      r.machine,
      r.kind === "fail" ? "Breakdown" : "Inspection",
      r.start,
      r.end,
    ]),
    6,
  ],
  "a day, a shift and minutes": [
    form("Day,Shift,Machine,Cause,Minutes", STOPS, (r, at) => [
      r.start.slice(0, 10),
      1 + (at % 3),
      r.machine,
      reason(r),
      r.minutes,
    ]),
    6,
  ],
  "a spreadsheet's day numbers and minutes": [
    form("date,machine,duration_min", FAILURES, (r) => [
      45_716 + Number(r.start.slice(8, 10)),
      r.machine,
      r.minutes,
    ]),
    0,
  ],
  "a day and hours lost": [
    form("Date,Equipment,Hours lost", FAILURES, (r) => [
      german(r.start).slice(0, 10),
      r.machine,
      r.minutes / 60,
    ]),
    0,
  ],
  "orders with dates alone, and down time": [
    form("Asset,Type,Start Date,End Date,Duration (h)", ORDERS, (r) => [
      r.machine,
      r.kind === "fail" ? "Repair" : "Service",
      r.start.slice(0, 10),
      r.end.slice(0, 10),
      r.minutes / 60,
    ]),
    6,
  ],
};

test.each(Object.entries(FORMS))("%s", async (_, [text, planned, options]) => {
  const result = await fit(text, options);
  expect(result.machines.map(({ stops }) => stops)).toEqual([12, 12]);
  expect(result.downHours).toBeCloseTo(HOURS, 6);
  expect(result.services.reduce((sum, { stops }) => sum + stops, 0)).toBe(planned);
});

test("a duration beside the moment of completion is counted back from it", async () => {
  const backdated = await fit(
    form("Machine,Completed,Downtime (min)", FAILURES, (r) => [r.machine, r.end, r.minutes]),
  );
  const plain = await fit(form("machine,start,end", FAILURES, (r) => [r.machine, r.start, r.end]));
  expect(backdated.fits).toEqual(plain.fits);
});

test("each cause has its count, hours and share", async () => {
  const { causes } = await fit(FORMS["a general state and a reason"][0]);
  for (const name of ["Belt", "Sensor"]) {
    const own = FAILURES.filter(({ cause }) => cause === name);
    const cause = causes.find((one) => one.name === name);
    expect(cause.stops).toBe(own.length);
    expect(cause.downHours).toBeCloseTo(hoursOf(own), 9);
    expect(cause.share).toBeCloseTo(hoursOf(own) / HOURS, 9);
  }
});

describe("a reading that makes no sense is a question, whose answer is a flag", () => {
  test.each([
    ["codes", states(1, 2, 3, 4), /--where "state=VALUE"/],
    ["long codes that fill the time", states(10, 20, 30, 40), /--status "state" --failed VALUE/],
    [
      "unknown words under an unknown heading",
      states("a", "b", "c", "d").replace("state", "x"),
      /--status "x" --failed VALUE/,
    ],
    ["empty reasons for running", FORMS["a reason that is empty while running"][0], /--where "reason=VALUE"/],
    [
      "changes in unknown words",
      form("time,machine,state", ALL, (r) => [r.start, r.machine, word(r, "a", "b", "c", "d")]),
      /--where "state=VALUE"/,
    ],
    [
      "a column of states for each machine",
      form("time,Filler,Capper,Packer", ALL, (r) => [
        r.start,
        word(r, "RUN", "DOWN", "RUN", "RUN"),
        word(r, "RUN", "RUN", "DOWN", "RUN"),
        "RUN",
      ]),
      /state of the machine to fit.*--status.*"Filler", "Capper"/,
    ],
    [
      "runs in place of stops",
      form(
        "machine,run start,run end",
        ALL.filter(({ kind }) => kind === "run"),
        (r) => [r.machine, r.start, r.end],
      ),
      /"run start" seems to be when a machine began to run/,
    ],
    [
      "most stops backwards",
      form("machine,start,end", FAILURES, (r) => [r.machine, r.end, r.start]),
      /24 of 24 stops would be dropped.*--start and --end/,
    ],
    [
      "no failure among the rows",
      form("machine,start,end,reason", FAILURES, (r) => [r.machine, r.start, r.end, "Changeover"]),
      /"Changeover".*--failed/,
    ],
  ])("%s", (_, text, message) => expect(fit(text)).rejects.toThrow(message));
});

describe("what may be wrong gets a warning", () => {
  test.each([
    [
      "machines under an unknown heading",
      form("start,end,Who", FAILURES, (r) => [r.start, r.end, r.machine]),
      /"Who".*machine/,
    ],
    [
      "a length under an unknown heading",
      form("machine,start,x", FAILURES, (r) => [r.machine, r.start, r.minutes]),
      /"x" tells, name it with --duration/,
    ],
    [
      "states that are not known",
      states("Running", "Down", "Foo", "Idle"),
      /not counted as stops: "Foo" \(6\)/,
    ],
    [
      "kinds of order that are not known",
      FORMS["notifications with dates and times apart"][0],
      /"Order Type".*"PM01".*--planned/,
    ],
    [
      "orders that say only when they were closed",
      form("asset,opened,closed", FAILURES, (r) => [r.machine, r.start, r.end]),
      /open for longer/,
    ],
    [
      "a table of each day's totals",
      form("Date,Breakdown (min),Maintenance (min)", FAILURES, (r, at) => [
        stamp(24 * at).slice(0, 10),
        at % 3 ? r.minutes : 0,
        10,
      ]),
      /"Maintenance \(min\)" is not counted.*total of a day/s,
    ],
    [
      "a meter's readings",
      form("date,hours", FAILURES.slice(0, 12), (r, at) => [r.start.slice(0, 10), 100 + at * at]),
      /meter.*--start "hours"/,
    ],
    [
      "a date that is years out",
      form("machine,start,end", FAILURES, (r, at) => [
        r.machine,
        ...[r.start, r.end].map((m) => (at === 5 ? m.replace("2025", "2052") : m)),
      ]),
      /2052/,
    ],
  ])("%s", async (_, text, message) => expect((await fit(text)).warnings.join("\n")).toMatch(message));
});

test("a flag overrules the words", async () => {
  const text = FORMS["reasons alone"][0];
  expect((await fit(text, { where: "Downtime Reason=Lubrication" })).stops).toBe(6);
  expect((await fit(text, { failed: "Belt,Waiting*" })).stops).toBe(18);
  expect((await fit(text, { planned: "Belt" })).stops).toBe(12);
  expect((await fit(text, { status: "none" })).stops).toBe(36);
  expect((await fit(text, { cause: "none" })).causes).toHaveLength(1);
});

describe("failures and services in two files", () => {
  const failures = form("machine,start,end", FAILURES, (r) => [r.machine, r.start, r.end]);
  const planned = ALL.filter(({ kind }) => kind === "plan");

  test("give what one file gives", async () => {
    const two = await fit(
      failures,
      {},
      form("Asset;Date;Minutes", planned, (r) => [r.machine.toLowerCase(), german(r.start), r.minutes], ";"),
    );
    const one = await fit(
      form("machine,start,end,status", ORDERS, (r) => [
        r.machine,
        r.start,
        r.end,
        r.kind === "fail" ? "down" : "planned",
      ]),
    );
    expect(two.services[0].stops).toBe(6);
    expect([two.fits, two.observed, two.snippet]).toEqual([one.fits, one.observed, one.snippet]);
  });

  test("a service of one part renews that part alone, and one at a failure is its repair", async () => {
    const file = (heading, rows) =>
      csv(
        `datetime,machineID,${heading}`,
        rows.map(([hour, part]) => [stamp(hour), 1, part]),
      );
    const { causes, services } = await fit(
      file("failure", [
        [10, "comp1"],
        [30, "comp2"],
        [100, "comp1"],
        [200, "comp2"],
      ]),
      {},
      file("comp", [
        [10, "comp1"],
        [60, "comp1"],
        [200, "comp1"],
      ]),
    );
    const lives = Object.fromEntries(
      causes.map(({ name, up }) => [name, [up.failures, up.censored, up.observedMean]]),
    );
    expect(lives).toEqual({ comp1: [1, 2, 190], comp2: [1, 0, 170] });
    expect(services.map(({ cause, stops }) => [cause, stops])).toEqual([["comp1", 2]]);
  });

  test("files that share no machine are refused", async () => {
    await expect(fit(failures, {}, `machine,date\nPress 1,${stamp(5)}`)).rejects.toThrow(
      /share no machine.*"M1".*"Press 1"/,
    );
  });
});
