import assert from "node:assert/strict";
import { test } from "node:test";

import { PHONE, box, build, open, repository } from "./harness.js";

const site = build(
  repository({
    "mdtiles.yaml": "languages: [en, fr, ar]\nsidebar: {expand: false}",
    "README.md": "# Kiln",
    "firing.md": "# Firing\n\nHeat the kiln slowly.",
    "glazes.md": "# Glazes",
    "tools/wheel.md": "# Wheel",
    "fr/README.md": "# Four",
    "fr/firing.md": "# Cuisson\n\nChauffez lentement.",
    "fr/tools/wheel.md": "# Tour",
    "ar/README.md": "# الفرن",
    "ar/firing.md": "# الحرق\n\nسخّن الفرن ببطء.\n\n## التسخين\n\n- أولًا\n- ثانيًا\n\n## التبريد\n\nانتظر يومًا.",
  }),
);

test("the switcher leads to the same page, or else to the language's front page", async (t) => {
  for (const [from, to] of [["firing.html", "fr/firing.html"], ["glazes.html", "fr/index.html"]]) {
    const page = await open(t, site + from);
    await page.click(".md-languages summary");
    await page.click(".md-languages a[lang=fr]");
    await page.waitForURL(site + to);
    assert.match(await page.locator(".md-languages summary").innerText(), /Français$/);
  }
});

test("on a phone the switcher is no wider than a button, and keeps its name", async (t) => {
  const page = await open(t, `${site}fr/firing.html`, PHONE);
  const [{ width, height }, button] = [await box(page, ".md-languages summary"), await box(page, ".md-switch")];
  assert.ok(width >= 24 && width <= button.width + 4 && height >= 24, `${width} by ${height}`);
  assert.match(await page.locator(".md-languages summary").innerText(), /Français$/);
});

test("the switcher closes at Escape and at a click elsewhere", async (t) => {
  const page = await open(t, `${site}firing.html`);
  const list = page.locator(".md-languages nav");
  for (const close of [() => page.keyboard.press("Escape"), () => page.click("h1", { position: { x: 5, y: 5 } })]) {
    await page.click(".md-languages summary");
    assert.ok(await list.isVisible());
    await close();
    assert.ok(await list.isHidden());
  }
});

test("search and the sidebar's groups stay in the page's language", async (t) => {
  const page = await open(t, `${site}fr/index.html`);
  await page.click(".md-sidebar button.md-closed");
  await page.locator(".md-sidebar a", { hasText: "Tour" }).waitFor();
  const mark = await page.locator(".md-sidebar [hreflang]").evaluate((link) => getComputedStyle(link, "::after").content);
  assert.match(mark, /en|hreflang/);
  await page.fill(".md-search input", "lentement");
  await page.click(".md-search-results a");
  await page.waitForURL(/fr\/firing\.html/);
});

test("a right-to-left language mirrors the page, and its switcher stays on the screen", async (t) => {
  const page = await open(t, `${site}ar/firing.html`);
  const [outline, text, sidebar] = await Promise.all([".md-outline", ".md-content", ".md-sidebar"].map((part) => box(page, part)));
  assert.ok(outline.x < text.x && text.x < sidebar.x);
  for (const shown of [page, await open(t, page.url(), PHONE)]) {
    await shown.click(".md-languages summary");
    const { x, width } = await box(shown, ".md-languages nav");
    const [screen, content] = await shown.evaluate(() => [innerWidth, document.documentElement.scrollWidth]);
    assert.ok(x >= 0 && x + width <= screen && content <= screen);
  }
});
