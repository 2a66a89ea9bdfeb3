import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";

import { EMULATED, PHONE, box, build, host, open, repository } from "./harness.js";
import { shape, template } from "./scripts.js";

const source = repository({});

/** @param {string[]} words */
function git(...words) {
  const settings = ["-c", "user.name=a", "-c", "user.email=a@example.org"];
  const env = { PATH: process.env.PATH, HOME: source, GIT_ALLOW_PROTOCOL: "file" };
  execFileSync("git", [...settings, ...words], { cwd: source, env, stdio: "pipe" });
}

/**
 * Commits these files, of which those without a text are deleted.
 * @param {Record<string, string | null>} files
 * @param {string} [tag]
 */
function commit(files, tag) {
  for (const [name, text] of Object.entries(files)) {
    const path = join(source, name);
    mkdirSync(dirname(path), { recursive: true });
    if (text === null) rmSync(path);
    else writeFileSync(path, text);
  }
  git("add", "-A");
  git("commit", "-m", "Change");
  if (tag) git("tag", tag);
}

const FIRING = "# Firing\n\nHeat the kiln slowly.\n\n## Cooling\n\nWait for a day.\n";

git("init", "-b", "main");
commit({ "README.md": "# Kiln", "guide/clay #1.md": "# Clay\n\n## Drying", "fire.md": FIRING, "glaze.md": "# Glaze\n\nDip it." }, "v1.0.0");
commit({ "fire.md": null, "guide/firing.md": `${FIRING}\nThen open it.\n`, "glaze.md": null, "glazes.md": "# Glaze\n\nDip it." });
commit({ "glazes.md": "# Glazes\n\nNothing of the old text is left.", "guide/new/tools.md": "# Tools" }, "v2.0.0");
commit({ "mdtiles.yaml": "versions: {tags: v*, aliases: [latest]}\nhistory: {dates: true}" });
const site = build(source);

/**
 * Chooses a version, and returns where that led.
 * @param {import("./harness.js").Page} page
 * @param {string} name
 */
async function choose(page, name) {
  await page.click(".md-versions summary");
  const from = page.url();
  await page.getByRole("navigation", { name: "Versions" }).getByRole("link", { name }).click();
  await page.waitForURL((url) => url.href !== from);
  return page.url();
}

for (const place of ["a server", "disk"]) {
  /** @param {import("./harness.js").Test} t */
  const rootFor = async (t) => (place === "disk" ? site : await host(t, site));

  test(`the switcher stays on the same page and heading, from ${place}`, async (t) => {
    const root = await rootFor(t);
    const page = await open(t, `${root}guide/clay%20%231.html#drying`);
    assert.equal(await choose(page, "1.0"), `${root}1.0/guide/clay%20%231.html#drying`);
    assert.deepEqual(await page.locator(".md-versions a").allTextContents(), ["Current", "2.0 latest", "1.0"]);
    assert.equal(await page.textContent(".md-versions [aria-current]"), "1.0");
    assert.equal(await choose(page, "Current"), `${root}guide/clay%20%231.html#drying`);
  });

  test(`the switcher follows a page that moved, from ${place}`, async (t) => {
    const root = await rootFor(t);
    const page = await open(t, `${root}guide/firing.html`);
    assert.equal(await choose(page, "1.0"), `${root}1.0/fire.html`);
    assert.equal(await choose(page, "2.0"), `${root}2.0/guide/firing.html`);
    await page.goto(`${root}1.0/glaze.html`);
    assert.equal(await choose(page, "Current"), `${root}glazes.html`);
  });

  test(`the switcher goes to the nearest folder if the page is missing, from ${place}`, async (t) => {
    const root = await rootFor(t);
    const page = await open(t, `${root}2.0/guide/new/tools.html#tools`);
    assert.equal(await choose(page, "1.0"), `${root}1.0/guide/index.html`);
  });

  test(`an old version's banner leads to the same page of the newest, from ${place}`, async (t) => {
    const root = await rootFor(t);
    const page = await open(t, `${root}1.0/fire.html`);
    await page.click(".md-old-version a");
    await page.waitForURL(`${root}2.0/guide/firing.html`);
    assert.equal(await page.locator(".md-old-version").count(), 0);
  });
}

test("without scripts, the top lists every version and the banner finds the newest", EMULATED, async (t) => {
  const page = await open(t, `${site}glazes.html`, { javaScriptEnabled: false });
  assert.equal(await choose(page, "1.0"), `${site}1.0/index.html`);
  await page.click(".md-old-version a");
  await page.waitForURL(`${site}2.0/index.html`);
});

test("no version's name is cut off", async (t) => {
  for (const options of [undefined, PHONE]) {
    const page = await open(t, `${site}1.0/fire.html`, options);
    await page.click(".md-versions summary");
    const overflows = await page.$$eval(".md-versions a", (links) => links.map((link) => link.scrollWidth - link.clientWidth));
    assert.deepEqual(overflows, [0, 0, 0]);
  }
});

test("the switcher fits a phone, and closes on Escape or a tap outside", async (t) => {
  const page = await open(t, `${site}1.0/fire.html`, PHONE);
  for (const close of [() => page.keyboard.press("Escape"), () => page.click("time.md-changed")]) {
    await page.focus(".md-versions summary");
    await page.keyboard.press("Enter");
    const { x, width } = await box(page, ".md-versions nav");
    assert.ok(x >= 0 && x + width <= PHONE.viewport.width);
    await close();
    assert.ok(await page.isHidden(".md-versions nav"));
  }
});

test("minifying changes nothing in the switcher but the names of its variables", () => {
  const script = readFileSync(new URL("_mdtiles/versions.js", site), "utf8");
  // The site's data comes first, in the same block.
  const data = script.slice(0, script.indexOf(";") + 1);
  assert.equal(shape(script), shape(`${data}${template("versions/switcher.js")}}`));
});
