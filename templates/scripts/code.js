// Copy buttons, and keyboard access to whatever scrolls sideways.

const CONFIRMATION_MS = 1500;

function makeScrollersFocusable() {
  const boxes = document.querySelectorAll(".md-content :is(pre, table, .md-math, .md-diagram):not([tabindex])");
  for (const box of [...boxes].filter((box) => box.scrollWidth > box.clientWidth)) {
    box.setAttribute("tabindex", "0");
  }
}

function setUp() {
  for (const pre of document.querySelectorAll(".md-content pre:not(.md-code > *)")) {
    const frame = document.createElement("div");
    frame.className = "md-code";
    frame.innerHTML = '<button class="md-icon md-copy" aria-label="Copy" title="Copy"></button>';
    pre.replaceWith(frame);
    frame.prepend(pre);
  }
  makeScrollersFocusable();
}

/** @param {Element} pre */
async function copy(pre) {
  const text = pre.textContent ?? "";
  try {
    // A pasted command should not run before its reader presses Enter.
    await navigator.clipboard.writeText(pre.matches(".md-source") ? text : text.replace(/\n$/, ""));
    return true;
  } catch {
    // A page served over plain HTTP has no clipboard object.
    getSelection()?.selectAllChildren(pre);
    return document.execCommand("copy");
  }
}

document.addEventListener("click", async ({ target: button }) => {
  if (!(button instanceof Element && button.matches(".md-copy"))) return;
  const pre = button.previousElementSibling;
  if (!pre || !(await copy(pre))) return;
  button.classList.add("md-copied");
  button.ariaLabel = "Copied";
  setTimeout(() => {
    button.classList.remove("md-copied");
    button.ariaLabel = "Copy";
  }, CONFIRMATION_MS);
});

addEventListener("resize", makeScrollersFocusable);
document.addEventListener("mdtiles:update", setUp);
setUp();
