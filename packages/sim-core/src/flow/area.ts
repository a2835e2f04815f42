import type { Ramp } from "../accounts/ramp.ts";
import type { Calendar } from "../time/calendar.ts";
import {
  BACKLOG,
  BACKLOG_TIME,
  DISCOUNTED_BACKLOG,
  DISCOUNTED_STOCK,
  END,
  OVERFLOW,
  SINCE,
  SLOPE,
  STOCK,
  TOP,
  VALUE,
} from "./gauge-numbers.ts";

// Exact integrals of a gauge, split where it passes 0 so that passing needs no event. Passing TOP is an event.
// Each function adds the straight stretch from VALUE at SINCE to END now.

export function clearAreas(numbers: Float64Array, at: number): void {
  numbers[at + STOCK] = 0;
  numbers[at + OVERFLOW] = 0;
  numbers[at + BACKLOG] = 0;
  numbers[at + BACKLOG_TIME] = 0;
  numbers[at + DISCOUNTED_STOCK] = 0;
  numbers[at + DISCOUNTED_BACKLOG] = 0;
}

export function extendAreas(numbers: Float64Array, at: number, calendar: Calendar): void {
  const start = numbers[at + VALUE];
  const end = numbers[at + END];
  const span = calendar.now - numbers[at + SINCE];
  if (start >= 0 && end >= 0) {
    const mean = 0.5 * (start + end);
    const top = numbers[at + TOP];
    numbers[at + STOCK] += (mean < top ? mean : top) * span;
    if (mean > top) numbers[at + OVERFLOW] += (mean - top) * span;
  } else if (start <= 0 && end <= 0) {
    numbers[at + BACKLOG] -= 0.5 * (start + end) * span;
    numbers[at + BACKLOG_TIME] += span;
  } else {
    const under = start < 0 ? start : end;
    const over = start < 0 ? end : start;
    const timeUnder = (span * under) / (under - over);
    numbers[at + STOCK] += 0.5 * over * (span - timeUnder);
    numbers[at + BACKLOG] -= 0.5 * under * timeUnder;
    numbers[at + BACKLOG_TIME] += timeUnder;
  }
}

export function extendDiscounted(numbers: Float64Array, at: number, calendar: Calendar, ramp: Ramp): void {
  const start = numbers[at + VALUE];
  const end = numbers[at + END];
  const span = calendar.now - numbers[at + SINCE];
  if (span === 0 || (start === 0 && end === 0)) return;
  const overflows = start > numbers[at + TOP];
  const beforeZero = start * end >= 0 ? span : (span * start) / (start - end);
  ramp.from = numbers[at + SINCE];
  ramp.span = beforeZero;
  ramp.height = overflows ? numbers[at + TOP] : start;
  ramp.slope = overflows ? 0 : numbers[at + SLOPE];
  book(numbers, at, ramp);
  if (beforeZero === span) return;
  ramp.from += beforeZero;
  ramp.span = span - beforeZero;
  ramp.height = 0;
  book(numbers, at, ramp);
}

function book(numbers: Float64Array, at: number, ramp: Ramp): void {
  ramp.discount();
  if (ramp.presentValue > 0) numbers[at + DISCOUNTED_STOCK] += ramp.presentValue;
  else numbers[at + DISCOUNTED_BACKLOG] -= ramp.presentValue;
}
