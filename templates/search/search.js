// Searches the index that src/search writes.
/** @import {Directory, Excerpt, Hit, Index, Letter, Match, Piece, Result, Scores, Step, Token, Word} from "./types.js" */
(() => {
"use strict";

const RESULTS = 10, MAX_CANDIDATES = 40, MAX_WORDS = 12, MAX_PAIRS = 8, EXCERPT = 170, PAUSE_MS = 110;
// A match's worth by its kind of step. A prefix earns half at least, so fields never mix.
const WORTH = [1, 1.25, 1.5, 1.75, 6, 6.5, 7, 7.5], TITLE = 20, WHOLE_TITLE = 1000, ELSEWHERE = 0.1;

// Text to terms, exactly as in terms.rs.
const IGNORED = /[\u0300-\u036f\u0591-\u05bd\u05c1-\u05c2\u064b-\u065f\ufe00-\ufe0f\xad\u0640\u200c-\u200d]/;
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u312f\u31f0-\u9fff\uf900-\ufaff\u{20000}-\u{3ffff}]/u;
/** @type {Record<string, string>} */
const PLAIN = { "\xdf": "ss", "\xe6": "ae", "\u0153": "oe", "\xf8": "o", "\u0142": "l", "\u0111": "d", "\u0131": "i", "\u03c2": "\u03c3" };

/** @param {string} text @returns {Letter[][]} */
function wordsOf(text) {
  /** @type {Letter[][]} */
  const words = [[]];
  let from = 0, joined = false;
  for (const character of text) {
    const to = from + character.length;
    for (const c of character.normalize("NFKD")) {
      const last = words.at(-1)?.at(-1);
      if (c === "_") joined = true;
      else if (IGNORED.test(c)) { if (last) last.to = to; }
      else if (!/[\p{Alphabetic}\p{N}\p{M}]/u.test(c)) words.push([]);
      else {
        let kind = UNSPACED.test(c) ? "unspaced" : /\d/.test(c) ? "digit" : /\p{Uppercase}/u.test(c) ? "upper" : "lower";
        if (last && (last.kind === "unspaced") !== (kind === "unspaced")) words.push([]);
        for (const text of PLAIN[c.toLowerCase()] ?? c.toLowerCase()) {
          words.at(-1)?.push({ text, kind, from, to, joined });
          [kind, joined] = ["lower", false];
        }
      }
    }
    from = to;
  }
  return words.filter((word) => word.length);
}

/** @param {Letter[]} letters */
const spell = (letters) => letters.map((letter) => letter.text).join("");

/** @param {Letter[]} word @returns {Token[]} */
function scan(word) {
  /** @type {(at: number, length: number, tail: boolean) => Token} */
  const token = (at, length, tail) => {
    const letters = word.slice(at, at + length);
    return { term: spell(letters), letters, tail };
  };
  if (word[0].kind === "unspaced") return word.map((_, at) => token(at, 2, false));
  const tokens = [token(0, 48, false)];
  for (let at = 1; at < word.length - 1 && tokens.length <= 10; at++) {
    const [before, here, next, after] = [-1, 0, 1, 2].map((step) => word[at + step]?.kind);
    const startsPart = before !== "upper" ? before !== here
      : here === "upper" ? next === "lower" && after === "lower" : here === "digit";
    if (startsPart || word[at].joined) tokens.push(token(at, 48, true));
  }
  return tokens;
}

const home = /** @type {HTMLScriptElement} */ (document.currentScript).src;
/** @type {Map<string, {data: unknown, hash: string}>} */
const arrived = new Map();
/** @type {Map<string, Promise<any>>} */
const loaded = new Map();
let visit = String(Date.now()), pastCaches = "";

// The preview has swapped in an edited page, so the index has changed.
document.addEventListener("mdtiles:update", () => (visit += "u"));

/** @param {string} name @param {string} hash Empty for the index, which is never cached. */
function load(name, hash) {
  const url = new URL(`${name}.js?${hash ? hash + pastCaches : visit}`, home).href;
  if (!loaded.has(url)) loaded.set(url, new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.onload = script.onerror = () => {
      const shard = arrived.get(name);
      arrived.delete(name);
      script.remove();
      if (shard && (!hash || shard.hash === hash)) return resolve(shard.data);
      loaded.delete(url);
      reject(new Error(`cannot load ${url}`));
    };
    script.src = url;
    document.head.append(script);
  }));
  return loaded.get(url);
}

/** @param {string} kind @param {Directory} directory @param {number} at */
const loadShard = (kind, directory, at) => load(kind + at, directory.hashes.slice(at * 6, at * 6 + 6));

/** @param {string} postings @param {Step} found */
function decode(postings, found) {
  let page = 0, passage = 0, number = 0;
  for (let at = 0; at < postings.length; at++) {
    const code = postings.charCodeAt(at), digit = code - (code > 92 ? 36 : 35);
    if (digit >= 60) { number = number * 30 + digit - 60; continue; }
    const kind = digit % 10, amount = number * 6 + Math.floor(digit / 10);
    number = 0;
    if (kind === 9) [page, passage] = [page + amount, 0];
    else found(page, kind === 8 ? 0 : (passage += amount), kind, amount);
  }
}

/** Makes UTF-16 sort as UTF-8 does. @param {string} term */
const sortable = (term) => term.replace(/[\ud800-\udfff]/g, "\uffff$&");

/** @param {Index} index @param {string} prefix @param {number} length Of the query. @param {number} maxShards */
async function lookUp(index, prefix, length, maxShards) {
  const starts = index.words.starts.split(" ");
  const first = starts.findLastIndex((start) => sortable(start) <= sortable(prefix));
  const wanted = [...starts.keys()].filter((at) => at === first || starts[at].startsWith(prefix));
  const shards = wanted.slice(0, starts[first] === prefix ? maxShards : Math.max(maxShards, 2));
  /** @type {Scores} */
  const scores = new Map();
  for (const shard of await Promise.all(shards.map((at) => loadShard("w", index.words, at)))) {
    const fields = shard.split(" ");
    for (let at = 0; at < fields.length; at += 2) {
      if (!fields[at].startsWith(prefix)) continue;
      const fit = fields[at] === prefix ? 1 : 0.5 + (0.25 * prefix.length) / fields[at].length;
      decode(fields[at + 1], (page, passage, kind, amount) => {
        const worth = passage ? WORTH[kind]
          : amount === length && fit === 1 ? WHOLE_TITLE : TITLE * (1 + (amount && Math.min(1, length / amount)));
        const places = scores.get(page) ?? new Map();
        scores.set(page, places.set(passage, Math.max(worth * fit, places.get(passage) ?? 0)));
      });
    }
  }
  return scores;
}

/** @param {Scores} scores @param {Scores} other */
function intersect(scores, other) {
  for (const [page, places] of scores) {
    for (const passage of places.keys()) if (!other.get(page)?.has(passage)) places.delete(passage);
    if (!places.size) scores.delete(page);
  }
  return scores;
}

/**
 * The best place of each page that has every word, then those pages' other places.
 * @param {Index} index @param {Word[]} words @param {Scores[]} scores @returns {Hit[]}
 */
function rank(index, words, scores) {
  const rarity = scores.map((pages) => Math.log(1.5 + index.pages / (pages.size + 1)));
  const total = rarity.reduce((a, b) => a + b);
  /** @type {Hit[][]} */
  const pages = [];
  for (const page of scores[0].keys()) {
    const places = scores.flatMap((pages) => pages.get(page) ?? []);
    if (places.length < words.length) continue;
    const hits = [...new Set(places.flatMap((place) => [...place.keys()]))].map((passage) => {
      // Only the title as a whole can be the whole title.
      const cap = places.every((place) => place.get(0) === WHOLE_TITLE) ? WHOLE_TITLE : 2 * TITLE;
      const worth = places.map((place) => {
        const own = place.get(passage), title = Math.min(cap, place.get(0) ?? 0);
        return passage ? Math.max(own ?? ELSEWHERE, Math.min(title, own ? 9 : 4)) : title || ELSEWHERE / 100;
      });
      // A geometric mean, so that one strong word cannot make up for a missing one.
      const score = worth.reduce((product, value, at) => product * value ** (rarity[at] / total), 1);
      return { page, passage, score, words: words.filter((_, at) => places[at].has(passage)) };
    });
    hits.sort((a, b) => b.score - a.score || a.passage - b.passage);
    const complete = hits.filter((hit, at) => !at || hit.words.length === words.length);
    complete[0].score += 1 - 8 / (7 + complete.length);
    pages.push(complete);
  }
  /** @param {Hit[]} hits */
  const sorted = (hits) => hits.sort((a, b) => b.score - a.score || a.page - b.page).slice(0, MAX_CANDIDATES);
  return [...sorted(pages.map((hits) => hits[0])), ...sorted(pages.flatMap((hits) => hits.slice(1, 4)))];
}

const MORE = { text: "\u2026", mark: false };

/** @param {string} text @param {Word[]} words */
function matches(text, words) {
  return wordsOf(text).flatMap((letters, place) => words.flatMap((word) => {
    const length = [...word.text].length;
    const found = letters[0].kind === "unspaced"
      ? letters.map((_, at) => letters.slice(at, at + length)).filter((run) => spell(run) === word.text)
      : scan(letters).filter((token) => token.term.startsWith(word.text)).map((token) => token.letters);
    return found.map((run) => ({ word, place, from: run[0].from, to: run[length - 1].to }));
  })).sort((a, b) => a.from - b.from);
}

/** @param {string} text @param {Match[]} found @returns {Excerpt} */
function excerpt(text, found) {
  const near = found.map(({ from }, at) => found.slice(at, at + 20).filter((m) => m.to < from + EXCERPT - 50));
  const variety = near.map((group) => new Set(group.map((match) => match.word)).size);
  const focus = found[variety.indexOf(Math.max(...variety))]?.from ?? 0;
  let at = Math.max(focus - 40, text.lastIndexOf("\n", focus) + 1);
  if (/\S/.test(text[at - 1] ?? "")) at += text.slice(at, focus).indexOf(" ") + 1;
  let end = at + EXCERPT;
  end += text.slice(end, end + 20).search(/\s|$/);
  /** @type {Excerpt} */
  const parts = at ? [MORE] : [];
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
  return at < text.length ? [...parts, MORE] : parts;
}

/** @param {Index} index @param {Hit} hit @param {Word[]} words @param {string} query */
async function present(index, hit, words, query) {
  const number = hit.passage || 1;
  let shard = -1;
  decode(index.texts.starts, (page, passage) => {
    if (page < hit.page || (page === hit.page && passage <= number)) shard++;
  });
  /** @type {Piece[]} */
  const pieces = await loadShard("t", index.texts, shard);
  const [, first, url, title, passages] = pieces[hit.page - pieces[0][0]];
  const [anchor, heading] = hit.passage && passages[number - first][1] !== title ? passages[number - first] : ["", ""];
  const texts = passages.slice(number - first).flatMap((passage) => passage[2].trim() || []);
  const text = (!hit.passage && texts.slice(0, 3).find((text) => matches(text, words).length)) || texts[0] || "";
  const found = [text, heading, title].map((field) => matches(field, words));
  // Pairs of characters may all be present without being one run.
  if (hit.words.some((word) => word.terms.length > 1 && !found.flat().some((m) => m.word === word))) return [];
  const isPhrase = words.length > 1 && found.some((field) => field.some((start) =>
    words.every((word, at) => field.some((m) => m.word === word && m.place === start.place + at))));
  const isTitle = !hit.passage && title.trim().toLowerCase() === query.toLowerCase();
  const score = hit.score * (isPhrase ? 2 : 1) + (isTitle ? WHOLE_TITLE * (title === query ? 4 : 3) : 0);
  const result = { url: url + (anchor && `#${encodeURIComponent(anchor)}`), title, section: heading, excerpt: excerpt(text, found[0]) };
  return [{ score, result }];
}

/** @param {string} query @returns {Promise<Result[]>} */
async function search(query) {
  const typed = wordsOf(query);
  if (!typed.length) return [];
  const length = typed.flatMap(scan).filter((token) => !token.tail).length;
  const words = [...new Map(typed.map((letters) => {
    const terms = scan(letters).filter((token) => !token.tail).map((token) => token.term);
    const text = terms.length > 1 ? spell(letters) : terms[0];
    return [text, { text, terms: terms.slice(0, Math.min(terms.length - 1, MAX_PAIRS) || 1) }];
  })).values()].slice(0, MAX_WORDS);
  /** @type {Index} */
  const index = await load("index", "");
  if (!index.words.hashes) return [];
  const scores = await Promise.all(words.map(async ({ terms }) => {
    const maxShards = terms[0].length > 2 ? 8 : words.length > 1 ? 1 : 4;
    return (await Promise.all(terms.map((term) => lookUp(index, term, length, maxShards)))).reduce(intersect);
  }));
  const hits = rank(index, words, scores).slice(0, MAX_CANDIDATES);
  /** @type {Map<string, {score: number, result: Result}>} */
  const results = new Map();
  while (hits.length && results.size < RESULTS) {
    const next = hits.splice(0, RESULTS - results.size).map((hit) => present(index, hit, words, query));
    for (const found of (await Promise.all(next)).flat()) {
      if (!results.has(found.result.url)) results.set(found.result.url, found);
    }
  }
  return [...results.values()].sort((a, b) => b.score - a.score).map(({ result }) => result);
}

let latest = Promise.resolve(/** @type {Result[]} */ ([]));

/** A query that is soon replaced loads nothing, and gets its successor's results. @param {string} query */
function mdtilesSearch(query) {
  /** @type {Promise<Result[]>} */
  const own = new Promise((resolve) => setTimeout(resolve, PAUSE_MS)).then(() => own !== latest ? latest
    : search(query.trim()).catch(() => {
      // After a new deployment, this page or a cache may hold files of the old one.
      pastCaches = visit = `${Date.now()}${Math.random()}`;
      return search(query.trim());
    }));
  return (latest = own);
}

/** @param {unknown} data @param {string} name @param {string} hash */
const mdtilesShard = (data, name, hash) => arrived.set(name, { data, hash });

Object.assign(window, { mdtilesSearch, mdtilesShard });
})();
