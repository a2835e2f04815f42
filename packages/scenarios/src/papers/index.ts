import { diep } from "./diep.ts";
import { kogan } from "./kogan.ts";
import { martinelli } from "./martinelli.ts";
import { noh } from "./noh.ts";
import type { Reproduction } from "./reproduction.ts";
import { singh } from "./singh.ts";

export type * from "./reproduction.ts";

/** The published results that Hedgeline can compute afresh. */
export const reproductions: readonly Reproduction[] = [martinelli, noh, singh, kogan, diep];
