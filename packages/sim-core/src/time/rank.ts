// The order of events at one instant, first to last.

/** A level reaches a bound or a threshold. */
export const CROSSING = 0;
/** Before a failure, so that a part finished just as life runs out is finished. */
export const WORK_END = 1;
/** A failure, the end of a repair or of maintenance, or another change of mode. */
export const MODE_CHANGE = 2;
/** Material or a job arrives, or its delay ends. */
export const SUPPLY = 3;
/** After cycles and deliveries, so that a lot that comes on the due date counts. */
export const DEMAND = 4;
/** After all else, so that what ends on the bell ends in the shift. */
export const SHIFT_CHANGE = 5;
/** A time that a rule or a process waits for. */
export const REVIEW = 6;
