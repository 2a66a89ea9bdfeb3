// Searches the index that src/search writes. src/search/engine.rs joins these modules into one script.
/** @import {Answer, Candidate, Index, Letter, Query, Shown, Word} from "./types.js" */
import { rank, rerank } from "./rank.js";
import { show } from "./results.js";
import { distrustCaches, loadIndex, mdtilesShard } from "./shards.js";
import { isUnspaced, spell, wordsOf } from "./terms.js";
import { findWord } from "./words.js";

const BATCH = 10, MAX_WORDS = 12, MAX_OTHER_SECTIONS = 3, PAUSE_MS = 110;
/** Passages read in vain for one batch, before the reader must ask for more. */
const MAX_MISSES = 200;
/** Word shards for a word's completions. The last word is the one that may be unfinished. */
const SHARDS_FOR_LAST_WORD = 4, SHARDS_FOR_OTHER_WORDS = 2;
const QUOTED = /["\u201c\u201d\u201e\xab\xbb\u300c].*?["\u201c\u201d\xab\xbb\u300d]/g;

/** @param {string} text @returns {Query} */
function parseQuery(text) {
  const typed = wordsOf(text);
  const phrases = [...text.matchAll(QUOTED)]
    .map(({ 0: quote, index }) => typed.filter(([{ from }]) => from > index && from < index + quote.length))
    .filter((phrase) => phrase.length);
  const quoted = new Set(phrases.flat().map(spell));
  /** @param {Letter[]} letters */
  const lengthOf = (letters) => (isUnspaced(letters) ? letters.length : 1);
  const words = [...new Map(typed.map((letters) => [spell(letters), letters]))].slice(0, MAX_WORDS).map(([text, letters]) =>
    ({ text, letters, length: lengthOf(letters), isQuoted: quoted.has(text), forms: new Map(), pages: new Map() }));
  return { text, words, phrases, length: typed.reduce((length, letters) => length + lengthOf(letters), 0) };
}

/**
 * Takes candidates from the queue until a batch of them has proved to match.
 * @param {Index} index @param {Query} query @param {Candidate[]} queue @param {number} size
 */
async function takeBatch(index, query, queue, size) {
  /** @type {(Shown & Candidate)[]} */
  const batch = [];
  for (let misses = 0; queue.length && batch.length < size && misses < MAX_MISSES; ) {
    const next = queue.splice(0, size - batch.length);
    const shown = await Promise.all(next.map(({ places }) => show(index, query, places[0])));
    for (const [at, candidate] of next.entries()) {
      const found = shown[at];
      if (found) batch.push({ ...candidate, ...found });
      else misses++;
    }
    queue.unshift(...next.filter(({ places }, at) => !shown[at] && places.length > 1).map((it) => ({ ...it, places: it.places.slice(1) })));
  }
  return rerank(query, batch);
}

/** The query with the words that a result has in place of the misspelt ones. @param {Query} query @param {Shown & Candidate} shown */
function respell({ text }, { corrected, spellings }) {
  return corrected.toSorted((a, b) => b.letters[0].from - a.letters[0].from).reduce((text, word) => {
    const [[term]] = [...word.forms].filter(([, form]) => form.isCorrection).sort((a, b) => b[1].fit - a[1].fit);
    const seen = spellings.find((match) => match.term === term) ?? spellings.find((match) => match.word === word);
    const spelling = (seen?.text ?? term.normalize()).replace(/^\p{Lu}\p{Ll}*$/u, (word) => word.toLowerCase());
    return text.slice(0, word.letters[0].from) + spelling + text.slice(word.letters.at(-1)?.to);
  }, text);
}

/** @param {string} text @param {number} batches @returns {Promise<Answer>} */
async function answer(text, batches) {
  const query = parseQuery(text);
  const index = query.words.length ? await loadIndex() : undefined;
  if (!index?.l.hashes) return { results: [], isExact: false, correction: "", hasMore: false };
  await Promise.all(query.words.map((word, at) => findWord(index, word, at + 1 < query.words.length ? SHARDS_FOR_OTHER_WORDS : SHARDS_FOR_LAST_WORD)));

  const queue = rank(index, query);
  /** @type {(Shown & Candidate)[]} */
  const shown = [];
  for (let batch = 0; batch < batches; batch++) shown.push(...(await takeBatch(index, query, queue, BATCH)));
  if (!queue.length && shown.length < BATCH) {
    const sections = shown.flatMap((it) =>
      it.places.slice(1).filter((place) => place.isComplete).slice(0, MAX_OTHER_SECTIONS).map((place) => ({ ...it, places: [place] })));
    while (sections.length && shown.length < BATCH) {
      for (const it of await takeBatch(index, query, sections, BATCH - shown.length)) {
        if (!shown.some(({ result }) => result.url === it.result.url)) shown.push(it);
      }
    }
  }
  const corrected = shown.find((it) => it.corrected.length);
  /** @param {Word} word */
  const asTyped = ({ letters }) => text.slice(letters[0].from, letters.at(-1)?.to);
  return {
    results: shown.map(({ result, missing }) => (missing ? { ...result, missing: asTyped(missing) } : result)),
    isExact: shown.some((it) => !it.missing && !it.corrected.length),
    correction: corrected ? respell(query, corrected) : "",
    hasMore: queue.length > 0,
  };
}

/** @type {Promise<Answer> | undefined} */
let latest;

/** A query that is soon replaced loads nothing, and gets its successor's answer. @param {string} query */
function mdtilesAnswer(query, batches = 1) {
  const run = () => answer(query.trim(), batches);
  /** @type {Promise<Answer>} */
  const own = new Promise((resolve) => setTimeout(resolve, PAUSE_MS)).then(() => (latest && latest !== own ? latest : run().catch(() => {
    distrustCaches();
    return run();
  })));
  return (latest = own);
}

/** @param {string} query */
const mdtilesSearch = async (query) => (await mdtilesAnswer(query)).results;

Object.assign(window, { mdtilesAnswer, mdtilesSearch, mdtilesShard });
