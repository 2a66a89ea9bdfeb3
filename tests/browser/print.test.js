import assert from "node:assert/strict";
import { test } from "node:test";

import { FILES } from "./fixture.js";
import { build, open, printed, repository } from "./harness.js";

/** @param {number} count */
const cells = (count) => Array.from({ length: count }, (_, n) => `Station_with_a_long_name_${n}z`);
/** @param {number} count */
const table = (count) => [cells(count), Array(count).fill("---"), cells(count).map((cell) => `\`x${cell}\``)].map((row) => `|${row.join("|")}|\n`).join("");

const site = build(repository({ ...FILES, "10.md": table(10), "24.md": table(24) }));

for (const count of [10, 24]) {
  test(`all ${count} columns of a table are printed`, async (t) => {
    const text = (await printed(await open(t, `${site}${count}.html`), "-raw")).replace(/\s/g, "");
    assert.deepEqual(cells(count).filter((cell) => text.split(cell).length !== 3), []);
  });
}

test("every tab and every folded callout is printed, and none of the navigation", async (t) => {
  const page = await open(t, `${site}guide/components.html`);
  const text = (await printed(page, "-layout")).replace(/\s+/g, " ");
  assert.match(text, /Limpets hold on.*Linux On Linux. macOS On macOS. Windows On Windows.*On a raft.*moor --kedge/);
  assert.doesNotMatch(text, /Linux macOS|On this page|Search/);
  await page.getByText("Limpets").waitFor({ state: "hidden" });
});
