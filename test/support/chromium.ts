import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const MISSING = "Chromium was not found. Install it, or set CHROMIUM to its path.";

const executablePath =
  process.env.CHROMIUM ||
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** For `describe.skipIf`. Never true under CI, where a missing browser must fail the run. */
export const skipBrowserTests = executablePath === undefined && !process.env.CI;

if (skipBrowserTests) console.warn(`Skipping the browser tests. ${MISSING}`);

/** The installed Chromium, headless and with its own background traffic turned off. */
export async function launchChromium(): Promise<Browser> {
  if (executablePath === undefined) throw new Error(MISSING);
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}
