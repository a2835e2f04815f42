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
/** A level at which the gauge's owner wants to be told. */
export const TRIGGER = 6;

// What a question's mark tells those who ask it.
export const SLIDE_BEGINS = 0;
export const SLIDE_ENDS = 1;
