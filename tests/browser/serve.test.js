import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";

import { FILES } from "./fixture.js";
import { MDTILES, build, open, repository } from "./harness.js";

/**
 * Previews a repository, and returns the site's URL.
 * @param {import("./harness.js").Test} t
 * @param {string} source
 */
async function preview(t, source) {
  const server = spawn(MDTILES, ["serve", source, "--port", "0", "--no-open"], { stdio: ["ignore", "pipe", "ignore"] });
  t.after(() => server.kill());
  const [line] = await once(createInterface(server.stdout), "line");
  return new URL(".", /http:\S+/.exec(line)?.[0]).href;
}

test("only the preview marks a broken link", { timeout: 120_000 }, async (t) => {
  const source = repository({ "README.md": "[sound](README.md) [broken](gone.md)" });
  for (const [root, looks] of /** @type {const} */ ([[build(source), 1], [await preview(t, source), 2]])) {
    const page = await open(t, `${root}index.html`);
    assert.equal(await page.innerText("a.md-broken"), "broken");
    const styles = await page.$$eval("article a", (links) => links.map((link) => getComputedStyle(link).textDecoration + getComputedStyle(link).color));
    assert.equal(new Set(styles).size, looks, root);
  }
});

test("a save changes the page in place and keeps the scroll position", { timeout: 120_000 }, async (t) => {
  const source = repository(FILES);
  const page = await open(t, `${await preview(t, source)}guide/gauge.html`);
  await page.evaluate(() => {
    scrollTo(0, 900);
    Reflect.set(window, "isSameWindow", true);
  });

  writeFileSync(join(source, "guide/gauge.md"), `${FILES["guide/gauge.md"]}\n## Spring\n\n\`\`\`\nthaw\n\`\`\`\n`);
  await page.locator("#Spring").waitFor();
  assert.deepEqual(await page.evaluate(() => [scrollY, Reflect.get(window, "isSameWindow")]), [900, true]);

  // The theme's script works on the new page too.
  assert.equal(await page.locator(".md-copy").count(), 1);
  await page.locator(".md-outline [aria-current]").waitFor();
  await page.fill("input[type=search]", "barnacles");
  await page.locator(".md-search-results a").first().waitFor();

  // Search follows a save, although it has loaded its index.
  writeFileSync(join(source, "guide/gauge.md"), `${FILES["guide/gauge.md"]}\n## Neap\n\nquadrature\n`);
  await page.locator("#Neap").waitFor();
  await page.fill("input[type=search]", "quadrature");
  await page.locator(".md-search-results a", { hasText: "quadrature" }).waitFor();
});

test("behind a proxy that adds a prefix, redirects stay inside it and a save still shows", { timeout: 120_000 }, async (t) => {
  const source = repository(FILES);
  const server = spawn(MDTILES, ["serve", source, "--port", "0", "--no-open"], { stdio: ["ignore", "pipe", "ignore"] });
  t.after(() => server.kill());
  const [line] = await once(createInterface(server.stdout), "line");
  const preview = /http:\S+/.exec(line)?.[0];
  const prefix = "/proxy/4000/";
  const proxy = createServer((asked, answer) => {
    if (!asked.url?.startsWith(prefix)) return void answer.writeHead(404).end();
    request(preview + asked.url.slice(prefix.length), (reply) => {
      answer.writeHead(reply.statusCode ?? 502, reply.headers);
      reply.on("error", () => answer.end()).pipe(answer);
    })
      .on("error", () => answer.end())
      .end();
  }).listen(0, "127.0.0.1");
  t.after(() => proxy.close().closeAllConnections());
  await once(proxy, "listening");
  const top = `http://127.0.0.1:${Reflect.get(Object(proxy.address()), "port")}${prefix}`;

  const page = await open(t, `${top}guide/gauge`);
  assert.equal(page.url(), `${top}guide/gauge.html`);
  writeFileSync(join(source, "guide/gauge.md"), "# Gauge\n\n## Spring\n");
  await page.locator("#Spring").waitFor();
});
