import assert from "node:assert/strict";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { test } from "node:test";

import { FILES } from "./fixture.js";
import { PHONE, box, build, host, open, repository } from "./harness.js";

const site = build(repository(FILES));

/**
 * Types a query and waits for its results.
 * @param {import("./harness.js").Page} page
 * @param {string} query
 */
async function search(page, query) {
  await page.fill("input[type=search]", query);
  await page.locator(".md-search-status", { hasText: `“${query}”` }).waitFor();
  return page.locator(".md-search-results a");
}

for (const place of ["disk", "a server under a prefix"]) {
  test(`search by keyboard, from ${place}`, async (t) => {
    const root = place === "disk" ? site : await host(t, site);
    const page = await open(t, `${root}notes/cafe.html`);
    await page.keyboard.press("/");
    await page.keyboard.type("barnac");
    await page.keyboard.press("Enter");
    await page.waitForURL(`${root}guide/gauge.html#Ice`);
  });
}

test("nothing of the index loads before the first keystroke", async (t) => {
  const page = await open(t, `${await host(t, site)}index.html`);
  const loaded = () => page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  await page.focus("input[type=search]");
  assert.ok(!(await loaded()).some((url) => url.includes("/search/")));
  await search(page, "tide");
  assert.ok((await loaded()).some((url) => url.includes("/search/")));
});

test("a result shows its page, its section and a marked excerpt", async (t) => {
  const page = await open(t, `${site}index.html`);
  const result = (await search(page, "barnacles")).first();
  assert.equal(await result.innerText(), "Tide gauge Ice\nBarnacles survive it.");
  assert.equal(await result.locator("mark").innerText(), "Barnacles");
});

test("accents, identifiers and Japanese are found, and titles stay text", async (t) => {
  const page = await open(t, `${site}index.html`);
  for (const query of ["CAFE", "retry", "記録"]) {
    const results = await search(page, query);
    assert.equal(await results.first().locator("b").innerText(), "Café <img src=x>", query);
  }
  assert.equal(await (await search(page, "zzzz")).count(), 0);
});

test("Ctrl-K focuses, the arrows choose and Escape closes", async (t) => {
  const page = await open(t, `${site}index.html`);
  await page.keyboard.press("Control+k");
  assert.equal(await page.locator("input[type=search]:focus").count(), 1);
  const results = await search(page, "tide");
  assert.match(await results.first().innerText(), /^Tide gauge/);
  await page.keyboard.press("ArrowDown");
  assert.equal(await results.nth(1).getAttribute("aria-selected"), "true");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("ArrowUp");
  assert.equal(await results.last().getAttribute("aria-selected"), "true");
  await page.keyboard.press("Escape");
  assert.ok(await results.first().isHidden());
});

test("the box says what it searched for, and which word a page lacks", async (t) => {
  const page = await open(t, `${site}index.html`);
  await page.fill("input[type=search]", "varnacles");
  await page.locator(".md-search-status", { hasText: "Showing results for “barnacles” instead" }).waitFor();
  assert.match(await (await search(page, "barnacles zzzz")).first().innerText(), /Without “zzzz”$/);
});

test("the address holds the query, to share it and to come back to it", async (t) => {
  const page = await open(t, `${site}index.html`);
  await search(page, "barnacles & ice");
  const address = page.url();
  assert.equal(address, `${site}index.html?q=barnacles+%26+ice`);
  await page.keyboard.press("Enter");
  await page.waitForURL(`${site}guide/gauge.html#Ice`);
  await page.goBack();
  await page.locator(".md-search-results a").first().waitFor();
  await page.keyboard.press("Escape");
  assert.equal(page.url(), `${site}index.html`);
  const shared = await open(t, address);
  assert.match(await shared.locator(".md-search-results a").first().innerText(), /^Tide gauge/);
});

test("more results come by keyboard and by mouse", async (t) => {
  const many = build(repository(Object.fromEntries(Array.from({ length: 23 }, (_, at) => [`p${at}.md`, "kelp"]))));
  const page = await open(t, `${many}p0.html`);
  const results = await search(page, "kelp");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await page.locator("#md-result-10[aria-selected=true]").waitFor();
  await page.click(".md-search-more");
  await results.nth(22).waitFor();
  assert.equal(await page.locator(".md-search-more").count(), 0);
});

test("the page names the index, and the front page may have an empty address", async (t) => {
  const moved = build(repository({ "README.md": "# Harbour", "a.md": "# A", "mdtiles.yaml": "urls: directories" }));
  renameSync(new URL("_mdtiles/search", moved), new URL("_mdtiles/other", moved));
  const front = new URL("index.html", moved);
  writeFileSync(front, readFileSync(front, "utf8").replace(" data-root=", ' data-index="_mdtiles/other" data-root='));
  const root = await host(t, moved);
  const page = await open(t, `${root}index.html`);
  assert.equal(await (await search(page, "harbour")).first().evaluate((link) => Reflect.get(link, "href")), root);
});

test("search on a phone", async (t) => {
  const page = await open(t, `${site}index.html`, PHONE);
  await page.click("input[type=search]");
  const results = await search(page, "retry");
  const { x, width } = await box(page, ".md-search-results");
  assert.ok(x >= 0 && width > 300 && x + width <= 360);
  await results.first().click();
  await page.waitForURL(/notes\/cafe\.html/);
});

test("a missing index is reported", async (t) => {
  const broken = build(repository(FILES));
  rmSync(new URL("_mdtiles/search", broken), { recursive: true });
  const page = await open(t, `${broken}index.html`);
  await page.fill("input[type=search]", "tide");
  await page.locator(".md-search-status", { hasText: "could not be loaded" }).waitFor();
});
