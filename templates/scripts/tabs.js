// Builds the strip over each set of tabs. Equal labels switch together, and are remembered.

const KEY = "md-tabs";
const REMEMBERED_LABELS = 20;

/** @param {Element} set */
const panelsOf = (set) => /** @type {HTMLElement[]} */ ([...set.querySelectorAll(":scope > .md-tab")]);
/** @param {Element} panel */
const labelOf = (panel) => panel.querySelector(":scope > .md-tab-label");
/** @param {Element} panel */
const nameOf = (panel) => labelOf(panel)?.textContent?.trim() ?? "";

/** @returns {string[]} The labels that the reader has chosen, the latest first. */
function chosenNames() {
  try {
    return localStorage.getItem(KEY)?.split("\n") ?? [];
  } catch {
    return [];
  }
}

/** @param {Element} shown */
function show(shown) {
  const set = /** @type {Element} */ (shown.parentElement);
  const tabs = set.querySelectorAll(":scope > .md-tab-strip > *");
  panelsOf(set).forEach((panel, index) => {
    const isShown = panel === shown;
    // `until-found` lets the browser's own search look into the panel.
    panel.setAttribute(isShown ? "tabindex" : "hidden", isShown ? "0" : "until-found");
    panel.removeAttribute(isShown ? "hidden" : "tabindex");
    tabs[index]?.setAttribute("aria-selected", `${isShown}`);
    tabs[index]?.setAttribute("tabindex", isShown ? "0" : "-1");
  });
}

/**
 * @param {HTMLElement} tab
 * @param {Element} panel
 */
function choose(tab, panel) {
  const name = nameOf(panel);
  const { top } = tab.getBoundingClientRect();
  for (const other of document.querySelectorAll(".md-tabs > .md-tab")) {
    if (name && nameOf(other) === name) show(other);
  }
  show(panel);
  // Sets further up may have changed their height.
  scrollBy(0, tab.getBoundingClientRect().top - top);
  tab.focus();
  try {
    localStorage.setItem(KEY, [...new Set([name, ...chosenNames()])].slice(0, REMEMBERED_LABELS).join("\n"));
  } catch {
    // Without storage the choice lasts for this page.
  }
}

/**
 * @param {HTMLElement} panel
 * @param {string} id
 */
function tabFor(panel, id) {
  const tab = document.createElement("button");
  tab.innerHTML = labelOf(panel)?.innerHTML ?? "";
  for (const link of tab.querySelectorAll("a")) link.replaceWith(...link.childNodes);
  for (const part of tab.querySelectorAll("[id]")) part.removeAttribute("id");
  tab.id = id;
  tab.role = "tab";
  tab.setAttribute("aria-controls", (panel.id ||= `${id}-panel`));
  tab.onclick = () => choose(tab, panel);
  panel.role = "tabpanel";
  panel.setAttribute("aria-labelledby", id);
  panel.addEventListener("beforematch", () => show(panel));
  panel.addEventListener("mdtiles:reveal", () => show(panel));
  return tab;
}

/**
 * @param {KeyboardEvent} event
 * @param {HTMLElement[]} tabs
 */
function moveByKey(event, tabs) {
  const tab = /** @type {HTMLElement} */ (event.target);
  const at = tabs.indexOf(tab);
  const step = tab.matches(":dir(rtl)") ? -1 : 1;
  const to = { ArrowRight: at + step, ArrowLeft: at - step, Home: 0, End: -1 }[event.key];
  if (to === undefined || event.altKey || event.metaKey) return;
  event.preventDefault();
  tabs.at(to % tabs.length)?.click();
}

function setUp() {
  const names = chosenNames().filter(Boolean);
  document.querySelectorAll(".md-tabs:not(.md-chapter *, :has(> .md-tab-strip))").forEach((set, number) => {
    const panels = panelsOf(set);
    if (!panels.length) return;
    const tabs = panels.map((panel, index) => tabFor(panel, `md-tab-${number}-${index}`));
    const strip = document.createElement("div");
    strip.className = "md-tab-strip";
    strip.role = "tablist";
    strip.onkeydown = (event) => moveByKey(event, tabs);
    strip.append(...tabs);
    set.prepend(strip);
    const remembered = names.map((name) => panels.find((panel) => nameOf(panel) === name)).find(Boolean);
    show(remembered ?? panels.find((panel) => panel.matches("[data-default]")) ?? panels[0]);
  });
}

document.addEventListener("mdtiles:update", setUp);
setUp();
