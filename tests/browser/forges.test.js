import assert from "node:assert/strict";
import { test } from "node:test";

import { box, build, open, repository } from "./harness.js";

const SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"/>';

const site = build(
  repository({
    "README.md": "# Tides\n\n[![Dark](a.svg)](a.svg#gh-dark-mode-only)\n[![Light](a.svg)](a.svg#gh-light-mode-only)\n",
    "a.svg": SQUARE,
    "arabic.md": [
      "# Tides\n\nThe tide turns twice a day, and this page says so in two scripts.",
      "- المد\n- الجزر",
      "> Lanternfish يقيس المد والجزر.",
      "| الوقت | الارتفاع |\n|---|---|\n| صباحا | متر |",
      "1. The first step is in English, and so is the list\n2. الخطوة الثانية",
    ].join("\n\n"),
    "chinese.md": "# 潮汐\n\n今天的水位\n记录很完整\n\n今天的水位记录很完整\n",
    "broken.md": "# 月亮\n\n满月带来\n大潮\n",
  }),
);

test("each block runs in the direction of its text", async (t) => {
  const page = await open(t, `${site}arabic.html`);
  /** @param {string} selector */
  const direction = (selector) => page.$eval(`article ${selector}`, (block) => getComputedStyle(block).direction);
  for (const selector of ["ul", "blockquote", "blockquote p", "table", "ol li:last-child"]) {
    assert.equal(await direction(selector), "rtl", selector);
  }
  for (const selector of ["h1", "p", "ol"]) {
    assert.equal(await direction(selector), "ltr", selector);
  }
  assert.ok((await box(page, "th:first-child")).x > (await box(page, "th:last-child")).x);
  const [list, item] = [await box(page, "article ol"), await box(page, "article ol li:last-child")];
  assert.ok(item.x + item.width < list.x + list.width - 16, "the number has room on the right");
});

test("a line break between Chinese characters leaves no gap, and search finds the phrase", async (t) => {
  const page = await open(t, `${site}chinese.html`);
  const [broken, whole] = await page.$$eval("article p", (paragraphs) =>
    paragraphs.map((paragraph) => {
      const range = document.createRange();
      range.selectNodeContents(paragraph);
      return range.getBoundingClientRect().width;
    }),
  );
  assert.equal(broken, whole);
  await page.fill("input[type=search]", '"带来大潮"');
  await page.locator('.md-search-results a[href*="broken.html"]').waitFor();
});

test("the link around an image picks the colour scheme that shows it", async (t) => {
  const page = await open(t, `${site}index.html`);
  for (const [scheme, shown] of [["dark", "Dark"], ["light", "Light"]]) {
    await page.$eval("html", (html, scheme) => html.setAttribute("data-theme", scheme), scheme);
    const images = page.locator("article img:visible");
    assert.deepEqual(await images.evaluateAll((all) => all.map((image) => image.getAttribute("alt"))), [shown]);
  }
});
