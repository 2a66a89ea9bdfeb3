// Takes the README's picture of a built page.
//
// Usage: node tests/browser/screenshot.js example-site/_site/guide/mkdocs.html docs/screenshot.png

import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const [file, path] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const page = await browser.newPage({ viewport: { width: 1360, height: 900 }, colorScheme: "light" });
await page.goto(pathToFileURL(file).href);
await page.screenshot({ path });
await browser.close();
