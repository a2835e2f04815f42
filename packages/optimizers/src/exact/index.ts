export { policyFromTable, type Solved, solved, solveProblem } from "./solve.ts";
