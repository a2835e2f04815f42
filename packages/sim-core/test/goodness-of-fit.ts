import { upperGamma } from "../src/statistics/index.ts";

/** Pearson's test: the chance of so poor a fit. Neighbouring cells are pooled until each expects 10 counts. */
export function chiSquareP(observed: ArrayLike<number>, expected: ArrayLike<number>): number {
  const cells = [{ seen: 0, due: 0 }];
  for (let i = 0; i < observed.length; i++) {
    if (cells[cells.length - 1].due >= 10) cells.push({ seen: 0, due: 0 });
    cells[cells.length - 1].seen += observed[i];
    cells[cells.length - 1].due += expected[i];
  }
  if (cells[cells.length - 1].due < 10) {
    const [{ seen, due }] = cells.splice(-1);
    cells[cells.length - 1].seen += seen;
    cells[cells.length - 1].due += due;
  }
  const statistic = cells.reduce((sum, { seen, due }) => sum + (seen - due) ** 2 / due, 0);
  return cells.length === 1 ? Number(statistic < 1e-6) : upperGamma((cells.length - 1) / 2, statistic / 2);
}

/** About a hundred tests use this level, so correct code fails one of them for 1 choice of seeds in 100. */
export const LEVEL = 1e-4;
