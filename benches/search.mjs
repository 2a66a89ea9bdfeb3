// Measures a built site's search: node benches/search.mjs SITE [QUERIES]
// Every query starts with an empty cache, so its bytes include the engine and the excerpts.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { openEngine } from "../tests/search/engine.mjs";

/** @import {Piece} from "../templates/search/types.js" */

const TEXT_QUERIES = Number(process.argv[3] ?? 200);
const MAX_TITLES = 5 * TEXT_QUERIES;

const site = process.argv[2];
if (!site) {
  console.error("usage: node benches/search.mjs SITE [QUERIES]");
  process.exit(2);
}

/** @returns {Piece[]} */
function readPieces() {
  const folder = join(site, "_mdtiles/search");
  const mdtilesShard = (/** @type {Piece[]} */ pieces) => pieces;
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => /^t\d+.[\d-]+\.js$/.test(name)).sort();
  return names.flatMap((name) => runInNewContext(readFileSync(join(folder, name), "utf8"), { mdtilesShard }));
}

/** At most `count` items, evenly spread. @template T @param {T[]} items @param {number} count */
const sample = (items, count) => items.filter((_, at) => at % Math.ceil(items.length / count) === 0);

/** Prints a row of the table, and returns each query's first result. @param {string} name @param {string[]} queries */
async function measure(name, queries) {
  const sizes = [], times = [], firsts = [];
  for (const query of queries) {
    const engine = await openEngine(site);
    const start = performance.now();
    firsts.push((await engine.search(query))[0]);
    times.push(performance.now() - start);
    sizes.push(engine.loads.reduce((sum, load) => sum + load.bytes, 0) / 1000);
  }
  /** @type {(values: number[], share: number) => number} */
  const quantile = (values, share) => Math.round(values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))]);
  const cells = [name, queries.length, quantile(sizes, 0.5), quantile(sizes, 0.95), quantile(sizes, 1), quantile(times, 0.5)];
  console.log(`| ${cells.join(" | ")} |`);
  return firsts;
}

const pieces = readPieces();
const pages = sample([...new Map(pieces.map(([, , url, title]) => [url, title]))], MAX_TITLES);
const passages = pieces.flatMap((piece) => piece[4]).map(([, , text]) => text.match(/\p{L}{4,}/gu) ?? []);
const phrases = sample(passages.filter((words) => words.length > 5), TEXT_QUERIES).map((words) => words.slice(3, 6));
const runs = sample(pieces.flatMap((piece) => piece[4]).map(([, , text]) => text.match(/\p{L}+/gu) ?? []).filter((words) => words.length > 20), TEXT_QUERIES)
  .map((words) => words.slice(5, 8));

console.log("| query | count | median KB | 95th percentile KB | largest KB | median ms |\n|---|---|---|---|---|---|");
await measure("three letters", phrases.map(([word]) => word.slice(0, 3)));
await measure("one word", phrases.map(([word]) => word));
await measure("two words", phrases.map((words) => words.slice(0, 2).join(" ")));
await measure("three words", phrases.map((words) => words.join(" ")));
await measure("two words, with a typo", phrases.map(([first, second]) => `${first} ${second[0]}${second[2]}${second[1]}${second.slice(3)}`));
await measure("three words in quotes", runs.map((words) => `"${words.join(" ")}"`));
const firsts = await measure("a page's title", pages.map(([, title]) => title));

const misses = pages.flatMap(([url, title], at) => (firsts[at]?.url === url ? [] : [{ url, title, first: firsts[at] }]));
const rate = (100 * (1 - misses.length / pages.length)).toFixed(1);
const shared = misses.filter(({ title, first }) => first?.title === title).length;
console.log(`\nThe title puts its page first for ${rate}% of ${pages.length} pages.`);
console.log(`Of ${misses.length} misses, ${shared} lost to a page with the same title.`);
for (const { url, title, first } of misses.slice(0, 20)) console.log(`  ${title} (${url}): ${first?.url ?? "no result"}`);
