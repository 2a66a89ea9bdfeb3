// Orders the pages that have the query's words, and the places in each.
/** @import {Candidate, Index, Label, Place, Presence, Query, Shown, Word} from "./types.js" */
import { symbolAt } from "./shards.js";

// A page's score is a sum of signs that it is about the query. Each is from 0 to 1, and a rare word of the
// query counts for more in it than a common one. docs/search.md says how the weights were checked.

/** How often the text has the words, for its size, and how many headings have them. */
const IN_TEXT = 3.3, IN_HEADINGS = 2.3;
/** The count that earns half of each. Docs repeat their terms, and a longer page tends to be the fuller one. */
const HALF_IN_TEXT = 5, HALF_IN_HEADINGS = 1, SIZE_MATTERS = 0.3;
/** Whether one passage has them all. There, one mention is most of what counts. */
const IN_PASSAGE = 0.8, HALF_IN_PASSAGE = 0.5;
/** A name says more when it is the query than when it only has it. So does a heading. */
const TITLE = { has: 0.8, is: 1.5 }, FILE_NAME = { has: 0.8, is: 2.3 }, FOLDER = { has: 1.3, is: 0 }, HEADING = { has: 0.5, is: 2 };
/** Whether they stand side by side, in the title, the heading and the text of the result. */
const ADJACENT = [1.2, 1, 0.4];
/** What a page that lacks a word keeps of its score. */
const WITHOUT_A_WORD = 0.7;

/** BM25's curve: each further mention adds less, up to 1. @param {number} count @param {number} half The count that earns half. */
const saturate = (count, half) => count / (count + half);

/** @param {number[]} values */
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** In bytes. @param {Index} index @param {number} page */
const pageSize = (index, page) => Math.SQRT2 ** symbolAt(index.sizes, page);

/** Each word's share of the query, by BM25's measure of rarity. @param {Index} index @param {Query} query */
function wordShares(index, { words }) {
  const rarities = words.map(({ pages }) => {
    const count = sum([...pages.values()].map(({ fit }) => fit));
    return pages.size && Math.log(1 + (index.sizes.length - count + 0.5) / (count + 0.5));
  });
  return rarities.map((rarity) => rarity / sum(rarities));
}

/** Whether only the text can tell that a place has this word. @param {Word} word */
const needsProof = (word) => word.isQuoted || word.length > 1;

/** @param {Index} index @param {Query} query @returns {Candidate[]} */
export function rank(index, query) {
  const { words } = query, shares = wordShares(index, query);
  // Whether a word was found both as it was typed and corrected.
  const isAmbiguous = words.map(({ pages }) => new Set([...pages.values()].map((it) => it.isCorrection)).size > 1);
  const meanSize = sum(Array.from(index.sizes, (_, page) => pageSize(index, page))) / index.sizes.length;

  /** @param {(number | undefined)[]} values One for each word. */
  const weighted = (values) => sum(values.map((value, at) => (value ?? 0) * shares[at]));

  /** @param {(Label | undefined)[]} labels One for each word. @param {{has: number, is: number}} worth */
  function labelScore(labels, { has, is }) {
    const filled = sum(labels.map((label, at) => (label?.length ? words[at].length / label.length : 0)));
    return weighted(labels.map((label) => label?.fit)) * (has + is * Math.min(1, filled));
  }

  /** The places worth showing, the best first. @param {number} page @param {(Presence | undefined)[]} found */
  function placesIn(page, found) {
    const inTitle = found.map((presence) => !!presence?.names[0]);
    const phrases = [...query.phrases, ...words.filter((word, at) => found[at] && word.length > 1).map((word) => [word.letters])];
    /** @type {Place[]} */
    const places = [];
    for (const passage of new Set(found.flatMap((presence) => [...(presence?.passages.keys() ?? [])]))) {
      const here = found.map((presence) => presence?.passages.get(passage));
      if (words.some((word, at) => needsProof(word) && found[at] && !here[at] && !inTitle[at])) continue;
      const score = IN_PASSAGE * weighted(here.map((it) => it && it.fit * saturate(it.count, HALF_IN_PASSAGE)))
        + labelScore(here.map((it) => it?.heading), HEADING);
      places.push({ page, passage, score, phrases, isComplete: here.every(Boolean) });
    }
    places.sort((a, b) => b.score - a.score || a.passage - b.passage);
    // A page that its title or its address finds is shown from the top.
    const isNamed = found.every((presence, at) => !presence || inTitle[at]) || (!places.length && !phrases.length);
    return isNamed ? [{ page, passage: 0, score: places[0]?.score ?? 0, phrases, isComplete: false }, ...places] : places;
  }

  /** @param {number} page @param {(Presence | undefined)[]} found @param {Place} best */
  function pageScore(page, found, best) {
    const [title, fileName, folder] = [0, 1, 2].map((field) => found.map((presence) => presence?.names[field]));
    const passages = found.map((presence) => [...(presence?.passages.values() ?? [])]);
    const half = HALF_IN_TEXT * (1 - SIZE_MATTERS + (SIZE_MATTERS * pageSize(index, page)) / meanSize);
    // A title counts as a heading too, whether the page repeats it as one or not.
    const inTitle = title.map((label) => label?.fit ?? 0);
    const mentions = passages.map((all, at) => (found[at]?.fit ?? 0) * saturate(Math.max(inTitle[at], sum(all.map((it) => it.count))), half));
    const headings = passages.map((all, at) => Math.max(inTitle[at], sum(all.map((it) => it.heading?.fit ?? 0))));
    return labelScore(title, TITLE) + labelScore(fileName, FILE_NAME) + labelScore(folder, FOLDER)
      + Math.max(best.score, labelScore(title, HEADING) + IN_PASSAGE * weighted(inTitle) * saturate(1, HALF_IN_PASSAGE))
      + IN_TEXT * weighted(mentions) + IN_HEADINGS * weighted(headings.map((count) => saturate(count, HALF_IN_HEADINGS)));
  }

  /** @type {Candidate[]} */
  const candidates = [];
  for (const page of new Set(words.flatMap((word) => [...word.pages.keys()]))) {
    const found = words.map((word) => word.pages.get(page));
    const [missing, another] = words.filter((_, at) => !found[at]);
    const places = another || missing?.isQuoted ? [] : placesIn(page, found);
    if (!places.length) continue;
    const isTitle = found.every((presence) => presence?.names[0]?.fit === 1 && presence.names[0].length === query.length);
    candidates.push({
      // Exact words come before corrected ones, and then the page with that title before all others.
      tier: 2 * found.filter((presence, at) => isAmbiguous[at] && (presence?.isCorrection ?? true)).length + +!isTitle,
      score: pageScore(page, found, places[0]) * (missing ? WITHOUT_A_WORD : 1),
      missing,
      corrected: words.filter((_, at) => found[at]?.isCorrection),
      places,
    });
  }
  return candidates.sort((a, b) => a.tier - b.tier || b.score - a.score || a.places[0].page - b.places[0].page);
}

/** Orders a batch again, now that its text is known. @param {Query} query @param {(Shown & Candidate)[]} shown */
export function rerank(query, shown) {
  /** Terms cannot tell "C" from "C++". @param {Shown} shown */
  const titleRank = ({ result: { title } }) => (title === query.text ? 2 : +(title.trim().toLowerCase() === query.text.toLowerCase()));
  /** @param {Shown & Candidate} shown */
  const score = ({ score, adjacency }) => score + sum(adjacency.map((share, field) => share * ADJACENT[field]));
  return shown.sort((a, b) => titleRank(b) - titleRank(a) || a.tier - b.tier || score(b) - score(a));
}
