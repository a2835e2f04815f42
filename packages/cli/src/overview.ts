/** Each command's arguments and what it does. */
export const COMMANDS = {
  run: ["<script>", "Simulate, tune and solve a scenario's policies, and rank them"],
  improve: ["<script>", "Measure what each change to the plant would gain, and rank them"],
  solve: ["<script>", "Find the best way to run a plant with an exact solver"],
  sweep: ["<script>", "Run a scenario over a grid of its parameters"],
  fit: ["<file>", "Fit distributions to failure records"],
  init: ["[name]", "Copy a scenario here to edit: line, job-shop, maintenance or any of the library"],
  list: ["", "Show the library's scenarios, by the question that each answers"],
  reproduce: ["[paper]", "Compute published results afresh, and show them beside the papers'"],
  worker: ["", "Run replications for a cluster"],
} as const;

/** The text of `hedgeline --help`. */
export function overview(): string {
  const lines = Object.entries(COMMANDS).map(
    ([name, [operands, summary]]) => `  ${`${name} ${operands}`.padEnd(19)}${summary}`,
  );
  return `Usage: hedgeline <command> [options]

Simulate, tune and solve control policies for plants whose machines fail.

Commands:
${lines.join("\n")}

Options:
  -h, --help         Show this, or after a command its options
  -V, --version      Show the version

A script is a TypeScript or JavaScript file, or the name of a library scenario. To begin:
  hedgeline init
  hedgeline run press.ts --out results
`;
}
