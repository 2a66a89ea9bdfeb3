import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import axe from "axe-core";

import { FILES, PAGES } from "./fixture.js";
import { EMULATED, PHONE, build, open, repository } from "./harness.js";

const WCAG_21_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"];

const source = repository(FILES);
const site = build(source);
const classic = build(source, "--theme", "classic");
const example = build(fileURLToPath(new URL("../../example-site", import.meta.url)));
const examplePages = readdirSync(new URL(example), { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".html"));

/** @param {import("./harness.js").Page} page */
async function assertAccessible(page) {
  await page.evaluate(axe.source);
  /** @type {axe.Result[]} */
  const violations = await page.evaluate(async (runOnly) => {
    const options = { runOnly, preload: false, iframes: false, resultTypes: ["violations"] };
    return (await Reflect.get(window, "axe").run(options)).violations;
  }, WCAG_21_AA);
  const found = violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
  assert.deepEqual(found, [], page.url());
}

for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
  test(`every kind of page meets WCAG 2.1 AA in ${colorScheme}`, EMULATED, async (t) => {
    const page = await open(t, "about:blank", { colorScheme });
    for (const url of [
      ...PAGES.map((path) => site + path),
      ...examplePages.map((path) => example + path),
      `${classic}guide/blocks.html`,
      `${site}src/tide.rs.html#L2-L4`,
    ]) {
      await page.goto(url);
      await assertAccessible(page);
    }
  });

  test(`a phone, its sidebar and its search meet WCAG 2.1 AA in ${colorScheme}`, EMULATED, async (t) => {
    const page = await open(t, `${site}guide/blocks.html`, { ...PHONE, colorScheme });
    await assertAccessible(page);
    await page.getByRole("button", { name: "Pages" }).click();
    await assertAccessible(page);
    await page.keyboard.press("Escape");
    for (const query of ["t", "tide", "zzzz"]) {
      await page.fill("input[type=search]", query);
      await page.locator(".md-search-status", { hasText: `“${query}”` }).waitFor();
      await assertAccessible(page);
    }
  });
}
