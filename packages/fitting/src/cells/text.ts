/** Whether a cell says that there is no value. */
export function isBlank(cell: string): boolean {
  return (
    cell.length <= 7 &&
    /^([-\u2013\u2014]*|#?n\/?a|n\.a\.|nan|nat|null|none|\\N|\?|\.|\(blank\))$/i.test(cell)
  );
}

/** Text as it is compared: without case, accents or extra spaces. */
export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]|\p{Cf}/gu, "")
    .toLowerCase()
    .replace(/[ıłß]/g, (letter) => ({ ı: "i", ł: "l", ß: "ss" })[letter] as string)
    .replace(/\s+/g, " ")
    .trim();
}

/** Remembers a function's answers, for columns that repeat a few values a million times. */
export function perValue<T>(answer: (cell: string) => T): (cell: string) => T {
  const known = new Map<string, T>();
  return (cell) => {
    let value = known.get(cell);
    if (value === undefined) {
      value = answer(cell);
      known.set(cell, value);
    }
    return value;
  };
}
