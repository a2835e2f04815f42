// Where a gauge's numbers lie. Those that every jump touches come first.

/** As of SINCE. */
export const VALUE = 0;
export const SINCE = 1;
export const SLOPE = 2;
/** The share ROUNDING of all that has passed through, which is the scale of the errors in VALUE. */
export const SLACK = 3;
/** Where its area stops counting as STOCK. */
export const TOP = 4;
/** Value times time, between 0 and TOP. */
export const STOCK = 5;
/** Value times time, above TOP. */
export const OVERFLOW = 6;
/** What the clock's last digit amounts to at the steepest slope since it was last on a mark. */
export const BLUR = 7;
/** The sum of the rates that move it, whichever way. */
export const TRAFFIC = 8;
/** The slope that does not come from flows. */
export const OWN_SLOPE = 9;
/** The value now, while the areas are being extended. */
export const END = 10;
/** Value times time below 0, and that time. */
export const BACKLOG = 11;
export const BACKLOG_TIME = 12;
export const DISCOUNTED_STOCK = 13;
export const DISCOUNTED_BACKLOG = 14;
export const GAUGE_SIZE = 15;
