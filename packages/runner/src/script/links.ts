import { dirname } from "node:path";
import type { Link, ScriptCode } from "./bundle.ts";
import { localPath } from "./local-paths.ts";

/** The file that a specifier names, if it is a path or a file URL, whichever system wrote it. */
export function fileNamedBy(specifier: string, from: string, script: ScriptCode): string | undefined {
  const isUrl = specifier.startsWith("file:");
  if (!isUrl && !/^(\.\.?([/\\]|$)|[/\\]|[a-z]:[/\\])/i.test(specifier)) return undefined;
  const url = isUrl ? new URL(specifier) : undefined;
  const path = url
    ? decodeURIComponent(
        url.host ? `//${url.host}${url.pathname}` : url.pathname.replace(/^\/(?=[a-z]:)/i, ""),
      )
    : specifier;
  return localPath(path, { cwd: dirname(from), isFromWindows: script.isFromWindows });
}

/** Where `specifier` led from that file when the script was first loaded. */
export function findLink<Target>(
  links: readonly Link<Target>[],
  from: string,
  specifier: string,
  script: ScriptCode,
): Target | undefined {
  const meaning = (text: string): string => fileNamedBy(text, from, script) ?? text;
  const wanted = meaning(specifier);
  return links.find((link) => link.from === from && meaning(link.specifier) === wanted)?.target;
}
