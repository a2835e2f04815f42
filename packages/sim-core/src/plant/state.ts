// Positions in MACHINE_STATES.
export const WORKING = 0;
export const STARVED = 1;
export const BLOCKED = 2;
export const IDLE = 3;
export const WAITING = 4;
export const REPAIR = 5;
export const MAINTENANCE = 6;
export const OFF = 7;
export const SETUP = 8;
export const WAITING_FOR_OPERATOR = 9;
export const WAITING_FOR_SPARE = 10;

// How far a cause's stop has got. A machine with several stops is in the state of the furthest.
export const RUNNING = 0;
export const NEEDS_SPARE = 1;
export const NEEDS_CREW = 2;
export const IN_MAINTENANCE = 3;
export const IN_REPAIR = 4;

// The timed work that a machine has in hand.
export const NO_TASK = 0;
export const SETTING_UP = 1;
export const IN_STAGE = 2;

// What is in a cycle machine.
export const NOTHING = 0;
export const WORK = 1;
export const FINISHED = 2;
/** Finished, and out of reach until the machine is up. */
export const LOCKED_IN = 3;
