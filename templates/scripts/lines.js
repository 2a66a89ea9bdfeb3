// Selects lines of a source page: #L3, #L3-L9, #L3-9, Gitiles' #3, or a click on a number.

const RANGE = /^#L?(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?$/;

/** The line from which a shift-click extends. */
let anchor = 0;

/** Marks the lines that the address names, and returns the first. */
function select() {
  const [, from = 0, to = from] = RANGE.exec(location.hash) ?? [];
  const [first, last] = [+from, +to].sort((a, b) => a - b);
  document.querySelectorAll(".md-source .md-line").forEach((line, index) => {
    line.classList.toggle("md-selected", index + 1 >= first && index < last);
  });
  return first;
}

function selectAndShow() {
  anchor = select();
  document.querySelector(".md-selected")?.scrollIntoView();
}

/**
 * The number under the pointer, or 0. Numbers are drawn by CSS, so they are not elements.
 * @param {MouseEvent} event
 */
function numberAt({ target: line, clientX }) {
  if (!(line instanceof Element && line.matches(".md-source .md-line"))) return 0;
  const gutter = parseFloat(getComputedStyle(line, "::before").width);
  return clientX - line.getBoundingClientRect().left < gutter ? +line.id.slice(1) : 0;
}

// A shift-click would otherwise select text.
document.addEventListener("mousedown", (event) => numberAt(event) && event.preventDefault());
document.addEventListener("click", (event) => {
  const number = numberAt(event);
  if (!number) return;
  if (!event.shiftKey || !anchor) anchor = number;
  const range = anchor === number ? number : `${Math.min(anchor, number)}-L${Math.max(anchor, number)}`;
  history.replaceState(null, "", `#L${range}`);
  select();
});

addEventListener("hashchange", selectAndShow);
document.addEventListener("mdtiles:update", select);
selectAndShow();
