// Vitest's global set-up for tests that start the command or threads, both of which run from dist/.
export { buildIfStale as setup } from "./workspace.mjs";
