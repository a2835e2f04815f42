// A constant in a file with no imports is written into the code by the build.

/**
 * What counts as rounding, as a share of the scale of whatever is compared, so that units decide nothing.
 * Times are the same instant within this share of the clock's reading. Amounts are the same within this share
 * of the material that has passed, and rates within this share of the traffic.
 */
export const ROUNDING = 1e-12;
