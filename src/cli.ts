#!/usr/bin/env node
// The entry point of the command. Help needs nothing but this file, so it is as quick as Node itself.
import { start } from "@hedgeline/cli";

await start(process.argv.slice(2), () => import("./index.ts"));
