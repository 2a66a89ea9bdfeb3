// Builds small sites and searches them: MDTILES=path/to/mdtiles node --test tests/search/

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { after, test } from "node:test";
import { openEngine } from "./engine.mjs";

/** @import {Result} from "../../templates/search/types.js" */

const scratch = mkdtempSync(join(tmpdir(), "mdtiles-search-"));
after(() => rmSync(scratch, { recursive: true }));

/** @param {Record<string, string>} pages Markdown by path without `.md`, and the configuration as `yaml`. */
function build(pages, site = mkdtempSync(join(scratch, "site"))) {
  const source = join(mkdtempSync(join(scratch, "source")), "project");
  mkdirSync(source);
  for (const [name, text] of Object.entries(pages)) {
    mkdirSync(dirname(join(source, name)), { recursive: true });
    writeFileSync(join(source, name === "yaml" ? "mdtiles.yaml" : `${name}.md`), text);
  }
  execFileSync(process.env.MDTILES ?? "target/debug/mdtiles", ["build", source, "-o", site], { stdio: "pipe" });
  return site;
}

/** @param {Record<string, string>} pages */
const searcher = async (pages) => (await openEngine(build(pages))).search;
/** @param {Result[]} results */
const urls = (results) => results.map((result) => result.url);
/** @param {Result[]} results */
const marks = (results) => results.flatMap((result) => result.excerpt.filter((part) => part.mark).map((part) => part.text));
/** @param {Result} result */
const quote = (result) => result.excerpt.map((part) => part.text).join("");

/** A seeded source of numbers below a bound. @param {number} seed */
const randomNumbers = (seed) => (/** @type {number} */ bound) => (seed = (seed * 48271) % 2147483647) % bound;

test("a result has its page, section and marked excerpt", async () => {
  const search = await searcher({ a: "# Gauges\n\nIntro.\n\n## upkeep\n\nWipe the barnacles off." });
  const excerpt = [{ text: "Wipe the ", mark: false }, { text: "barn", mark: true }, { text: "acles off.", mark: false }];
  assert.deepEqual(await search("BARN"), [{ url: "a.html#upkeep", title: "Gauges", section: "upkeep", excerpt }]);
  assert.deepEqual(urls(await search("gauges")), ["a.html"]);
  for (const query of ["", " ?! ", "acles", "barnacles limpets kelp", "constructor", "__proto__"]) {
    assert.deepEqual(await search(query), [], query);
  }
});

test("case and accents do not count, either way", async () => {
  const search = await searcher({ a: "Café naive Straße Приливы ＴＩＤＥ 조석표" });
  const cases = { cafe: "Café", naïve: "naive", STRASSE: "Straße", прилив: "Прилив", tide: "ＴＩＤＥ", 조석: "조석" };
  for (const [query, mark] of Object.entries(cases)) assert.deepEqual(marks(await search(query)), [mark]);
});

test("parts of identifiers are found", async () => {
  const search = await searcher({ a: "```\nmax_retryCount = HTTPServer::bind(sha256)\n```" });
  const cases = { retry: "retry", count: "Count", retrycount: "retryCount", max_retry: "max_retry", server: "Server", 256: "256" };
  for (const [query, mark] of Object.entries(cases)) assert.deepEqual(marks(await search(query)), [mark]);
});

test("substrings of Chinese and Japanese are found, and only those", async () => {
  const search = await searcher({ a: "東京都の潮位データをUSBで記録", b: "京都、東京。𠮷野" });
  for (const query of ["東京都", "潮位", "位", "録", "データを", "USB", "𠮷野"]) {
    assert.deepEqual(marks(await search(query)), [query]);
  }
  assert.equal((await search("京都")).length, 2);
  assert.deepEqual(await search("潮録"), []);
});

test("title ranks over heading over body", async () => {
  const search = await searcher({
    a: `# One\n\n## More\n\nA buoy, and another buoy.`,
    b: "# Two\n\n## All that is known of a buoy\n\nText.",
    c: "---\ntitle: A long title that mentions a buoy in passing\n---\nText.",
    d: "# Buoy care\n\nText.",
    e: "# Buoy\n\nText.",
  });
  const pages = urls(await search("buoy")).map((url) => url[0]);
  assert.deepEqual(pages.slice(0, 5), ["e", "d", "c", "b", "a"]);
});

test("several words rank as a phrase, then in one section, then in one page, then without one", async () => {
  const search = await searcher({
    a: "## One\n\nspring\n\n## Two\n\ntide",
    b: "The tide turns in spring.",
    c: "A spring tide is high.",
    d: "Only the tide.",
  });
  assert.deepEqual(urls(await search("spring tide")).map((url) => url[0]), ["c", "b", "a", "d"]);
});

test("a page that lacks one word says which, and may not lack two", async () => {
  const search = await searcher({ a: "kelp coral", b: "kelp coral Wrack", c: "kelp" });
  const found = (await search("kelp Coral wRack")).map(({ url, missing }) => [url, missing]);
  assert.deepEqual(found, [["b.html", undefined], ["a.html", "wRack"]]);
});

test("each kind of slip is forgiven at each letter, and the correction is told", async () => {
  const { answer } = await openEngine(build({ a: "The barometer falls.", b: "A thermometer, max_retryCount, Café, 20481." }));
  const word = "barometer";
  for (let at = 0; at < word.length - 1; at++) {
    const [before, letter, next, after] = [word.slice(0, at), word[at], word[at + 1], word.slice(at + 2)];
    for (const slip of [next, `x${next}`, `x${letter}${next}`, next + letter]) {
      const { results, correction, isExact } = await answer(`${before}${slip}${after} falls`);
      assert.deepEqual([urls(results), marks(results), correction, isExact], [["a.html"], [word, "falls"], "barometer falls", false]);
    }
  }
  const cases = { braometre: word, thremom: "thermometer", max_rerty_count: "max_retryCount", caef: "café", tge: "", 20482: "", flask: "" };
  for (const [query, correction] of Object.entries(cases)) assert.equal((await answer(query)).correction, correction, query);
});

test("a page's own slip is found first, and then the word that was meant", async () => {
  const pages = Object.fromEntries([..."abcd"].map((name) => [name, "# Receive\n\nWe receive."]));
  const { answer } = await openEngine(build({ ...pages, z: "We recieve." }));
  const { results, correction, isExact } = await answer("recieve");
  assert.deepEqual([urls(results).map((url) => url[0]).join(""), correction, isExact], ["zabcd", "receive", true]);
  assert.equal((await answer("receive")).results.length, 4);
});

test("other forms of a word match, whether the site has the typed one or not", async () => {
  const search = await searcher({ a: "caching", b: "caches", c: "cache", d: "policy", e: "fire", f: "running", g: "dying", h: "die" });
  const [first, ...others] = urls(await search("caches"));
  assert.deepEqual([first, others.sort()], ["b.html", ["a.html", "c.html"]]);
  assert.deepEqual(marks(await search("cached")).sort(), ["cache", "caches", "caching"]);
  const cases = { policies: ["policy"], firing: ["fire"], runs: ["running"], dying: ["dying", "die"] };
  for (const [query, found] of Object.entries(cases)) assert.deepEqual(marks(await search(query)), found, query);
});

test("stems follow the language", async () => {
  const cases = [["de", "Haus", "Häuser"], ["fr", "installée", "installation"], ["pt-BR", "configuração", "configurar"], ["ru", "приливами", "прилива"]];
  for (const [lang, written, typed] of cases) {
    const both = await searcher({ yaml: `lang: ${lang}`, a: written, b: typed, c: typed });
    assert.deepEqual(urls(await both(typed)), ["b.html", "c.html", "a.html"], lang);
    assert.deepEqual(urls(await (await searcher({ yaml: `lang: ${lang}`, a: written }))(typed)), ["a.html"], lang);
  }
  assert.equal((await (await searcher({ a: "Haus", b: "Häuser", c: "Häuser" }))("Häuser")).length, 2);
});

test("quotes ask for these very words in this order", async () => {
  const decoys = Object.fromEntries(Array.from({ length: 25 }, (_, at) => [`p${at}`, "# Spring\n\n## Tide\n\ntide spring"]));
  const search = await searcher({ ...decoys, a: "## One\n\ntide, tide spring\n\n## two\n\nA Spring-tide. Kelp", b: "spring tides", c: "offspring tide spring" });
  for (const query of ['"spring tide"', "“spring tide”", 'klep "spring tide"']) assert.deepEqual(urls(await search(query)), ["a.html#two"], query);
  for (const query of ['"sprnig tide"', '"spring tid"', '"kelp spring"']) assert.deepEqual(await search(query), [], query);
  assert.equal((await search('"spring tide')).length, 10);
});

test("every page can be reached, ten at a time, and earlier results stay in place", async () => {
  const { answer } = await openEngine(build(Object.fromEntries(Array.from({ length: 23 }, (_, at) => [`p${at}`, "kelp ".repeat(at + 1)]))));
  const [one, three] = [await answer("kelp"), await answer("kelp", 3)];
  assert.deepEqual([one.results.length, one.hasMore, new Set(urls(three.results)).size, three.hasMore], [10, true, 23, false]);
  assert.deepEqual(three.results.slice(0, 10), one.results);
});

test("a page is found by the names of its file and folder, with either kind of address", async () => {
  const pages = { README: "# Home\n\nHarbour", "moorings/README": "# Ropes", "moorings/spare-anchors": "# Iron" };
  const files = await searcher(pages), folders = await searcher({ ...pages, yaml: "urls: directories" });
  assert.deepEqual(urls(await files("moorings")), ["moorings/index.html", "moorings/spare-anchors.html"]);
  assert.deepEqual(urls(await folders("moorings")), ["moorings/", "moorings/spare-anchors/"]);
  assert.deepEqual(urls(await folders("harbour")), [""]);
  for (const query of ["html", "index"]) assert.deepEqual(await files(query), []);
});

test("each of many similar titles finds its page first", async () => {
  const titles = ["C", "C++", "C#", "Map", "HashMap", "Ebb and flow", "Flow and ebb", "潮位", "潮位の記録"];
  for (let part = 0; part < 30; part++) titles.push(`Log ${part}`, `The long story of a log, part ${part}`);
  const search = await searcher(Object.fromEntries(titles.map((title, at) => [`p${at}`, `# ${title}\n\n${titles.join(" ")}`])));
  for (const title of titles) assert.equal((await search(title))[0].title, title);
});

test("text that looks like code stays text", async () => {
  const text = "hatch `${x}` \\u0 </script> \"'";
  const search = await searcher({ a: `~~~\n${text}\n~~~` });
  assert.equal(quote((await search("hatch"))[0]), text);
});

test("the engine and the index agree on every script", async () => {
  const random = randomNumbers(1);
  const blocks = [0x30, 0x41, 0x61, 0x61, 0xc0, 0x130, 0x141, 0x1c4, 0x300, 0x391, 0x3b1, 0x410, 0x5d0, 0x627, 0x915, 0x93e,
    0xe01, 0x1ea0, 0x2160, 0x3060, 0x30d0, 0x4e00, 0xac00, 0xfa0e, 0xfb00, 0xff21, 0xff80, 0x10400, 0x1d400, 0x20000];
  const letter = () => String.fromCodePoint(blocks[random(blocks.length)] + random(26));
  const words = Array.from({ length: 300 }, () => `${Array.from({ length: 8 }, letter).join("")}x`);
  const search = await searcher(Object.fromEntries(words.map((word, at) => [`p${at}`, `# Page\n\n~~~\n${word}\n~~~`])));
  for (const [at, word] of words.entries()) {
    const results = await search(word);
    assert.ok(marks(results.filter((result) => result.url.startsWith(`p${at}.html`))).length, word);
  }
});

test("a query loads a small part of a large index", async () => {
  const random = randomNumbers(2);
  const words = Array.from({ length: 60_000 }, () => `w${(36 ** 4 + random(36 ** 5)).toString(36)}q`);
  const engine = await openEngine(build({ a: words.slice(0, 50_000).join(" "), b: words.slice(50_000).join("\n\n") }));
  assert.equal(engine.loads.length, 1);
  await engine.search(words[40_000]);
  assert.ok(engine.loads.reduce((sum, load) => sum + load.bytes, 0) < 80_000);
  for (let at = 0; at < words.length; at += 601) {
    const [result] = await engine.search(words[at]);
    assert.ok(quote(result).includes(words[at]) && quote(result).length < 200, words[at]);
  }
});

test("a query that is replaced at once is not run", async () => {
  const { search } = await openEngine(build({ a: "kelp", b: "ketch" }));
  const results = await Promise.all(["k", "ke", "ket"].map(search));
  assert.deepEqual(results.map(urls), [["b.html"], ["b.html"], ["b.html"]]);
});

test("an open page survives a new deployment", async () => {
  const site = build({ a: "kelp" });
  const { search } = await openEngine(site);
  assert.deepEqual(await search("coral"), []);
  build({ b: "kelp coral" }, site);
  assert.deepEqual(urls(await search("kelp")), ["b.html"]);
});

test("a stale shard in a cache is fetched again, and a failure is not remembered", async () => {
  const old = build({ a: "kelp" });
  let isStale = true, isOffline = false;
  const { search } = await openEngine(build({ b: "coral kelp" }), async (url) => {
    if (isOffline) throw new Error("offline");
    if (!isStale || basename(url.pathname) !== "0-1.js") return readFile(url);
    isStale = false;
    return readFile(join(old, "_mdtiles/search/t0/0-1.js"));
  });
  isOffline = true;
  await assert.rejects(search("kelp"), /cannot load/);
  isOffline = false;
  assert.deepEqual(urls(await search("kelp")), ["b.html"]);
  assert.equal(isStale, false);
});
