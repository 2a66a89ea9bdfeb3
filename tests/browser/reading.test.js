import assert from "node:assert/strict";
import { test } from "node:test";

import { FILES, PAGES } from "./fixture.js";
import { EMULATED, PHONE, box, build, host, open, repository } from "./harness.js";

const source = repository(FILES);
const site = build(source);

/** @param {import("./harness.js").Page} page */
const overflow = (page) => page.$eval("html", (html) => html.scrollWidth - html.clientWidth);

test("no page scrolls sideways, in either theme or direction", async (t) => {
  const rightToLeft = build(repository({ ...FILES, "mdtiles.yaml": "lang: he" }));
  const page = await open(t, "about:blank");
  for (const root of [site, build(source, "--theme", "classic"), rightToLeft]) {
    for (const path of PAGES) {
      await page.goto(root + path);
      for (const width of [360, 700, 900, 1220]) {
        await page.setViewportSize({ width, height: 700 });
        assert.equal(await overflow(page), 0, `${root}${path} at ${width}`);
      }
    }
  }
  await page.goto(`${rightToLeft}index.html`);
  assert.ok((await box(page, ".md-sidebar")).x > (await box(page, "main")).x);
});

test("a table's header is shown only if some cell of it is filled", async (t) => {
  const tables = ["| | |", "| | Level |"].map((header) => `${header}\n|--|--|\n| High | 4 m |\n\n`).join("");
  const page = await open(t, `${build(repository({ "README.md": tables }))}index.html`);
  const headers = await page.locator("thead").all();
  assert.deepEqual(await Promise.all(headers.map((header) => header.isVisible())), [false, true]);
});

test("columns stand side by side, and stack on a phone", async (t) => {
  const page = await open(t, `${site}guide/blocks.html`);
  assert.equal((await box(page, "#Ebb")).y, (await box(page, "#Flood")).y);
  await page.setViewportSize(PHONE.viewport);
  assert.equal((await box(page, "#Ebb")).x, (await box(page, "#Flood")).x);
});

test("the outline follows the scroll, and stands in for the [TOC]", async (t) => {
  const page = await open(t, `${site}guide/gauge.html`);
  assert.ok(await page.isHidden(".toc"));
  await page.$eval("#Calibration", (heading) => heading.scrollIntoView());
  await page.locator(".md-outline [aria-current]", { hasText: "Calibration" }).waitFor();
  await page.click(".md-outline >> text=Wiring");
  await page.locator(".md-outline [aria-current]", { hasText: "Wiring" }).waitFor();
  assert.ok((await box(page, "#Wiring")).y >= (await box(page, "header")).height);
});

test("on a phone the outline opens from the banner and closes on a choice", async (t) => {
  const page = await open(t, `${site}guide/gauge.html`, PHONE);
  assert.ok((await page.isVisible(".toc")) && (await page.isHidden(".md-outline")));
  await page.getByRole("button", { name: "On this page" }).click();
  await page.click(".md-outline >> text=Winter");
  await page.waitForURL(/#Winter$/);
  assert.ok(await page.isHidden(".md-outline"));
});

test("without JavaScript, a phone reaches other pages and shows no dead controls", EMULATED, async (t) => {
  const page = await open(t, `${site}index.html`, { ...PHONE, javaScriptEnabled: false });
  assert.ok((await page.isHidden("input[type=search]")) && (await page.isHidden(".md-switch")));
  for (const title of [/^guide$/i, "Tide gauge"]) {
    await page.getByRole("button", { name: "Pages" }).click();
    await page.locator(".md-sidebar a", { hasText: title }).click();
    await page.getByRole("heading", { level: 1, name: title }).waitFor();
  }
  assert.ok(await page.isVisible("text=Barnacles survive it."));
});

test("the keyboard skips to the content, and opens and closes the sidebar", async (t) => {
  const page = await open(t, `${site}index.html`, { viewport: PHONE.viewport });
  /** @param {string[]} keys */
  async function focusAfter(...keys) {
    for (const key of keys) await page.keyboard.press(key);
    return page.locator(":focus");
  }
  assert.equal(await (await focusAfter("Tab", "Tab", "Enter", "Tab")).getAttribute("aria-current"), "page");
  assert.equal(await (await focusAfter("Escape")).getAttribute("aria-label"), "Pages");
  assert.equal(await (await focusAfter("Shift+Tab", "Enter", "Tab", "Tab")).innerText(), "gauge");
});

test("the copy button copies the code", async (t) => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await open(t, `${await host(t, site)}guide/blocks.html`, { permissions });
  await page.getByRole("button", { name: "Copy" }).first().click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^\/\/ Metres.*\nfn height.*}$/);
});

test("lines of a source page are selected by address and by click", async (t) => {
  const page = await open(t, "about:blank");
  const selected = () => page.$$eval(".md-selected", (lines) => lines.map(({ id }) => id).join());
  for (const [hash, lines] of [["L3-L5", "L3,L4,L5"], ["L9-8", "L8,L9"], ["150", "L150"]]) {
    await page.goto("about:blank");
    await page.goto(`${site}src/tide.rs.html#${hash}`);
    assert.equal(await selected(), lines);
  }
  assert.ok((await box(page, "#L150")).y < 400);
  const position = { x: 20, y: 8 };
  await page.click("#L152", { position });
  await page.click("#L151", { position, modifiers: ["Shift"] });
  assert.equal(await selected(), "L151,L152");
  assert.match(page.url(), /#L151-L152$/);
});

test("a single page has no empty navigation, and a logo that fails leaves no gap", async (t) => {
  const navbar = "# Alone\n\n[logo]: https://example.invalid/logo.png\n";
  const page = await open(t, `${build(repository({ "README.md": "Text.", "navbar.md": navbar }))}index.html`);
  await page.locator("header img").waitFor({ state: "detached" });
  assert.equal(await page.locator("nav").count(), 0);
});
