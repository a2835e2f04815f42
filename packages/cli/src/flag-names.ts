import { InputError } from "@hedgeline/sim-core";

/** The library names an option as a program writes it, and here the user wrote a flag. */
export function inWordsOfFlags(error: unknown, flags: object): unknown {
  if (!(error instanceof InputError)) return error;
  error.message = error.message
    .replace(/^(?:select\.)?(\w+)(?= must)/, (whole, name: string) =>
      name === "vary" || Object.hasOwn(flags, name)
        ? `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
        : whole,
    )
    .replace(/^settings\./, "--set ")
    .replace(/^subjects\b(\[\d+\])?/, "--subject")
    .replace(/^vary\./, "--vary ")
    .replace(/^(The scenario has no policy "[^"]*,[^"]*"\.).*/, "$1 Put spaces between names, not commas.");
  return error;
}
