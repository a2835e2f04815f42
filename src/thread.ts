// The entry point of a worker thread.
import { serveThread } from "@hedgeline/runner";
// Tells the runner what a script's import of "hedgeline" means.
import "./index.ts";

serveThread();
