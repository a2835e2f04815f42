// What a mark is for. The first four slow flows; the last three only tell someone.

/** Zero, where machines starve and sales are lost. */
export const FLOOR = 0;
/** Zero in a buffer that allows backlog: machines starve, and demand goes on. */
export const BACKLOG_FLOOR = 1;
/** A buffer's capacity. */
export const CAPACITY = 2;
/** A policy's `upTo`. */
export const CEILING = 3;
/** The question `isBelow`. */
export const BELOW = 4;
/** The question `isAbove`, negated. It differs from BELOW only while the level rests on the mark. */
export const NOT_ABOVE = 5;
/** A level at which a cycle machine can take a lot or be rid of one. */
export const TRIGGER = 6;
