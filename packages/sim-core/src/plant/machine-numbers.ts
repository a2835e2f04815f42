// Where a machine's numbers lie. Those of its causes' wear come just before, so a cycle touches three cache lines.

/** Units per time now, and at full speed. */
export const RATE = 0;
export const FULL_RATE = 1;
/** The present mode's share of full speed; 0 while stopped. */
export const SHARE = 2;
/** The task in hand: time at full speed still to do as of TASK_SINCE, and its speed. */
export const TASK_LEFT = 3;
export const TASK_SINCE = 4;
export const TASK_SPEED = 5;
/** The whole of a cycle of one stage. */
export const CYCLE_TIME = 6;
/** Good lots' units since statistics began. */
export const MADE = 7;
/** Units in work since HELD_SINCE, and their integral until then. */
export const HELD = 8;
export const HELD_SINCE = 9;
export const HELD_AREA = 10;
export const STATE_SINCE = 11;
/** Time in each of the MACHINE_STATES. */
export const STATE_TIMES = 12;
export const MACHINE_SIZE = 23;

// A wear's numbers. LEFT and AGE are as of WEAR_SINCE.
/** The whole of the present sojourn. Infinity for a cause that never fails. */
export const SOJOURN = 0;
export const LEFT = 1;
export const AGE = 2;
export const WEAR_SINCE = 3;
export const COUNTDOWN_SPEED = 4;
export const AGE_SPEED = 5;
export const WEAR_SIZE = 6;
