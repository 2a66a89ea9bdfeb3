import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { execFileSync } from "node:child_process";
import { test } from "node:test";

import { parse } from "acorn";

import { FILES } from "./fixture.js";
import { MDTILES, build, open, repository } from "./harness.js";
import { shape, template } from "./scripts.js";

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

test("minifying changes nothing in a script but the names of its variables", () => {
  const bundle = published("theme.js");
  const minified = parse(bundle, { ecmaVersion: "latest" }).body.map(({ start, end }) => shape(bundle.slice(start, end)));
  for (const [name, text] of sources("scripts")) assert.ok(minified.includes(shape(`(()=>{${text}})();`)), name);

  const modules = ["terms", "shards", "lexicon", "spelling", "words", "rank", "results", "search"];
  const engine = modules.map((name) => template(`search/${name}.js`)).join("");
  assert.ok(shape(published("search/search.js")) === shape(`(()=>{"use strict";${engine.replace(/^import[^;]*;|^export /gm, "")}})();`));

  const plain = build(repository({ "README.md": "# Tides", "mdtiles.yaml": "llms: true" }));
  assert.equal(shape(readFileSync(new URL("_mdtiles/copy-page.js", plain), "utf8")), shape(template("plain/copy-page.js")));
});

test("minifying changes no rule, as the browser reads it", async (t) => {
  const page = await open(t, "about:blank");
  /** @param {string} css */
  const rules = (css) =>
    page.evaluate((text) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(text);
      // A value with `var()` keeps its spaces as they are written.
      return [...sheet.cssRules].map((rule) => rule.cssText.replace(/\s+/g, " ").replace(/ ?([,:><!]) ?/g, "$1")).join("\n");
    }, css);
  const bundle = await rules(published("theme.css"));
  for (const [name, text] of sources("styles")) assert.ok(bundle.includes(await rules(text)), name);
});
