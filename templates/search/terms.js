// Text to terms, exactly as in src/search/terms.rs.
/** @import {Letter, Token} from "./types.js" */

const MAX_TERM_LETTERS = 48, MAX_TAILS = 10;
const IGNORED = /[\u0300-\u036f\u0591-\u05bd\u05c1-\u05c2\u064b-\u065f\ufe00-\ufe0f\xad\u0640\u200c-\u200d]/;
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u312f\u31f0-\u9fff\uf900-\ufaff\u{20000}-\u{3ffff}]/u;
/** @type {Record<string, string>} */
const PLAIN = { "\xdf": "ss", "\xe6": "ae", "\u0153": "oe", "\xf8": "o", "\u0142": "l", "\u0111": "d", "\u0131": "i", "\u03c2": "\u03c3" };

/** @param {string} c Decomposed. */
function classify(c) {
  if (c === "_") return "underscore";
  if (IGNORED.test(c)) return "ignored";
  if (!/[\p{Alphabetic}\p{N}\p{M}]/u.test(c)) return "gap";
  return UNSPACED.test(c) ? "unspaced" : /\d/.test(c) ? "digit" : /\p{Uppercase}/u.test(c) ? "upper" : "lower";
}

const ASCII_KINDS = Array.from({ length: 128 }, (_, code) => classify(String.fromCharCode(code)));

/** @param {string} text @returns {Letter[][]} */
export function wordsOf(text) {
  /** @type {Letter[][]} */
  const words = [[]];
  let from = 0, joined = false;
  for (const character of text) {
    const to = from + character.length;
    for (const c of character < "\x80" ? character : character.normalize("NFKD")) {
      const last = words.at(-1)?.at(-1);
      let kind = ASCII_KINDS[c.charCodeAt(0)] ?? classify(c);
      if (kind === "underscore") joined = true;
      else if (kind === "ignored") { if (last) last.to = to; }
      else if (kind === "gap") words.push([]);
      else {
        if (last && (last.kind === "unspaced") !== (kind === "unspaced")) words.push([]);
        for (const text of PLAIN[c.toLowerCase()] ?? c.toLowerCase()) {
          words.at(-1)?.push({ text, kind, from, to, joined });
          kind = "lower";
          joined = false;
        }
      }
    }
    from = to;
  }
  return words.filter((word) => word.length);
}

/** @param {Letter[]} letters */
export const spell = (letters) => letters.reduce((text, letter) => text + letter.text, "");

/** @param {Letter[]} word @returns {Token[]} */
export function scan(word) {
  /** @type {(at: number, length: number, tail: boolean) => Token} */
  const token = (at, length, tail) => {
    const letters = word.slice(at, at + length);
    return { term: spell(letters), letters, tail };
  };
  if (word[0].kind === "unspaced") return word.map((_, at) => token(at, 2, false));
  const tokens = [token(0, MAX_TERM_LETTERS, false)];
  for (let at = 1; at < word.length - 1 && tokens.length <= MAX_TAILS; at++) {
    const before = word[at - 1].kind, here = word[at].kind, next = word[at + 1].kind, after = word[at + 2]?.kind;
    const startsPart = before !== "upper" ? before !== here
      : here === "upper" ? next === "lower" && after === "lower" : here === "digit";
    if (startsPart || word[at].joined) tokens.push(token(at, MAX_TERM_LETTERS, true));
  }
  return tokens;
}

/** @param {Letter[]} word */
export const isUnspaced = (word) => word[0].kind === "unspaced";

/**
 * Whether a text has these words one after another. A script without spaces may go on at either end.
 * @param {Letter[][]} text @param {Letter[][]} phrase
 */
export function holdsPhrase(text, phrase) {
  const [before, after] = [phrase[0], phrase[phrase.length - 1]].map((word) => (isUnspaced(word) ? "" : " "));
  return ` ${text.map(spell).join(" ")} `.includes(before + phrase.map(spell).join(" ") + after);
}
