import assert from "node:assert/strict";
import { test } from "node:test";

import { PHONE, box, build, open, repository } from "./harness.js";

const FORMULAS = ["E = mc^2", "x", "\\sum_{k=1}^n k = \\frac{n(n+1)}{2}", `${"a + ".repeat(30)}b`, "\\int_0^1 f(x)\\,dx = \\pi"];

const site = build(
  repository({
    "math.md": FORMULAS.map((formula) => `$$\n${formula} \\tag{1}\n$$\n`).join("\n"),
    "diagram.md": "```mermaid\nflowchart LR\n  A[Low water] --> B[High water]\n```\n",
  }),
);

test("a formula and its tag stay on one line", async (t) => {
  const page = await open(t, `${site}math.html`);
  for (const viewport of [{ width: 1366, height: 768 }, PHONE.viewport]) {
    await page.setViewportSize(viewport);
    const wrapped = await page.$$eval("math", (formulas) =>
      formulas.map((math) => {
        const edges = [...math.children].map((part) => part.getBoundingClientRect().left);
        return edges.some((left, index) => left < edges[index - 1]);
      }),
    );
    assert.deepEqual(wrapped, FORMULAS.map(() => false));
  }
});

test("a diagram's labels lie inside their boxes, and it fits a phone", async (t) => {
  const page = await open(t, `${site}diagram.html`, PHONE);
  if (await page.isHidden(".md-diagram")) return t.skip("this build of mdtiles draws no diagrams");
  const [label, frame] = [await box(page, ".md-diagram .node >> text=Low water"), await box(page, ".md-diagram .node rect")];
  assert.ok(label.width > 20 && label.x >= frame.x && label.x + label.width <= frame.x + frame.width);
  assert.ok(label.y >= frame.y && label.y + label.height <= frame.y + frame.height);
  assert.ok((await box(page, ".md-diagram")).width <= PHONE.viewport.width);
});
