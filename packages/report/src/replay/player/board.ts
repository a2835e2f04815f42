import type { Moment, Part } from "./reader.ts";
import type { Show } from "./tape.ts";

/** Returns a function that writes a moment into the boxes of a diagram. `data-shows` says what an element shows. */
export function boardOf(
  svg: Element,
  { looks }: Show,
  amount: (value: number) => string,
): (moment: Moment) => void {
  const levelOf = ({ level, slope, since }: Part, time: number): number => {
    const moved = slope * (time - since);
    return Math.abs(level + moved) < 1e-9 * Math.abs(moved) ? 0 : level + moved;
  };
  const tally = ({ count, missed }: Part, good: string, bad: string): string =>
    missed > 0 ? `${amount(count)}, ${amount(missed)} ${bad}` : `${amount(count)} ${good}`;
  const texts: Record<string, (part: Part, moment: Moment, data: DOMStringMap) => string> = {
    state: ({ state = "idle" }) => looks[state].word,
    sign: ({ state = "idle" }) => looks[state].sign,
    doing: ({ state = "idle", cause, operation, rate, count }) => {
      if (looks[state].isDown && cause) return cause;
      if (rate === undefined) return operation ?? (count > 0 ? `${amount(count)} made` : "");
      return `${operation ?? "rate"} ${amount(rate)}`;
    },
    level: (part, { time }, { of }) => amount(levelOf(part, time)) + (of ? ` of ${amount(Number(of))}` : ""),
    queue: ({ queue }) => amount(queue),
    waiting: ({ waiting }) => amount(waiting.size),
    demand: (part) =>
      part.rate === undefined ? tally(part, "wanted", "short") : `rate ${amount(part.rate)}`,
    source: (part) => tally(part, "came", "lost"),
    exit: ({ count }) => amount(count),
    out: (_, { done }) => amount(done),
    supplier: ({ onOrder }) => `${amount(Math.abs(onOrder) < 1e-9 ? 0 : onOrder)} on order`,
    shift: ({ isOn }) => (isOn ? "on" : "off"),
    crew: ({ people, staff }, _, { of }) => {
      const [busy, there] = [people.filter((whom) => whom !== undefined).length, staff ?? Number(of)];
      if (busy > there) return `${busy - there} overtime`;
      return there === 0 ? "off shift" : `${busy} of ${there} busy`;
    },
  };
  const set = (element: Element, attribute: string, value: string): void => {
    if (element.getAttribute(attribute) !== value) element.setAttribute(attribute, value);
  };
  const elements = [...svg.querySelectorAll<SVGElement>("[data-shows]")];

  return (moment) => {
    for (const element of elements) {
      const { shows = "", name = "", room, full } = element.dataset;
      const part = moment.part(name);
      const look = looks[part.state ?? "idle"];
      if (shows === "lamp") set(element, "fill", look.colour);
      else if (shows === "fill") {
        const level = levelOf(part, moment.time);
        set(element, "width", (Number(room) * Math.min(1, Math.abs(level) / Number(full))).toFixed(1));
        set(element, "class", level < 0 ? "backlog" : "stock");
      } else {
        const whole = texts[shows](part, moment, element.dataset);
        const text = whole.length > Number(room) ? `${whole.slice(0, Number(room) - 1)}…` : whole;
        if (element.textContent !== text) element.textContent = text;
        if (shows === "state" || shows === "sign") set(element, "fill", look.ink);
      }
    }
  };
}
