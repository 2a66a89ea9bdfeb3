// Opens the tabs and folded blocks around what a link or a search hit leads to, and all of them for print.

const KEY = "md-hit";
const HEADINGS = "h1, h2, h3, h4, h5, h6";

/** The marked words of the search result that was just chosen. @type {string[]} */
let hit = [];

/** @param {Element} element */
const reveal = (element) => element.dispatchEvent(new Event("mdtiles:reveal", { bubbles: true }));

function target() {
  try {
    const id = decodeURIComponent(location.hash.slice(1));
    return id ? (document.getElementById(id) ?? document.getElementsByName(id)[0]) : null;
  } catch {
    return null;
  }
}

/**
 * The block between `start` and the next heading that has most of the hit's words; a shown one if there is a choice.
 * @param {Element | null} start
 */
function blockOfHit(start) {
  let isInside = !start;
  let best;
  let bestScore = 1;
  for (const block of document.querySelectorAll(`.md-content :is(${HEADINGS}, p, pre, td, dt, li:not(:has(p, pre)))`)) {
    if (start && block.matches(HEADINGS)) {
      if (isInside) break;
      isInside = block.contains(start) || !!(start.compareDocumentPosition(block) & Node.DOCUMENT_POSITION_FOLLOWING);
    }
    const text = block.textContent?.toLowerCase() ?? "";
    const score = isInside ? 2 * hit.filter((word) => text.includes(word)).length + +block.checkVisibility() : 0;
    if (score > bestScore) [best, bestScore] = [block, score];
  }
  return best;
}

function arrive() {
  const place = target();
  const wasHidden = place && !place.checkVisibility();
  // A label is shown by the strip over its panel.
  const set = place?.closest(".md-tab-label")?.closest(".md-tabs");
  if (place) reveal(place);
  if (wasHidden) (set ?? place).scrollIntoView();
  const block = hit.length ? blockOfHit(place) : null;
  hit = [];
  if (block && !block.checkVisibility()) {
    reveal(block);
    block.scrollIntoView({ block: "nearest" });
  }
}

document.addEventListener("mdtiles:reveal", (event) => {
  for (const around of event.composedPath()) if (around instanceof HTMLDetailsElement) around.open = true;
});

document.addEventListener(
  "click",
  ({ target: clicked }) => {
    const link = clicked instanceof Element && clicked.closest("a");
    if (!link) return;
    const marks = link.matches(".md-search-results *") ? link.querySelectorAll("mark") : [];
    hit = [...new Set([...marks].map((mark) => mark.textContent?.toLowerCase() ?? ""))];
    // No event tells of a link to the place that the address names already.
    if (link.href === location.href) setTimeout(arrive);
    try {
      if (link.pathname !== location.pathname) sessionStorage.setItem(KEY, hit.join("\n"));
    } catch {
      // The link still leads to the section.
    }
  },
  true,
);

addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll(".md-content details:not([open])");
  for (const details of folded) details.toggleAttribute("open");
  addEventListener("afterprint", () => folded.forEach((details) => details.removeAttribute("open")), { once: true });
});

try {
  hit = sessionStorage.getItem(KEY)?.split("\n").filter(Boolean) ?? [];
  sessionStorage.removeItem(KEY);
} catch {
  // There is no hit to show.
}
addEventListener("hashchange", arrive);
arrive();
