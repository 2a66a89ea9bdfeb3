// Finishing touches to the banner and the sidebar, which also work without them.

const KEY = "md-sidebar-offset";
/** A logo is measured at this many points across and down. */
const SAMPLES = 24;

/** @param {string} url */
const pageOf = (url) => url.replace(/[?#].*/, "").replace(/(index)?\.html$/, "");

/** @param {number} [offset] How far below the sidebar's top the current page's link should stand. */
function revealCurrentPage(offset) {
  const sidebar = document.querySelector(".md-sidebar");
  const link = sidebar?.querySelector("[aria-current]");
  if (!sidebar || !(link instanceof HTMLElement)) return;
  const height = sidebar.clientHeight;
  if (offset) sidebar.scrollTop = link.offsetTop - offset;
  else if (link.offsetTop > height * 0.8) sidebar.scrollTop = link.offsetTop - height / 2;
}

/** Where the link that led here stood, so that it can stay under the pointer. */
function takeOffset() {
  try {
    const offset = Number(sessionStorage.getItem(KEY));
    sessionStorage.removeItem(KEY);
    return offset;
  } catch {
    return 0;
  }
}

/**
 * `light` or `dark` for a logo that is mostly white or black on nothing.
 * @param {HTMLImageElement} logo
 */
function toneOf(logo) {
  const canvas = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(SAMPLES, SAMPLES).getContext("2d"));
  let [drawn, white, black] = [0, 0, 0];
  try {
    canvas.drawImage(logo, 0, 0, SAMPLES, SAMPLES);
    const { data } = canvas.getImageData(0, 0, SAMPLES, SAMPLES);
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] < 128) continue;
      const sum = data[at] + data[at + 1] + data[at + 2];
      drawn += 1;
      white += +(sum > 660);
      black += +(sum < 180);
    }
  } catch {
    // A page on disk, or a logo on another host.
    return "unknown";
  }
  // White with some black in it, or the reverse, brings its own contrast.
  if (drawn > SAMPLES ** 2 * 0.9 || Math.max(white, black) <= drawn * 0.4 || Math.min(white, black) > drawn * 0.05) return "";
  return white > black ? "light" : "dark";
}

function setUp() {
  for (const link of document.querySelector(".md-navbar:not(.md-tab-row)")?.querySelectorAll("a") ?? []) {
    if (!link.hash && pageOf(link.href) === pageOf(location.href)) link.ariaCurrent = "page";
  }
  const logo = document.querySelector(".md-brand img");
  if (logo instanceof HTMLImageElement) {
    logo.decode().then(
      () => (logo.dataset.tone = toneOf(logo)),
      () => logo.naturalWidth || logo.remove(),
    );
  }
  revealCurrentPage(takeOffset());
}

document.addEventListener("click", ({ target }) => {
  const link = target instanceof Element && target.closest(".md-page > [popover] a");
  if (!(link instanceof HTMLElement)) return;
  const panel = /** @type {HTMLElement} */ (link.closest("[popover]"));
  if (panel.matches(":popover-open")) {
    panel.hidePopover();
  } else if (panel.matches(".md-sidebar")) {
    try {
      sessionStorage.setItem(KEY, `${link.offsetTop - panel.scrollTop}`);
    } catch {
      // The next page then centres its link.
    }
  }
});

document.addEventListener(
  "toggle",
  ({ target }) => target instanceof Element && target.matches(".md-sidebar") && revealCurrentPage(),
  true,
);
document.addEventListener("mdtiles:update", setUp);
setUp();
