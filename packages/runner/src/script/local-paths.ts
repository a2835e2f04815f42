// A worker may run on another system than the one that loaded the script, whose paths mean nothing to it.
import nodePath, { type PlatformPath } from "node:path";
import type { Link, ScriptBundle, ScriptCode } from "./bundle.ts";

/** Everything before the last drive letter, which `resolve` elsewhere does not know for a root. */
const TO_DRIVE = /^(?:.*\/)?([a-z]):(?=\/|$)/i;

/** A path of the script's as an absolute one of this system, where C:\plant\data.csv may be /C:/plant/data.csv. */
export function localPath(
  path: string,
  { cwd, isFromWindows }: Pick<ScriptCode, "cwd" | "isFromWindows">,
  system: PlatformPath = nodePath,
): string {
  if (!isFromWindows || system.sep === "\\") return system.resolve(cwd, path);
  const slashed = (text: string): string =>
    text.replaceAll("\\", "/").replace(TO_DRIVE, (_, drive: string) => `/${drive.toUpperCase()}:`);
  return system.resolve(slashed(cwd), slashed(path));
}

/** The bundle with the paths of this system. Those inside its code are translated as it runs. */
export function withLocalPaths(bundle: ScriptBundle, system: PlatformPath = nodePath): ScriptBundle {
  const local = (path: string): string => localPath(path, bundle, system);
  const byLocalPath = (contents: ScriptBundle["files"]): Record<string, string> =>
    Object.fromEntries(Object.entries(contents).map(([path, content]) => [local(path), content]));
  const moved = <Target>(links: Link<Target>[], move: (target: Target) => Target): Link<Target>[] =>
    links.map(({ from, specifier, target }) => ({ from: local(from), specifier, target: move(target) }));
  return {
    ...bundle,
    entry: local(bundle.entry),
    cwd: local(bundle.cwd),
    files: byLocalPath(bundle.files),
    commonJs: byLocalPath(bundle.commonJs),
    requires: moved(bundle.requires, local),
    imports: moved(bundle.imports, (module) => ({ ...module, entry: local(module.entry) })),
  };
}
