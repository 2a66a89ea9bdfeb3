// Guesses which of the site's terms was meant by a word that the site does not have.
/** @import {Entry, Guess, Index} from "./types.js" */
import { entriesAround, entriesWith } from "./lexicon.js";

// The cost of a guess is its number of slips. Leaving out, swapping or doubling can go just one way
// at each place, while a wrong letter is one of many, so each wrong letter is less likely.
const SLIP = 1, WRONG_LETTER = 1.3, UNFINISHED = 0.6;
const MIN_LETTERS_FOR_A_SLIP = 4, MIN_LETTERS_FOR_TWO = 7;
// Another ending costs less than a slip if the site's words show that the language has it.
const KNOWN_ENDING = 0.4, UNKNOWN_ENDING = 1.4, CHANGED_ROOT = 0.3, ENDING_LETTER = 0.05;
const MIN_ROOT = 3, MAX_ENDING = 5;
/** So many doublings of a term's pages make up for a slip. */
const POPULARITY_PER_SLIP = 10;
/** A guess that is so much more doubtful than the best one would fit not at all. */
const DOUBT_RANGE = 0.67, MIN_FIT = 0.2;
const MAX_GUESSES = 4, NEARBY_SHARDS = 3, MAX_LEXICON_SHARDS = 16;

/** The weighted Damerau-Levenshtein distance to a term or its start, if within the limit. @param {string} typed @param {string} term @param {number} limit */
function distance(typed, term, limit) {
  let older = [0], last = Array.from({ length: typed.length + 1 }, (_, at) => at * WRONG_LETTER), toStart = Infinity;
  for (let row = 1; row <= term.length; row++) {
    const costs = [last[0] + SLIP];
    for (let at = 1; at <= typed.length; at++) {
      const letter = typed[at - 1], isSwap = at > 1 && letter === term[row - 2] && typed[at - 2] === term[row - 1];
      costs[at] = Math.min(
        last[at - 1] + (letter === term[row - 1] ? 0 : WRONG_LETTER),
        last[at] + SLIP,
        costs[at - 1] + (letter === typed[at - 2] ? SLIP : WRONG_LETTER),
        isSwap ? older[at - 2] + SLIP : Infinity,
      );
    }
    toStart = Math.min(toStart, last[typed.length]);
    [older, last] = [last, costs];
    if (Math.min(...older, ...last) > limit) break;
  }
  // The start of a short word is one slip away from too many.
  const mayBeUnfinished = typed.length > MIN_LETTERS_FOR_A_SLIP && toStart <= WRONG_LETTER;
  return Math.min(last[typed.length] <= limit ? last[typed.length] : Infinity, mayBeUnfinished ? toStart + UNFINISHED : Infinity);
}

/**
 * The terms within a slip or two.
 * @param {Index} index @param {string} typed
 * @param {boolean} isThorough Otherwise it reads only the terms nearby, which start alike.
 * @returns {Promise<Guess[]>}
 */
export async function respellings(index, typed, isThorough) {
  const [first, second, ...rest] = typed;
  // A number that is one digit off is another number.
  if (rest.length + 2 < MIN_LETTERS_FOR_A_SLIP || !/\D\D/.test(typed)) return [];
  const tail = typed.slice(first.length);
  // The first letter is wrong, missing, one too many, or swapped with the second.
  const otherStarts = isThorough ? [`-${tail}`, `-${typed}`, tail, second + first + rest.join("")] : [];
  const candidates = await Promise.all([
    entriesAround(index, first, isThorough ? MAX_LEXICON_SHARDS : NEARBY_SHARDS, typed),
    ...otherStarts.map((prefix) => entriesWith(index, prefix)),
  ]);
  const limit = WRONG_LETTER * (rest.length + 2 < MIN_LETTERS_FOR_TWO ? 1 : 2);
  return candidates.flat().map((entry) => ({ entry, cost: distance(typed, entry.term, limit), isCorrection: true }))
    .filter(({ cost }) => cost > 0 && cost < Infinity);
}

/**
 * The terms that this may be another form of. There is no stemmer here, but the lexicon says what
 * the build's stemmer left of each term, its root, and so which endings it takes off.
 * @param {string} typed @param {Entry[]} neighbours @returns {Guess[]}
 */
function formsAmong(typed, neighbours) {
  const endings = new Set(neighbours.flatMap(({ term, root }) => (root ? [term.slice(root)] : [])));
  return neighbours.flatMap((entry) => {
    // An ending may change the last letter of a root, as in "fire" and "firing".
    const kept = typed.startsWith(entry.term.slice(0, entry.root)) ? entry.root : entry.root - 1;
    const ending = typed.slice(kept), isKnown = !ending || endings.has(ending);
    if (kept < MIN_ROOT || !typed.startsWith(entry.term.slice(0, kept)) || (!isKnown && ending.length > Math.min(MAX_ENDING, kept + 1))) return [];
    const cost = (isKnown ? KNOWN_ENDING : UNKNOWN_ENDING) + (entry.root - kept) * CHANGED_ROOT + ending.length * ENDING_LETTER;
    return [{ entry, cost, isCorrection: !isKnown || kept < entry.root }];
  });
}

/** @param {Index} index @param {string} typed */
export async function otherForms(index, typed) {
  const root = typed.slice(0, Math.max(MIN_ROOT, typed.length - MAX_ENDING));
  return formsAmong(typed, await entriesAround(index, root, NEARBY_SHARDS, typed));
}

/** The best guesses, each with its likelihood beside the very best. @param {Guess[]} guesses */
export function likeliest(guesses) {
  /** @param {Guess} guess */
  const doubt = ({ entry, cost }) => cost - entry.popularity / POPULARITY_PER_SLIP;
  const cheapest = guesses.reduce((least, { cost }) => Math.min(least, cost), Infinity);
  const sorted = guesses.filter(({ cost }) => cost < cheapest + SLIP).sort((a, b) => doubt(a) - doubt(b));
  const distinct = sorted.filter(({ entry }, at) => sorted.findIndex((other) => other.entry.term === entry.term) === at);
  return distinct.slice(0, MAX_GUESSES).map((guess) => ({ ...guess, fit: 1 - (doubt(guess) - doubt(sorted[0])) / DOUBT_RANGE }))
    .filter(({ fit }) => fit > MIN_FIT);
}
