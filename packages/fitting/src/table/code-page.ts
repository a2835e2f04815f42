type Decode = (bytes: Uint8Array, encoding: string) => string;

const WESTERN = "windows-1252";

/** The letters beyond ASCII of the languages that each code page serves, commonest first. */
const ALPHABETS: readonly (readonly [encoding: string, letters: string])[] = [
  ...["äöüßé", "àâçéèêëîïôùûüœ", "áéíóúñü", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé"].map(
    (letters) => [WESTERN, letters] as const,
  ),
  ["windows-1254", "çğıİöşüâîû"],
  ...["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"].map(
    (letters) => ["windows-1250", letters] as const,
  ),
  ["iso-8859-2", "ąćęłńóśźż"],
  ["iso-8859-2", "áčďéěíňóřšťúůýž"],
  ["windows-1257", "ąčęėįšųūž"],
  ["windows-1257", "āčēģīķļņšūž"],
];

/** What no Western word has, but another code page's letters look like: "Pi³a", "Frézaèka", "fûrész". */
const NOT_WESTERN =
  /\p{L}[¹¿£¥¯±¶¼¾]|[³¹£¥¯º]\p{L}|[^m\P{L}]³|[aeou][èìø]|[èìø][aiou]|ñ(?![aeiouáéíóú])|õ(?!e)|ã(?![oe])|œ(?![iu])|ê(?![tmlpqvs]|ch|n[ec])|[aeiouœ]æ/iu;

/**
 * The likeliest code page of text that is not UTF-8. A table is nearly all digits, which misleads a detector, so only
 * the words that are not ASCII are looked at. Latin ones must be spelt with the letters of one language.
 * @param latin The file, a character for each byte.
 */
export async function codePage(latin: string, decode: Decode): Promise<{ encoding: string; sure: boolean }> {
  const found = new Set<string>();
  for (const [word] of latin.matchAll(/(?<![@-\xff])[@-\x7f]*[\x80-\xff][@-\xff]*/g)) {
    if (found.add(word).size >= 5000) break;
  }
  const words = [...found].join(" ");
  const bytes = Buffer.from(` ${words} `, "latin1");
  const inRuns = words.match(/[\x80-\xff]{3,}/g)?.join("").length ?? 0;
  const isLatin = inRuns <= (words.match(/[a-z]/gi)?.length ?? 0);

  const western = decode(bytes, WESTERN);
  const spells = ([encoding, alphabet]: (typeof ALPHABETS)[number]): boolean => {
    const text = decode(bytes, encoding);
    if (encoding === WESTERN && NOT_WESTERN.test(text)) return false;
    const strange = text.match(/(?![ -~µ°²ºª])[\p{L}\p{Cc}\ufffd]|(?<=\p{L})[±¶¦¬ˇ˛](?=\p{L})/gu) ?? [];
    return strange.every((letter) => alphabet.includes(letter) || alphabet.includes(letter.toLowerCase()));
  };
  if (isLatin) {
    // Words of several Western languages together are still Western.
    const isWestern = spells([
      WESTERN,
      ALPHABETS.flatMap(([page, letters]) => (page === WESTERN ? letters : [])).join(""),
    ]);
    const [encoding] = (!isWestern && ALPHABETS.find(spells)) || [WESTERN];
    if (encoding === WESTERN || decode(bytes, encoding) === western) {
      return { encoding: WESTERN, sure: ALPHABETS.some((any) => any[0] === WESTERN && spells(any)) };
    }
    return { encoding, sure: false };
  }

  // Once bundled, a CommonJS package has only its default export.
  const { analyse } = (await import("chardet")).default;
  const name = analyse(Buffer.concat([bytes, bytes, bytes, bytes])).find(
    (guess) =>
      /^(windows|shift|gb|big5|euc|ISO-8859-[1279]$)/i.test(guess.name) &&
      !decode(bytes, guess.name).includes("\ufffd"),
  )?.name;
  const windowsTwin: Record<string, string> = { "ISO-8859-2": "windows-1250", "ISO-8859-7": "windows-1253" };
  return { encoding: name === undefined ? WESTERN : (windowsTwin[name] ?? name), sure: false };
}
