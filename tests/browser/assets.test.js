import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { execFileSync } from "node:child_process";
import { test } from "node:test";

import { parse } from "acorn";

import { FILES } from "./fixture.js";
import { MDTILES, build, open, repository } from "./harness.js";

const site = build(repository(FILES));

/** @param {string} name */
const published = (name) => readFileSync(new URL(`_mdtiles/${name}`, site), "utf8");

/**
 * The built-in files of one folder of a theme, as they are written.
 * @param {string} folder
 */
function sources(folder) {
  const root = repository({});
  execFileSync(MDTILES, ["init", "--theme", "theme"], { cwd: root, stdio: "pipe" });
  const top = join(root, "theme", folder);
  return readdirSync(top).map((name) => [name, readFileSync(join(top, name), "utf8")]);
}

test("CSS and JavaScript together stay within 75 KB", () => {
  const files = ["theme.css", "theme.js", "search/search.js"];
  const bytes = files.reduce((sum, file) => sum + Buffer.byteLength(published(file)), 0);
  assert.ok(bytes <= 75_000, `${bytes} bytes`);
});

test("minifying changes no script's syntax tree", () => {
  /** @param {string} text */
  const tree = (text) =>
    JSON.stringify(parse(text, { ecmaVersion: "latest" }).body, (key, value) => (key === "start" || key === "end" ? undefined : value));
  const bundle = tree(published("theme.js"));
  for (const [name, text] of sources("scripts")) assert.ok(bundle.includes(tree(text)), name);
});

test("minifying changes no rule, as the browser reads it", async (t) => {
  const page = await open(t, "about:blank");
  /** @param {string} css */
  const rules = (css) =>
    page.evaluate((text) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(text);
      // A value with `var()` keeps its spaces as they are written.
      return [...sheet.cssRules].map((rule) => rule.cssText.replace(/\s+/g, " ").replace(/ ?([,:>]) ?/g, "$1")).join("\n");
    }, css);
  const bundle = await rules(published("theme.css"));
  for (const [name, text] of sources("styles")) assert.ok(bundle.includes(await rules(text)), name);
});
