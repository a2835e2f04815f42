import { didYouMean, InputError, invalid } from "../errors/input-error.ts";
import type { PlantModel } from "./model.ts";
import { memberPath } from "./parse-input.ts";

/** A kind of part, as the plant's field that holds them. */
export type Kind = keyof PlantModel;

/** Where a part stands in a script. */
export const pathOf = (kind: Kind, name: string): string => memberPath(`plant.${kind}`, name);

const singular = (kind: Kind): string => kind.slice(0, -1);
const oneOf = (kind: Kind): string => `${kind === "exits" ? "an" : "a"} ${singular(kind)}`;

/** The names in a plant. Each means one part, except that a shift may be named after whoever works it. */
export class Names {
  private readonly kinds = new Map<string, Kind>();
  private readonly byKind = new Map<Kind, Set<string>>();

  add(kind: Kind, name: string): void {
    this.of(kind).add(name);
    if (kind === "shifts") return;
    const taken = this.kinds.get(name);
    if (taken) {
      throw new InputError(
        `${pathOf(kind, name)} has the name of ${oneOf(taken)}. Give each part its own name.`,
      );
    }
    this.kinds.set(name, kind);
  }

  /** Undefined for a free name, and for one that only a shift has. */
  kindOf(name: string): Kind | undefined {
    return this.kinds.get(name);
  }

  of(kind: Kind): Set<string> {
    const names = this.byKind.get(kind) ?? new Set<string>();
    this.byKind.set(kind, names);
    return names;
  }

  /** Returns `name`, if it is left out or names a part of this kind or of the other. */
  refer<Name extends string | undefined>(name: Name, path: string, kind: Kind, other?: Kind): Name {
    if (name === undefined || this.of(kind).has(name) || (other && this.of(other).has(name))) return name;
    if (typeof name !== "string") throw invalid(path, `must be the name of ${oneOf(kind)}`, name);
    const allowed = other && this.of(other).size > 0 ? [kind, other] : [kind];
    const known = allowed.flatMap((each) => [...this.of(each)]);
    const hint = known.length > 0 ? didYouMean(name, known) : `Add it to plant.${kind}.`;
    const actual = this.kinds.get(name);
    const got = actual ? `the ${singular(actual)} "${name}"` : `"${name}"`;
    throw new InputError(`${path} must name ${allowed.map(oneOf).join(" or ")}, got ${got}. ${hint}`);
  }
}
