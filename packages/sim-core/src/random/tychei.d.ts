declare module "seedrandom/lib/tychei.js" {
  /** Neves and Araujo's Tyche-i generator, started from four 32-bit words of state. */
  export default function tychei(
    seed: number,
    options: { state: { a: number; b: number; c: number; d: number } },
  ): { int32: () => number };
}
