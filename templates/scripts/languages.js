// Closes the language switcher at Escape, and when the reader turns to something else.

for (const type of ["click", "focusin", "keydown"]) {
  addEventListener(type, (event) => {
    const open = /** @type {HTMLDetailsElement | null} */ (document.querySelector(".md-languages[open]"));
    if (!open) return;
    if (/** @type {KeyboardEvent} */ (event).key === "Escape") /** @type {HTMLElement} */ (open.firstChild).focus();
    else if (open.contains(/** @type {Node} */ (event.target))) return;
    open.open = false;
  });
}
