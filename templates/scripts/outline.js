// Marks the section that is being read in the outline.

/** A heading above this many pixels from the window's top has been reached. */
const READING_LINE = 120;

/** @type {HTMLElement | null} */
let outline;
/** @type {{link: HTMLAnchorElement, heading: HTMLElement}[]} */
let sections = [];
/** @type {HTMLAnchorElement | undefined} */
let marked;
let frame = 0;

/** @param {Element} element */
function isInView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > READING_LINE && top < innerHeight;
}

function currentLink() {
  const shown = sections.filter(({ heading }) => heading.checkVisibility());
  // The last sections may be too short ever to reach the line.
  if (scrollY && scrollY + innerHeight > document.documentElement.scrollHeight - 2) {
    const chosen = shown.find(({ link, heading }) => link.hash === location.hash && heading.getBoundingClientRect().top > 0);
    return (chosen ?? shown.at(-1))?.link;
  }
  return shown.findLast(({ heading }) => heading.getBoundingClientRect().top < READING_LINE)?.link;
}

function follow() {
  frame = 0;
  if (!outline) return;
  const link = currentLink();
  const toc = document.querySelector(".md-content .toc");
  outline.classList.toggle("md-doubled", !!toc && isInView(toc));
  if (link === marked) return;
  marked?.removeAttribute("aria-current");
  marked = link;
  if (!link) return;
  link.ariaCurrent = "location";
  if (!outline.matches(":hover")) outline.scrollTop = link.offsetTop - outline.clientHeight / 2;
}

function setUp() {
  outline = document.querySelector(".md-outline");
  sections = [...(outline?.querySelectorAll("a") ?? [])].flatMap((link) => {
    const heading = document.getElementById(link.getAttribute("href")?.slice(1) ?? "");
    return heading ? { link, heading } : [];
  });
  follow();
}

for (const type of ["scroll", "resize", "hashchange"]) {
  addEventListener(type, () => (frame ||= requestAnimationFrame(follow)));
}
document.addEventListener("mdtiles:update", setUp);
setUp();
