// Finishing touches to the banner and the sidebar, which also work without them.

const KEY = "md-sidebar-offset";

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

function setUp() {
  for (const link of document.querySelector(".md-navbar")?.querySelectorAll("a") ?? []) {
    if (!link.hash && pageOf(link.href) === pageOf(location.href)) link.ariaCurrent = "page";
  }
  const logo = document.querySelector(".md-brand img");
  if (logo instanceof HTMLImageElement) logo.decode().catch(() => logo.naturalWidth || logo.remove());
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
