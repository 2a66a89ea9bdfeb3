import assert from "node:assert/strict";
import { test } from "node:test";

import { FILES } from "./fixture.js";
import { build, host, open, repository } from "./harness.js";

/** A language, a block, and what its button copies. */
const SESSIONS = [
  ["console", "$ ls \\\n  -l\ntotal 0\n(env) me@box:~$ pwd\n/home", "ls \\\n  -l\npwd"],
  ["console", "# Run the tests\n$ npm test\n\n> tide@1.0.0 test\n> node --test", "npm test"],
  ["console", "# apt install tide\nDone", "apt install tide"],
  ["console", "$ cat <<EOF\n> low\n> EOF\nlow\n$ echo 'a\nb'\na\nb", "cat <<EOF\nlow\nEOF\necho 'a\nb'"],
  ["console", "$ tide # it's low\n0.4\n$ echo \"it's\"\nit's", "tide # it's low\necho \"it's\""],
  ["console", "PS C:\\> dir\nempty", "dir"],
  ["console", "error: no prompt here", "error: no prompt here"],
  ["bash", "$ make\nok", "make"],
  ["bash", "# A script\nmake", "# A script\nmake"],
  ["pycon", ">>> if low:\n...     moor()\n...\nTraceback:\n...\n>>> 1\n1", "if low:\n    moor()\n\n1"],
];

const sessions = SESSIONS.map(([language, text]) => `\`\`\`${language}\n${text}\n\`\`\`\n`).join("\n");
const site = build(repository({ ...FILES, "sessions.md": sessions }));

/**
 * @param {import("./harness.js").Test} t
 * @param {string} path
 */
const openWithClipboard = async (t, path) => open(t, (await host(t, site)) + path, { permissions: ["clipboard-read", "clipboard-write"] });

/** @param {import("playwright-core").Locator} block */
async function copied(block) {
  await block.locator(".md-copy").click();
  await block.getByRole("button", { name: "Copied" }).waitFor();
  return block.evaluate(() => navigator.clipboard.readText());
}

test("of a session, only the commands are copied", async (t) => {
  const page = await openWithClipboard(t, "sessions.html");
  for (const [index, [, , commands]] of SESSIONS.entries()) {
    assert.equal(await copied(page.locator(".md-code").nth(index)), commands);
  }
});

test("line numbers start where the author says, and are not text", async (t) => {
  const page = await openWithClipboard(t, "guide/components.html");
  assert.equal(await page.$eval(".md-numbered code", (code) => getComputedStyle(code).counterReset), "line 6");
  assert.match(await page.$eval(".md-numbered .md-line", (line) => getComputedStyle(line, "::before").content), /counter\(line\)/);
  assert.equal(await copied(page.locator(".md-titled")), 'low = 1  # Metres\nhigh = "4.2"  # Or more');
});

test("hidden lines have a toggle; markers and removed lines are not copied", async (t) => {
  const page = await openWithClipboard(t, "guide/markup.html");
  const block = page.locator(".md-code");
  const shown = "added // so\nmarked // so\nline-error // so\nline-warning // so\nlast";
  assert.ok(await page.isHidden(".md-hidden"));
  assert.equal(await copied(block), shown);
  await page.getByRole("button", { name: "Show hidden lines", pressed: false }).click();
  assert.ok(await page.isVisible(".md-hidden"));
  await block.getByRole("button", { name: "Copy", exact: true }).waitFor();
  assert.equal(await copied(block), `hidden // so\n${shown}`);
});

test("a page is copied as Markdown", async (t) => {
  const plain = build(repository({ "README.md": "# Tides\n\nTwice *a* day.\n", "mdtiles.yaml": "llms: true" }));
  const page = await open(t, `${await host(t, plain)}index.html`, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.click(".md-markdown");
  await page.getByRole("link", { name: "Copied" }).waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "# Tides\n\nTwice *a* day.\n");
});
