import { plain } from "../text/words.ts";

/** Pixels by kind of character, at the diagram's size of text in the widest usual system font. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ ijlI.,:;'|!]/, 3.9],
  [/[ftr()-]/, 4.9],
  [/[mwMW%@…\u2e80-\ud7a3\uff01-\uff60\p{Emoji_Presentation}]/u, 12.4],
  [/[\p{Lu}#&+<=>×]/u, 9.2],
];
const USUAL = 7.8;
const LONGEST = 60;

/** About how wide a text is. Nothing can measure it before a browser shows it. */
export function textWidth(text: string): number {
  return [...plain(text, LONGEST)].reduce(
    (sum, c) => sum + (WIDTHS.find(([kind]) => kind.test(c))?.[1] ?? USUAL),
    0,
  );
}

/** Text cut to what fits in `width` pixels. */
export function fitted(text: string, width: number): string {
  let length = Math.min(LONGEST, text.length);
  while (length > 2 && textWidth(plain(text, length)) > width) length--;
  return plain(text, length);
}
