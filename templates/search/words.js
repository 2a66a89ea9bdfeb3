// Finds the terms that a word of the query stands for, and where they are.
/** @import {Choice, Entry, Form, Index, Presence, Word} from "./types.js" */
import { entriesAround } from "./lexicon.js";
import { NAME_STEP, decode, loadShard } from "./shards.js";
import { likeliest, otherForms, respellings } from "./spelling.js";
import { isUnspaced, scan } from "./terms.js";

// How well a term fits the word that was typed, which itself has 1. A word that the site has is
// probably finished, so its completions count for less.
const FIT = { stem: 0.85, completion: 0.8, completionOfWord: 0.35 };
/** By a step's kind: about how often the text has the term, or how long the heading is. */
const COUNTS = [1, 2, 3.5, 7], HEADING_LENGTHS = [7, 3.5, 2, 1];
/** A word that the site has is corrected as well only to one that four pages have. */
const MIN_POPULARITY_TO_OVERRULE = 2;
const MAX_PAIRS = 8, MAX_PREFIX_SHARDS = 4;

/** The completions in the shards that have the commonest ones. @param {Entry[]} entries @param {number} maxShards @param {Entry[]} whole */
function commonest(entries, maxShards, whole) {
  const worth = new Map(whole.map(({ shard }) => [shard, Infinity]));
  for (const { shard, popularity } of entries) worth.set(shard, (worth.get(shard) ?? 0) + 2 ** popularity);
  const shards = [...worth].sort((a, b) => b[1] - a[1] || 0).slice(0, maxShards).map(([shard]) => shard);
  return entries.filter(({ shard }) => shards.includes(shard));
}

/**
 * @param {Index} index @param {string} typed @param {Word} word @param {number} maxShards For completions.
 * @returns {Promise<Choice[]>}
 */
async function chooseForms(index, typed, word, maxShards) {
  const neighbours = await entriesAround(index, typed, MAX_PREFIX_SHARDS);
  const whole = neighbours.filter(({ key }) => key === typed);
  const exact = whole.map((entry) => ({ entry, fit: 1, hasFamily: !word.isQuoted }));
  if (word.isQuoted && !isUnspaced(word.letters)) return exact;

  const longer = neighbours.filter(({ key }) => key !== typed && key.startsWith(typed));
  const isFinished = whole.length > 0 && !isUnspaced(word.letters);
  const completions = commonest(longer, isFinished ? Math.ceil(maxShards / 2) : maxShards, whole).map((entry) => {
    const typedShare = typed.length / entry.term.length;
    return { entry, fit: (isFinished ? FIT.completionOfWord : FIT.completion) * (1 + typedShare) / 2, isCompletion: true };
  });
  const direct = [...exact, ...completions];
  // A term that only one page has may be that page's own slip.
  const isDoubtful = direct.every(({ entry }) => entry.popularity === 0);
  if (isUnspaced(word.letters) || (whole.length && !isDoubtful)) return direct;

  const guesses = (await Promise.all([whole.length ? [] : otherForms(index, typed), isDoubtful ? respellings(index, typed, !direct.length) : []])).flat();
  const believable = guesses.filter(({ entry, isCorrection }) => !isCorrection || !direct.length
    || (isDoubtful && entry.popularity >= MIN_POPULARITY_TO_OVERRULE));
  return [...direct, ...likeliest(believable).map((guess) => ({ ...guess, hasFamily: true, isCompletion: guess.entry.term.startsWith(typed) }))];
}

/** @param {Map<number, Presence>} pages @param {string} postings @param {Form} form */
function addPlaces(pages, postings, { fit, isCorrection }) {
  decode(postings, (page, passage, kind, amount) => {
    /** @type {Presence} */
    const presence = pages.get(page) ?? { fit: 0, isCorrection: true, names: [], passages: new Map() };
    pages.set(page, presence);
    presence.fit = Math.max(presence.fit, fit);
    presence.isCorrection &&= !!isCorrection;
    if (kind === NAME_STEP) {
      if (fit > (presence.names[amount % 3]?.fit ?? 0)) presence.names[amount % 3] = { fit, length: Math.floor(amount / 3) };
      return;
    }
    const here = presence.passages.get(passage) ?? { count: 0, fit: 0 };
    presence.passages.set(passage, here);
    here.fit = Math.max(here.fit, fit);
    here.count += fit * (COUNTS[kind] ?? 1);
    if (kind >= COUNTS.length && fit > (here.heading?.fit ?? 0)) here.heading = { fit, length: HEADING_LENGTHS[kind - COUNTS.length] };
  });
}

/** @param {Index} index @param {string} typed @param {Word} word @param {number} maxShards */
async function findTerm(index, typed, word, maxShards) {
  const chosen = await chooseForms(index, typed, word, maxShards);
  /** @type {Map<number, Presence>} */
  const pages = new Map();
  const shards = [...new Set(chosen.map(({ entry }) => entry.shard))];
  /** @type {string[]} */
  const texts = await Promise.all(shards.map((at) => loadShard(index, "w", at)));
  /** @type {Map<string, Choice[]>} */
  const byTerm = new Map();
  for (const form of chosen) byTerm.set(form.entry.term, [...(byTerm.get(form.entry.term) ?? []), form]);
  for (const family of texts.flatMap((text) => text.split("!"))) {
    const fields = family.split(" "), terms = fields.filter((_, at) => at % 2 === 0);
    const heads = terms.flatMap((term) => byTerm.get(term) ?? []).filter((form) => form.hasFamily);
    const relatives = heads.map((form) => ({ fit: form.fit * FIT.stem, isCorrection: form.isCorrection }));
    for (const [at, term] of terms.entries()) {
      const [form] = [...(byTerm.get(term) ?? []), ...relatives].sort((a, b) => +!!a.isCorrection - +!!b.isCorrection || b.fit - a.fit);
      if (!form) continue;
      word.forms.set(term, form);
      addPlaces(pages, fields[2 * at + 1], form);
    }
  }
  return pages;
}

/** Keeps the places that both have. @param {Map<number, Presence>} pages @param {Map<number, Presence>} others */
function intersect(pages, others) {
  for (const [page, { names, passages }] of pages) {
    const other = others.get(page);
    for (const passage of passages.keys()) if (!other?.passages.has(passage)) passages.delete(passage);
    for (const field of names.keys()) if (!other?.names[field]) names[field] = undefined;
    if (!passages.size && !names.some(Boolean)) pages.delete(page);
  }
  return pages;
}

/** Fills in the word's forms and pages. @param {Index} index @param {Word} word @param {number} maxShards For completions. */
export async function findWord(index, word, maxShards) {
  const terms = scan(word.letters).filter((token) => !token.tail).map((token) => token.term);
  // In a script without spaces the terms are pairs, and the last pair has the last character.
  const needed = terms.slice(0, Math.min(terms.length - 1, MAX_PAIRS) || 1);
  word.pages = (await Promise.all(needed.map((term) => findTerm(index, term, word, maxShards)))).reduce(intersect);
}
