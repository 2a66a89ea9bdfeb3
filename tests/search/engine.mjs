// Runs a built site's search engine in Node, with just enough of a browser to load its shards.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";

/**
 * @typedef {import("../../templates/search/types.js").Result} Result
 * @typedef {{src: string, onload: () => void, onerror: () => void}} Script
 * @typedef {object} Engine
 * @property {(query: string) => Promise<Result[]>} search
 * @property {(query: string, batches?: number) => Promise<import("../../templates/search/types.js").Answer>} answer
 * @property {{url: URL, bytes: number}[]} loads
 */

/**
 * @param {string} site The output folder.
 * @param {(url: URL) => Promise<Buffer>} fetchFile Stands in for the network and its caches.
 * @returns {Promise<Engine>}
 */
export async function openEngine(site, fetchFile = (url) => readFile(url)) {
  /** @type {Engine["loads"]} */
  const loads = [];
  const src = pathToFileURL(join(site, "_mdtiles/search/search.js")).href;
  /** @param {Script} script */
  const append = (script) => run(script.src).then(script.onload, script.onerror);
  const document = { currentScript: { src }, head: { append }, addEventListener() {}, createElement: () => ({ remove() {} }) };
  // Nobody is typing, so the engine need not wait for the next key.
  const setTimeout = (/** @type {() => void} */ run) => setImmediate(run);
  /** @type {Record<string, any>} */
  const window = {};

  /** @param {string} address */
  async function run(address) {
    const url = new URL(address);
    const file = await fetchFile(url);
    loads.push({ url, bytes: file.length });
    const globals = { window, document, setTimeout, mdtilesShard: window.mdtilesShard };
    compileFunction(file.toString(), Object.keys(globals))(...Object.values(globals));
  }

  await run(src);
  return { search: window.mdtilesSearch, answer: window.mdtilesAnswer, loads };
}
