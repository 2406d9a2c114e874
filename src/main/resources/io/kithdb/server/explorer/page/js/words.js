// Counts, times and messages, for people.

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const ROUGH = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/** @param {number} number */
export function grouped(number) {
  return WHOLE.format(number);
}

/**
 * @param {number} number
 * @param {string} noun one whose plural ends in s
 */
export function counted(number, noun) {
  return `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {number} millis */
export function duration(millis) {
  if (millis >= 1000) {
    return `${ROUGH.format(millis / 1000)} s`;
  }
  return `${millis < 1 ? millis.toFixed(2) : ROUGH.format(millis)} ms`;
}

/**
 * The start of a text, on one line.
 * @param {string} text
 * @param {number} length
 */
export function shortened(text, length) {
  const characters = [...text.replace(/\s+/g, " ")];
  return characters.slice(0, length).join("") + (characters.length > length ? "…" : "");
}
