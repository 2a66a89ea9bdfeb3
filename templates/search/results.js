// Reads the text of a place that the index found, checks it, and quotes it.
/** @import {Excerpt, Index, Letter, Match, Piece, Place, Query, Shown, Token, Word} from "./types.js" */
import { decode, loadShard } from "./shards.js";
import { holdsPhrase, isUnspaced, scan, spell, wordsOf } from "./terms.js";

const EXCERPT_LENGTH = 170, FOLDER_PAGES = 64;
const ELLIPSIS = { text: "\u2026", mark: false };

/** The letters to mark for a word of the query, in a word of the text. @param {Letter[]} letters @param {Token[]} tokens @param {Word} word */
function marked(letters, tokens, word) {
  const length = word.letters.length;
  if (isUnspaced(letters)) return letters.map((_, at) => letters.slice(at, at + length)).filter((run) => spell(run) === word.text);
  return tokens.filter(({ term }) => word.forms.has(term))
    .map(({ term, letters }) => (word.forms.get(term)?.isCompletion ? letters.slice(0, length) : letters));
}

/** @param {Letter[][]} text @param {Word[]} words */
function matches(text, words) {
  /** @type {Match[]} */
  const found = [];
  for (const [position, letters] of text.entries()) {
    const tokens = scan(letters);
    for (const word of words) {
      for (const run of marked(letters, tokens, word)) found.push({ word, position, term: spell(run), from: run[0].from, to: run[run.length - 1].to });
    }
  }
  return found.sort((a, b) => a.from - b.from);
}

/** Quotes the place with the most words of the query. @param {string} text @param {Match[]} found @returns {Excerpt} */
function excerpt(text, found) {
  const near = found.map(({ from }, at) => found.slice(at, at + 20).filter((m) => m.to < from + EXCERPT_LENGTH - 50));
  const variety = near.map((group) => new Set(group.map((match) => match.word)).size);
  const focus = found[variety.indexOf(Math.max(...variety))]?.from ?? 0;
  let at = Math.max(focus - 40, text.lastIndexOf("\n", focus) + 1);
  if (/\S/.test(text[at - 1] ?? "")) at += text.slice(at, focus).indexOf(" ") + 1;
  let end = at + EXCERPT_LENGTH;
  end += text.slice(end, end + 20).search(/\s|$/);
  /** @type {Excerpt} */
  const parts = at ? [ELLIPSIS] : [];
  /** @type {(to: number, mark: boolean) => void} */
  const take = (to, mark) => {
    const part = text.slice(at, to).replace(/\s+/g, " ").replace(/\p{Cs}/gu, "");
    if (part) parts.push({ text: part, mark });
    at = Math.max(at, to);
  };
  for (const { from, to } of found.filter((match) => match.from < end)) {
    take(from, false);
    take(to, true);
  }
  take(end, false);
  return at < text.length ? [...parts, ELLIPSIS] : parts;
}

/** @type {WeakMap<Index, number[][]>} */
const firstPassages = new WeakMap();

/** The passage, and those that follow it in its shard. @param {Index} index @param {number} page @param {number} number */
async function loadPassages(index, page, number) {
  const starts = firstPassages.get(index) ?? [];
  if (!starts.length) decode(index.t.starts, (page, passage) => starts.push([page, passage]));
  firstPassages.set(index, starts);
  const at = starts.findLastIndex((start) => (start[0] - page || start[1] - number) <= 0);
  /** @type {Piece[]} */
  const pieces = await loadShard(index, "t", at, `${Math.floor(starts[at][0] / FOLDER_PAGES)}/${starts[at].join("-")}`);
  const [, first, url, title, passages] = pieces[page - pieces[0][0]];
  return { url, title, passages: passages.slice(number - first) };
}

/** The share of the query's neighbouring words that are neighbours in a field too. @param {Match[]} found @param {Word[]} words */
function adjacency(found, words) {
  const positions = words.map((word) => new Set(found.filter((match) => match.word === word).map((match) => match.position)));
  const pairs = positions.slice(1).filter((next, at) => [...positions[at]].some((position) => next.has(position + 1)));
  return pairs.length / Math.max(1, words.length - 1);
}

/**
 * Resolves to nothing if the text lacks a phrase: the index knows a word's passages, not its neighbours.
 * @param {Index} index @param {Query} query @param {Place} place @returns {Promise<Shown | undefined>}
 */
export async function show(index, { words }, place) {
  const { url, title, passages } = await loadPassages(index, place.page, place.passage || 1);
  const [anchor, heading] = place.passage && passages[0][1] !== title ? passages[0] : ["", ""];
  // A section may have no text of its own, and a page may come to its subject late.
  const texts = passages.flatMap((passage) => passage[2].trim() || []);
  const text = (!place.passage && texts.slice(0, 3).find((text) => matches(wordsOf(text), words).length)) || texts[0] || "";
  const fields = [title, heading, text].map(wordsOf);
  if (!place.phrases.every((phrase) => fields.some((field) => holdsPhrase(field, phrase)))) return undefined;
  const found = fields.map((field) => matches(field, words));
  const address = url + (anchor && `#${encodeURIComponent(anchor)}`);
  return {
    adjacency: found.map((field) => adjacency(field, words)),
    spellings: [title, heading, text].flatMap((field, at) => found[at].map((match) => ({ ...match, text: field.slice(match.from, match.to) }))),
    result: { url: address, title, section: heading, excerpt: excerpt(text, found[2]) },
  };
}
