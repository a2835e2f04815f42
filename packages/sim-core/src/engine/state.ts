// Positions in MACHINE_STATES. A machine is up in every state through IDLE.
export const WORKING = 0;
export const STARVED = 1;
export const BLOCKED = 2;
export const IDLE = 3;
export const WAITING = 4;
export const REPAIR = 5;
export const MAINTENANCE = 6;

// What is in a cycle machine.
export const NOTHING = 0;
export const WORK = 1;
export const FINISHED = 2;
