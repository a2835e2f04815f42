// What counts as rounding. Constants in a file with no imports are written into the code by the build.

/** Amounts closer than this are equal, so that ten tenths make a unit. */
export const CRUMB = 1e-9;
/** Flows that balance to within this share of their sum balance exactly. */
export const BALANCE = 1e-11;
/** A share of the traffic below which a difference of rates is rounding. */
export const NEGLIGIBLE = 1e-13;
/** Times this close, relatively, to a round decimal are that decimal. */
export const ROUNDING = 1e-13;
/** A level that would have reached a mark within this share of the clock's reading has reached it. */
export const JITTER = 1e-14;
