// Builds sites with the binary under test, serves them, and opens them in Chromium or Firefox.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, extname, join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium, firefox } from "playwright-core";

/**
 * @typedef {import("node:test").TestContext} Test
 * @typedef {import("playwright-core").Page} Page
 * @typedef {import("playwright-core").BrowserContextOptions} Options
 */

export const MDTILES = process.env.MDTILES ?? "mdtiles";
const IS_FIREFOX = process.env.ENGINE === "firefox";
/** The options of a test that sets the system's scheme or the medium, or turns scripts off. */
export const EMULATED = { skip: IS_FIREFOX && "Firefox cannot emulate this" };
export const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true };

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };

const scratch = mkdtempSync(join(tmpdir(), "mdtiles-browser-"));
// This channel drives an ordinary Firefox over WebDriver BiDi, so nothing has to be downloaded.
// Playwright 1.65 and later need a command that Firefox 153 lacks.
const browser = IS_FIREFOX
  ? await firefox.launch({
      channel: "moz-firefox",
      executablePath: process.env.FIREFOX,
      // Firefox reports no load for a page that comes back from its cache, and Playwright waits for one.
      firefoxUserPrefs: { "browser.sessionhistory.max_total_viewers": 0 },
    })
  : await chromium.launch({ executablePath: process.env.CHROMIUM });

after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true });
});

/** @param {Record<string, string>} files */
export function repository(files) {
  const root = mkdtempSync(join(scratch, "repository-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

/**
 * Returns the site's folder as a file: URL.
 * @param {string} source
 * @param {string[]} flags
 */
export function build(source, ...flags) {
  const out = mkdtempSync(join(scratch, "site-"));
  execFileSync(MDTILES, ["build", source, "-o", out, ...flags], { stdio: "pipe" });
  return `${pathToFileURL(out)}/`;
}

/**
 * Serves a site on loopback under a prefix, as a static host does, and returns its URL.
 * @param {Test} test
 * @param {string} site
 */
export async function host(test, site) {
  const prefix = "/team/docs/";
  const server = createServer(async ({ url = "" }, response) => {
    const path = url.startsWith(prefix) ? url.slice(prefix.length) : "missing";
    const body = await readFile(new URL(path, site)).catch(() => null);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(path.split("?")[0])] ?? "text/plain" });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  test.after(() => server.close().closeAllConnections());
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return `http://127.0.0.1:${port}${prefix}`;
}

/**
 * Opens a page in a fresh profile that reaches only this machine. A script error fails the test.
 * @param {Test} test
 * @param {string} url
 * @param {Options} [options]
 */
export async function open(test, url, options) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  await context.route(/^https?:\/\/(?!127\.0\.0\.1[:/]|localhost[:/])/, (route) => route.abort());
  /** @type {Error[]} */
  const errors = [];
  context.on("weberror", (error) => errors.push(error.error()));
  test.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

/**
 * @param {Page} page
 * @param {string} selector
 */
export async function box(page, selector) {
  const found = await page.locator(selector).first().boundingBox();
  assert.ok(found, `${selector} is not shown`);
  return found;
}

/**
 * The text of a page as the browser prints it on A4.
 * @param {Page} page
 * @param {string[]} flags For pdftotext.
 */
export async function printed(page, ...flags) {
  const input = await page.pdf({ format: "A4" });
  return execFileSync("pdftotext", [...flags, "-", "-"], { input, encoding: "utf8" });
}
