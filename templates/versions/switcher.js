// Fills a page's switcher, and points it and the old version's banner at the same page in other versions.
// This is part of one file for the whole site, so that a new version changes no page of the others.
/// <reference path="./types.d.ts" />
/* global SITE */
const siteTop = new URL("..", /** @type {HTMLScriptElement} */ (document.currentScript).src);
const switcher = /** @type {HTMLDetailsElement | null} */ (document.querySelector(".md-versions"));
const { path = "", folder: ownFolder } = document.currentScript?.dataset ?? {};
const own = SITE.versions.findIndex(({ folder }) => folder === ownFolder);

/** The files that this page is written to in any version. */
const places = SITE.pages.find((page) => page.some(([file, held]) => file === path && held.includes(own))) ?? [];
/** The front pages of the folders around it, from the nearest. */
const folders = path.split("/").map((_, at, names) => [...names.slice(0, at), "index.html"].join("/")).reverse();
const nearby = SITE.pages.flat().filter(([file]) => file === path || folders.includes(file));

/**
 * Leads a link to this page in a version, else to the nearest folder that the version has.
 * @param {HTMLAnchorElement} link
 * @param {number} version
 */
function lead(link, version) {
  const { folder, hasFolderUrls } = SITE.versions[version];
  /** @param {typeof places} among */
  const filesOf = (among) => among.filter(([, held]) => held.includes(version)).map(([file]) => file);
  const [moved, near] = [filesOf(places), filesOf(nearby)];
  const same = moved.includes(path) ? path : (moved[0] ?? near.find((file) => file === path));
  let file = same ?? folders.find((front) => near.includes(front)) ?? "index.html";
  if (hasFolderUrls && location.protocol !== "file:") file = file.replace(/(^|\/)index\.html$/, "$1");
  const steps = [...(folder ? [folder] : []), ...file.split("/")];
  const url = siteTop + steps.map(encodeURIComponent).join("/");
  const update = () => (link.href = same ? url + location.hash : url);
  update();
  addEventListener("hashchange", update);
}

const list = switcher?.querySelector("nav");
const first = list?.querySelector("a");
if (switcher && list && first) {
  const links = SITE.versions.map(({ title, aliases }, version) => {
    // The first is the top of the site, whose name is a word of the template.
    const link = version ? document.createElement("a") : first;
    if (version) link.textContent = title;
    for (const alias of aliases) {
      link.append(" ", Object.assign(document.createElement("small"), { textContent: alias }));
    }
    if (version === own) link.ariaCurrent = "true";
    lead(link, version);
    return link;
  });
  list.replaceChildren(...links);

  /** @param {Event} event */
  const closeFromOutside = ({ target }) => {
    if (!(target instanceof Node && switcher.contains(target))) switcher.open = false;
  };
  addEventListener("click", closeFromOutside);
  addEventListener("focusin", closeFromOutside);
  switcher.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    switcher.open = false;
    switcher.querySelector("summary")?.focus();
  });
}

const onward = document.querySelector(".md-old-version a");
if (onward instanceof HTMLAnchorElement) lead(onward, SITE.newest);
