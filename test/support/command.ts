import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

/** The built command, as the words that start it. */
export const HEDGELINE = [process.execPath, fileURLToPath(new URL("../../dist/cli.js", import.meta.url))];

/** Runs a program to its end. `code` is the signal's name if one ended it. */
export async function execute([program, ...words]: readonly string[], cwd: string, env = {}) {
  const child = spawn(program, words, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const [code, signal] = await once(child, "close");
  return { code: code ?? signal, ...output };
}

/** The command in a folder, given its words with spaces between. */
export function commandIn(cwd: string) {
  return (line: string, env = {}) => execute([...HEDGELINE, ...line.split(" ")], cwd, env);
}
