// Loads the files of the index that is beside the script, and reads their numbers.
/** @import {Index, Step} from "./types.js" */

const HASH_LENGTH = 4;
const home = /** @type {HTMLScriptElement} */ (document.currentScript).src;
/** @type {Map<string, {data: unknown, hash: string}>} */
const arrived = new Map();
/** @type {Map<string, Promise<any>>} */
const loaded = new Map();
let visit = String(Date.now()), pastCaches = "";

// The preview has swapped in an edited page, so the index has changed.
document.addEventListener("mdtiles:update", () => (visit += "u"));

/**
 * @param {string} name @param {string} hash Empty for the index, which is never cached.
 * @returns {Promise<any>}
 */
function load(name, hash) {
  const url = new URL(`${name}.js?${hash ? hash + pastCaches : visit}`, home).href;
  const loading = loaded.get(url) ?? new Promise((resolve, reject) => {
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
  });
  loaded.set(url, loading);
  return loading;
}

/** @type {(data: unknown, name: string, hash: string) => void} */
export const mdtilesShard = (data, name, hash) => void arrived.set(name, { data, hash });

/** After a new deployment, this page or a cache may hold files of the old one. */
export function distrustCaches() {
  pastCaches = visit = `${Date.now()}${Math.random()}`;
}

/** @returns {Promise<Index>} */
export const loadIndex = () => load("index", "");

/** @param {Index} index @param {"l" | "w" | "t"} kind @param {number} at @param {number | string} name */
export const loadShard = (index, kind, at, name = at) => load(kind + name, index[kind].hashes.slice(at * HASH_LENGTH, (at + 1) * HASH_LENGTH));

/** Symbols are ASCII from `#` on, without the backslash. @param {string} text @param {number} at */
export function symbolAt(text, at) {
  const code = text.charCodeAt(at);
  return code - (code > 92 ? 36 : 35);
}

export const NAME_STEP = 8;
const PAGE_STEP = 9;

/** Reads a list of places, as src/search/postings.rs describes it. @param {string} postings @param {Step} found */
export function decode(postings, found) {
  let page = 0, passage = 0, leading = 0;
  for (let at = 0; at < postings.length; at++) {
    const digit = symbolAt(postings, at);
    if (digit >= 60) {
      leading = leading * 30 + digit - 60;
      continue;
    }
    const kind = digit % 10, amount = leading * 6 + Math.floor(digit / 10);
    leading = 0;
    if (kind === PAGE_STEP) [page, passage] = [page + amount, 0];
    else found(page, kind === NAME_STEP ? 0 : (passage += amount), kind, amount);
  }
}
