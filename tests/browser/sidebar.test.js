import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";

import { PHONE, box, build, host, open, repository } from "./harness.js";

const NAV = `nav:
- Start: index.md
- Guide:
  - guide/index.md
  - Mounting: guide/mounting.md
  - Seasons:
    - Winter: guide/winter.md
- Reference:
  - Levels: levels.md
  - Wide: wide.md
`;

const PAGES = {
  "index.md": "# Start",
  "guide/index.md": "# Guide",
  "guide/mounting.md": "# Mounting",
  "guide/winter.md": "# Winter",
  "levels.md": "# Levels",
  "wide.md": "---\nhide: [navigation, footer]\n---\n# Wide",
};

/** @param {string} settings */
const siteWith = (settings) => build(repository({ ...PAGES, "mdtiles.yaml": NAV + settings }));
const FOLDED = "sidebar: {indexes: true, expand: false}";

/** @param {import("./harness.js").Page} page */
const shown = async (page) => (await page.innerText(".md-sidebar")).split(/\s+/).filter(Boolean).join(" ");
/**
 * @param {import("./harness.js").Page} page
 * @param {string} name
 */
async function toggle(page, name, expanded = true) {
  await page.locator(".md-sidebar").getByRole("button", { name, expanded: !expanded }).click();
  await page.locator(".md-sidebar").getByRole("button", { name, expanded }).waitFor();
}

test("groups open in place, from disk too", async (t) => {
  const site = siteWith(FOLDED);
  const page = await open(t, `${site}index.html`);
  assert.equal(await shown(page), "Start Guide Reference");
  await toggle(page, "Guide");
  await toggle(page, "Seasons");
  assert.equal(await shown(page), "Start Guide Mounting Seasons Winter Reference");
  assert.equal(page.url(), `${site}index.html`);
  await page.click(".md-sidebar >> text=Winter");
  await page.waitForURL(`${site}guide/winter.html`);
});

test("open groups stay open from page to page, and closed ones closed", async (t) => {
  const root = await host(t, siteWith(FOLDED));
  const page = await open(t, `${root}guide/winter.html`);
  await toggle(page, "Reference");
  await toggle(page, "Seasons", false);
  await page.click(".md-sidebar >> text=Start");
  await page.waitForURL(`${root}index.html`);
  assert.equal(await shown(page), "Start Guide Mounting Seasons Reference Levels Wide");
  await page.click(".md-sidebar >> text=Mounting");
  await page.waitForURL(`${root}guide/mounting.html`);
});

test("without the shared file, a group opens on its own page", async (t) => {
  const site = siteWith(FOLDED);
  rmSync(new URL("_mdtiles/navigation.js", site));
  const page = await open(t, `${site}index.html`);
  await page.getByRole("button", { name: "Reference" }).click();
  await page.waitForURL(`${site}levels.html`);
});

test("the siblings that a long list leaves out are shown in place", async (t) => {
  const names = Array.from({ length: 120 }, (_, n) => `p${n}`);
  const page = await open(t, `${build(repository(Object.fromEntries(names.map((name) => [`${name}.md`, ""]))))}p60.html`);
  for (const end of ["p49", "p70"]) {
    await page.locator(".md-more").first().click();
    await page.locator(".md-sidebar a:focus", { hasText: end }).waitFor();
  }
  assert.equal(await shown(page), names.join(" "));
});

test("tabs take the top level out of the sidebar, except on a phone", async (t) => {
  const page = await open(t, `${siteWith("sidebar: {tabs: true, sections: true, indexes: true, expand: false}")}guide/mounting.html`);
  assert.equal(await page.innerText(".md-tab-row [aria-current]"), "Guide");
  assert.equal(await shown(page), "Guide Mounting Seasons Winter");
  await page.setViewportSize(PHONE.viewport);
  await page.getByRole("button", { name: "Pages" }).click();
  assert.ok(await page.isHidden(".md-tab-row"));
  await toggle(page, "Reference");
  assert.equal(await shown(page), "Start Guide Mounting Seasons Winter Reference Levels Wide");
});

test("a page that hides the navigation has it behind the banner's button", async (t) => {
  const page = await open(t, `${siteWith("")}wide.html`);
  assert.ok((await page.isHidden(".md-sidebar")) && (await page.isHidden(".md-pager")));
  assert.ok((await box(page, "main")).width > 900);
  await page.getByRole("button", { name: "Pages" }).click();
  assert.ok(await page.isVisible(".md-sidebar"));
});

test("a heading stands close to its own entries, and apart from others", async (t) => {
  const summary = "- [Start](index.md)\n\n# Part\n\n- [Levels](levels.md)";
  const parts = await open(t, `${build(repository({ ...PAGES, "SUMMARY.md": summary }))}index.html`);
  const sections = "sidebar: {sections: true}\nnav: [index.md, Part: [levels.md], guide/winter.md]";
  const groups = await open(t, `${build(repository({ ...PAGES, "mdtiles.yaml": sections }))}index.html`);
  /**
   * @param {import("./harness.js").Page} page
   * @param {string[]} titles
   */
  async function gap(page, ...titles) {
    const [above, below] = await Promise.all(titles.map((title) => box(page, `.md-sidebar :text-is("${title}")`)));
    return below.y - above.y - above.height;
  }
  for (const page of [parts, groups]) assert.ok((await gap(page, "Start", "Part")) > 12 && (await gap(page, "Part", "Levels")) < 6);
  assert.ok((await gap(groups, "Levels", "Winter")) > 12);
});

test("a white logo stands on the accent, and the favicon and the copyright show", async (t) => {
  const logo = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path fill="#fff" d="M0 0h8v8z"/></svg>';
  const settings = "logo: logo.svg\nfavicon: icon.svg\naccent: '#004d40'\ncopyright: The *harbour*";
  const site = build(repository({ ...PAGES, "logo.svg": logo, "icon.svg": logo, "mdtiles.yaml": settings }));
  const page = await open(t, `${await host(t, site)}guide/winter.html`);
  const background = await page.locator(".md-brand [data-tone]").evaluate((image) => getComputedStyle(image).backgroundColor);
  assert.equal(background, "rgb(0, 77, 64)");
  assert.equal(await page.getAttribute("link[rel=icon]", "href"), "../icon.svg");
  assert.equal(await page.innerText(".md-copyright"), "The harbour");
});
