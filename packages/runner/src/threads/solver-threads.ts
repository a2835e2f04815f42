// Solvers run in a browser too, so they start no threads of their own. They are lent some here.
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { lendThreads } from "@hedgeline/optimizers";
import { DIST } from "../disk/installation.ts";

/** The `workerData` of a thread that helps solvers. */
export const SOLVER_HELPER = "solver";

/** The grid divides its work among three threads at most. */
const MOST_HELPERS = 2;

const helpers: Worker[] = [];
/** One for each study under way. The latest decides, since solvers take turns in this thread. */
const loans: { readonly count: number }[] = [];

function renewLoan(): void {
  const count = loans.at(-1)?.count ?? 0;
  const start = (job: unknown): void => {
    while (helpers.length < count) {
      const helper = new Worker(join(DIST, "thread.js"), { workerData: SOLVER_HELPER, execArgv: [] });
      // A solver does without a helper that does not come.
      helper.on("error", () => undefined).unref();
      helpers.push(helper);
    }
    for (const helper of helpers.slice(0, count)) helper.postMessage(job);
  };
  lendThreads(count > 0 ? { count, start } : undefined);
  if (loans.length === 0) for (const helper of helpers.splice(0)) void helper.terminate();
}

/** Lets solvers use up to `workers` threads, this one included, which start when one asks. Returns the undo. */
export function lendSolverThreads(workers: number): () => void {
  const loan = { count: Math.min(MOST_HELPERS, workers - 1) };
  loans.push(loan);
  renewLoan();
  return () => {
    loans.splice(loans.indexOf(loan), 1);
    renewLoan();
  };
}
