import assert from "node:assert/strict";
import { test } from "node:test";

import { CALLOUT_KINDS, FILES } from "./fixture.js";
import { EMULATED, PHONE, box, build, host, open, repository } from "./harness.js";

const site = build(repository(FILES));
const url = `${site}guide/components.html`;

/** @param {import("./harness.js").Page} page */
const selectedTabs = (page) => page.locator(".md-tabs [aria-selected=true]").allInnerTexts();

test("each kind of callout has its own colour and icon, and an unknown one is a note", async (t) => {
  const page = await open(t, url);
  /** @param {string} kind */
  const look = (kind) =>
    page.$eval(`.alert-${kind} > .alert-title`, (title) => [getComputedStyle(title).color, getComputedStyle(title, "::before").maskPosition]);
  const looks = await Promise.all(CALLOUT_KINDS.map(look));
  assert.deepEqual([0, 1].map((part) => new Set(looks.map((look) => look[part])).size), [12, 12]);
  assert.deepEqual(await look("weather"), looks[0]);
});

test("a callout folds, and an inline one stands beside the text where there is room", async (t) => {
  const page = await open(t, url);
  assert.ok(await page.isHidden("text=Limpets"));
  await page.click("summary");
  assert.ok(await page.isVisible("text=Limpets"));
  assert.ok((await box(page, ".alert-inline")).x > (await box(page, "article")).x + 300);
  await page.setViewportSize(PHONE.viewport);
  assert.equal((await box(page, ".alert-inline")).width, (await box(page, "article")).width);
});

test("tabs follow the keyboard, and name their panels", async (t) => {
  const page = await open(t, url);
  await page.getByRole("tab", { name: "Linux" }).first().focus();
  for (const [key, label] of [["ArrowLeft", "Windows"], ["ArrowRight", "Linux"], ["End", "Windows"], ["Home", "Linux"], ["ArrowRight", "macOS"]]) {
    await page.keyboard.press(key);
    assert.equal(await page.innerText("[role=tab][aria-selected=true]:focus"), label);
  }
  await page.keyboard.press("Tab");
  assert.equal(await page.getByRole("tabpanel", { name: "macOS" }).and(page.locator(":focus")).innerText(), "On macOS.");
});

test("equal labels switch together, and are remembered", async (t) => {
  const page = await open(t, `${await host(t, site)}guide/components.html`);
  assert.deepEqual(await selectedTabs(page), ["Linux", "Linux"]);
  await page.getByRole("tab", { name: "Windows" }).last().click();
  assert.deepEqual(await selectedTabs(page), ["Windows", "Windows"]);
  await page.getByRole("tab", { name: "macOS" }).click();
  await page.reload();
  assert.deepEqual(await selectedTabs(page), ["macOS", "Windows"]);
});

test("a link opens the tab or the callout that it leads into", async (t) => {
  const page = await open(t, `${url}#Elsewhere`);
  assert.deepEqual(await selectedTabs(page), ["Linux", "Other"]);
  await page.waitForFunction(() => (document.getElementById("Elsewhere")?.getBoundingClientRect().bottom ?? 0) < innerHeight);
  await page.click(".md-outline >> text=Inside");
  await page.getByText("Limpets").waitFor();
});

test("a search hit opens its tab", async (t) => {
  const page = await open(t, `${await host(t, site)}index.html`);
  for (const [query, label] of [["macOS", "macOS"], ["raft", "Other"]]) {
    await page.fill("input[type=search]", query);
    await page.locator(".md-search-results a mark", { hasText: query }).first().click();
    await page.getByRole("tab", { name: label, selected: true }).waitFor();
  }
});

test("without scripts every panel and every line can be read", EMULATED, async (t) => {
  const page = await open(t, url, { javaScriptEnabled: false });
  assert.match(await page.locator(".md-tabs").first().innerText(), /^Linux\s+On Linux.\s+macOS\s+On macOS.\s+Windows\s+On Windows.$/);
  await page.goto(`${site}guide/markup.html`);
  assert.ok(await page.isVisible(".md-hidden"));
});

test("deleted text is struck through, and coloured unlike added text", async (t) => {
  const page = await open(t, `${site}guide/markup.html`);
  const [added, deleted] = await page.$$eval(":is(ins, del).critic", (marks) =>
    marks.map((mark) => [getComputedStyle(mark).backgroundColor, getComputedStyle(mark).textDecorationLine]),
  );
  assert.notEqual(added[0], deleted[0]);
  assert.deepEqual([added[1], deleted[1]], ["none", "line-through"]);
});

test("cards stand side by side, and stack on a phone", async (t) => {
  const page = await open(t, `${site}guide/markup.html`);
  assert.equal((await box(page, "#ebb")).y, (await box(page, "#flood")).y);
  await page.setViewportSize(PHONE.viewport);
  assert.equal((await box(page, "#ebb")).x, (await box(page, "#flood")).x);
});
