import type { Moment } from "./reader.ts";
import type { Show } from "./tape.ts";

type Point = readonly [x: number, y: number];

/**
 * Returns a function that puts the jobs and people of a moment on a diagram. A `data-spot` element marks where they
 * stand: it has the first place, the step to the next, and how many there is room for.
 */
export function tokensOf(svg: Element, { products }: Show): (moment: Moment, glides: boolean) => void {
  const GLIDE = { duration: 280, easing: "ease-in-out" };
  const spots = [...svg.querySelectorAll<SVGElement>("[data-spot]")].map(({ dataset }) => {
    const [x, y, step, room] = (dataset.at ?? "").split(" ").map(Number);
    const place = (i: number): Point => [x + step * Math.min(i, room - 1), y];
    return { kind: dataset.spot, name: dataset.name ?? "", size: Number(dataset.of), room, place };
  });
  const byKey = new Map(spots.map((spot) => [`${spot.kind} ${spot.name}`, spot]));
  const brands = new Map(products.map((product) => [product.name, product]));
  const shown = new Map<string, { element: SVGElement; at: Point }>();
  const transform = ([x, y]: Point): string => `translate(${x}px,${y}px)`;

  const made = (tag: string, parent: Element, attributes: Record<string, string>, text = ""): SVGElement => {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    return parent.appendChild(element);
  };
  const jobToken = (id: number, product: string): SVGElement => {
    const token = made("g", svg, { class: "job", "data-job": String(id) });
    made("title", token, {}, `job ${id}, ${product}`);
    made("circle", token, { r: "7", fill: brands.get(product)?.colour ?? "gray" });
    made("text", token, { y: "3.5" }, brands.get(product)?.letter);
    return token;
  };
  const personToken = (crew: string): SVGElement => {
    const token = made("g", svg, { class: "person", "data-crew": crew });
    made("title", token, {}, crew);
    made("path", token, { d: "M-6,9v-3a6,6 0 0 1 12,0v3zM0,-9a4,4 0 1 1 -0.01,0z" });
    return token;
  };

  return (moment, glides) => {
    const stale = new Map(shown);
    const put = (key: string, at: Point, where: string, make: () => SVGElement, origin?: Point): void => {
      const { element, at: before = at } = shown.get(key) ?? { element: make(), at: origin };
      element.style.transform = transform(at);
      element.dataset.where = where;
      if (glides && String(before) !== String(at))
        element.animate({ transform: [before, at].map(transform) }, GLIDE);
      shown.set(key, { element, at });
      stale.delete(key);
    };
    const visitors = new Map<string, number>();
    for (const { kind, name, size, room, place } of spots) {
      const part = moment.part(name);
      if (kind === "waiting" || kind === "held") {
        let i = 0;
        for (const id of part[kind]) {
          if (i >= room) break;
          const { product = "", from } = moment.jobs.get(id) ?? {};
          const origin =
            byKey.get(`held ${from}`) ?? byKey.get(`waiting ${from}`) ?? byKey.get(`source ${product}`);
          put(`job ${id}`, place(i++), name, () => jobToken(id, product), origin?.place(0));
        }
      } else if (kind === "crew") {
        let free = (part.staff ?? size) - part.people.filter((whom) => whom !== undefined).length;
        for (let i = 0, atHome = 0; i < part.people.length || (free > 0 && atHome < room); i++) {
          const whom = part.people[i];
          const machine = whom === undefined ? undefined : byKey.get(`served ${whom}`);
          const key = `person ${i} ${name}`;
          if (machine) {
            const earlier = visitors.get(machine.name) ?? 0;
            visitors.set(machine.name, earlier + 1);
            put(key, machine.place(earlier), machine.name, () => personToken(name), place(0));
          } else if (atHome < room && (whom !== undefined || free-- > 0))
            put(key, place(atHome++), name, () => personToken(name));
        }
      }
    }
    for (const [key, { element, at }] of stale) {
      shown.delete(key);
      const exit = byKey.get(`exit ${moment.gone.get(Number(element.dataset.job))}`);
      if (glides && exit) {
        delete element.dataset.job;
        element.animate({ transform: [at, exit.place(0)].map(transform) }, GLIDE).onfinish = () =>
          element.remove();
      } else element.remove();
    }
  };
}
