import type { boardOf } from "./board.ts";
import type { levelChartsOf } from "./level-chart.ts";
import type { Moment, readerOf } from "./reader.ts";
import type { Instant, Show, Tape } from "./tape.ts";
import type { tokensOf } from "./tokens.ts";

/** The other functions of the script. */
export interface PlayerParts {
  readonly readerOf: typeof readerOf;
  readonly boardOf: typeof boardOf;
  readonly tokensOf: typeof tokensOf;
  readonly levelChartsOf: typeof levelChartsOf;
}

/** Brings the page to life: one clock for every policy, and the controls that move it. */
export function play(show: Show, parts: PlayerParts): void {
  const { start, end, tapes, looks } = show;
  /** The chart's cursor moves about this many pixels in a second of play. */
  const CURSOR_PACE = 14;
  /** A stretch with every machine off shift or down passes in this many seconds. */
  const NIGHT_SECONDS = 0.7;
  const control = (id: string): HTMLInputElement => document.getElementById(id) as HTMLInputElement;
  const all = (selector: string, root: ParentNode = document): HTMLElement[] => [
    ...root.querySelectorAll<HTMLElement>(selector),
  ];
  const amount = (value: number): string =>
    String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
  const decimals = Math.max(0, Math.min(12, 5 - Math.floor(Math.log10(end - start))));
  const clock = (time: number): string => String(Number(time.toFixed(decimals)));

  const panels = all(".run").map((panel, i) => ({
    read: parts.readerOf(tapes[i], looks),
    news: all(".news", panel)[0],
    machines: [...new Set(all("[data-shows=lamp]", panel).map(({ dataset }) => dataset.name ?? ""))],
    // The diagram is there at two widths, and the style sheet shows one.
    views: all(".plant > div", panel).map((view) => ({
      view,
      board: parts.boardOf(all("svg", view)[0], show, amount),
      tokens: parts.tokensOf(all("svg", view)[0], show),
    })),
  }));
  const drawCharts = parts.levelChartsOf(all(".chart svg"), show, amount);
  const timesOf = (kind?: string): number[] =>
    tapes
      .flatMap(({ words, instants }) =>
        instants
          .filter(([, ...rows]) => !kind || rows.some((row) => words[row[1]] === kind))
          .map(([at]) => at),
      )
      .sort((a, b) => a - b);
  const [events, failures] = [timesOf(), timesOf("failure")];

  /** An instant in words, with its failures first. */
  const told = ({ words }: Tape, [at, ...rows]: Instant): string => {
    const clauses = rows.map(([subject, word, value, detail = 0]) => {
      const [kind, more] = [words[word], words[detail] && ` (${words[detail]})`];
      const phrases: Record<string, string> = {
        failure: "fails",
        repair: "is under repair",
        maintenance: "is in maintenance",
        setup: "is being set up",
        waiting: "waits for its crew",
        waitingForOperator: "waits for an operator",
        waitingForSpare: "waits for a spare",
        level: `is at ${amount(value)}`,
        queue: `has ${value} waiting`,
        staff: `has ${value} on shift`,
        arrival: `brings ${amount(value)}`,
        order: `gets an order for ${amount(value)}`,
        delivery: `delivers ${amount(value)}`,
        demand: `wants ${amount(value)}`,
        shortage: `is short of ${amount(value)}`,
        exit: `takes ${amount(value)}`,
        cycle: `makes ${amount(value)}`,
        shift: value > 0 ? "begins" : "ends",
        serve: "sends one",
        dismiss: "has one back",
        join: `gets job ${value}`,
        load: `takes job ${value}`,
        leave: `job ${value} leaves`,
        operation: "turns to another operation",
      };
      const phrase =
        phrases[kind] ?? (Object.hasOwn(looks, kind) ? `is ${looks[kind].word}` : `${kind} ${amount(value)}`);
      return { text: `${words[subject]} ${phrase}${more}`, order: kind === "failure" ? 0 : 1 };
    });
    const first = clauses.sort((a, b) => a.order - b.order).slice(0, 4);
    return `At ${clock(at)}: ${first.map(({ text }) => text).join("; ")}${clauses.length > 4 ? "; …" : "."}`;
  };

  let time = show.opening;
  let moments: Moment[] = [];
  let frame: number | undefined;

  const goTo = (target: number, glides = false): void => {
    time = Math.min(end, Math.max(start, target));
    const moves = glides && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const seconds = Math.max(1, panels[0].news.clientWidth) / CURSOR_PACE;
    const span = Math.min(end - start, seconds * Number(control("speed").value));
    const from = Math.min(end - span, start + span * Math.floor((time - start) / span));
    const views = panels.map((panel) => panel.views.filter(({ view }) => view.offsetWidth > 0));
    drawCharts(show.charts[Number(control("series").value)], from, from + span, time);
    moments = panels.map(({ read, news }, i) => {
      const moment = read(time);
      for (const { board, tokens } of views[i]) {
        board(moment);
        tokens(moment, moves);
      }
      news.textContent = moment.last ? told(tapes[i], moment.last) : "";
      return moment;
    });
    control("slider").value = String(time);
    control("slider").setAttribute("aria-valuetext", clock(time));
    control("time").value = clock(time);
    // Unlike a disabled button, these keep the keyboard's focus.
    control("back").ariaDisabled = String(time <= start);
    control("event").ariaDisabled = String(time >= end);
    control("failure").ariaDisabled = String(!(failures[failures.length - 1] > time));
  };

  const setPlaying = (isPlaying: boolean): void => {
    if (frame !== undefined) cancelAnimationFrame(frame);
    frame = undefined;
    control("play").textContent = isPlaying ? "Pause" : "Play";
    for (const { news } of panels) news.ariaLive = isPlaying ? "off" : "polite";
    if (!isPlaying) return;
    if (time >= end) goTo(start);
    let before: number | undefined;
    const advance = (now: number): void => {
      // A tab that was hidden goes on from where it was.
      const seconds = Math.min(0.25, (now - (before ?? now)) / 1000);
      before = now;
      const states = moments.flatMap((moment, i) =>
        panels[i].machines.map((name) => moment.part(name).state ?? "idle"),
      );
      const isNight =
        states.includes("off") && states.every((state) => state === "off" || looks[state].isDown);
      const next = Math.min(end, ...moments.map((moment) => moment.next));
      const last = Math.max(start, ...moments.map((moment) => moment.last?.[0] ?? start));
      const hurried = isNight ? Math.min(next, time + ((next - last) * seconds) / NIGHT_SECONDS) : time;
      goTo(Math.max(hurried, time + seconds * Number(control("speed").value)), true);
      if (time < end) frame = requestAnimationFrame(advance);
      else setPlaying(false);
    };
    frame = requestAnimationFrame(advance);
  };
  const stopAt = (target: number, glides: boolean): void => {
    setPlaying(false);
    goTo(target, glides);
  };

  const actions: Record<string, () => void> = {
    play: () => setPlaying(frame === undefined),
    back: () => stopAt(events.findLast((at) => at < time) ?? start, false),
    event: () => stopAt(events.find((at) => at > time) ?? end, true),
    failure: () => stopAt(failures.find((at) => at > time) ?? time, false),
  };
  for (const [id, action] of Object.entries(actions)) control(id).addEventListener("click", action);
  document.addEventListener("keydown", (event) => {
    const { target, key, ctrlKey, metaKey, altKey } = event;
    const button = all("[aria-keyshortcuts]").find(
      ({ ariaKeyShortcuts }) => ariaKeyShortcuts === key.toUpperCase(),
    );
    if (ctrlKey || metaKey || altKey || target === control("time") || target instanceof HTMLSelectElement)
      return;
    const id = key === " " && target === document.body ? "play" : button?.id;
    if (id === undefined) return;
    event.preventDefault();
    actions[id]();
  });
  control("slider").addEventListener("input", () => goTo(Number(control("slider").value)));
  control("time").addEventListener("focus", () => setPlaying(false));
  control("time").addEventListener("change", () => {
    const typed = control("time").valueAsNumber;
    goTo(Number.isFinite(typed) ? typed : time);
  });
  const showKey = (): void => {
    for (const key of all("[data-key]")) key.hidden = key.dataset.key !== control("series").value;
    goTo(time);
  };
  control("series").addEventListener("change", showKey);
  control("speed").addEventListener("change", () => goTo(time));
  addEventListener("resize", () => goTo(time));
  showKey();
}
