import assert from "node:assert/strict";
import { test } from "node:test";

import { FILES } from "./fixture.js";
import { EMULATED, build, host, open, repository } from "./harness.js";

const site = build(repository(FILES));

/**
 * @param {import("./harness.js").Page} page
 * @param {string} selector
 */
async function isDark(page, selector = "body") {
  const colour = await page.$eval(selector, (element) => getComputedStyle(element).backgroundColor);
  return Number(colour.match(/\d+/)) < 128;
}

test("the scheme follows the system", EMULATED, async (t) => {
  const page = await open(t, `${site}guide/blocks.html`, { colorScheme: "dark" });
  assert.ok((await isDark(page)) && (await isDark(page, "pre")));
  await page.emulateMedia({ colorScheme: "light" });
  assert.ok(!(await isDark(page)) && !(await isDark(page, "pre")));
});

test("the switch is remembered, and applies before any script file loads", async (t) => {
  const root = await host(t, site);
  const page = await open(t, `${root}index.html`, { colorScheme: "light" });
  await page.getByRole("button", { name: "Dark theme", pressed: false }).click();
  assert.ok(await isDark(page));
  await page.route("**/*.js", (route) => route.abort());
  await page.goto(`${root}guide/blocks.html`);
  assert.ok((await isDark(page)) && (await isDark(page, "pre")));
});

test("pictures follow the switch", async (t) => {
  const page = await open(t, `${site}guide/blocks.html`, { colorScheme: "light" });
  for (const [file, shown, hidden] of [["night.svg", "Moon", "Sun"], ["day.svg", "Sun", "Moon"]]) {
    await page.click(".md-switch");
    await page.locator("picture").scrollIntoViewIfNeeded();
    await page.waitForFunction((name) => document.querySelector("picture")?.querySelector("img")?.currentSrc.endsWith(name), file);
    await page.getByAltText(shown).waitFor();
    assert.ok(await page.getByAltText(hidden).isHidden());
  }
});

test("print shows the document alone, in light, with its [TOC]", EMULATED, async (t) => {
  const page = await open(t, `${site}guide/gauge.html`, { colorScheme: "dark" });
  await page.emulateMedia({ media: "print" });
  for (const part of ["header", ".md-navbar", ".md-sidebar", ".md-outline", ".md-footer"]) {
    assert.ok(await page.isHidden(part), part);
  }
  assert.ok((await page.isVisible(".toc")) && !(await isDark(page)));
});
