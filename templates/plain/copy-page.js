// "Copy as Markdown". From disk nothing can be fetched, so there the link opens the file instead.

document.addEventListener("click", async (event) => {
  const link = /** @type {Element} */ (event.target).closest("a.md-markdown");
  if (!(link instanceof HTMLAnchorElement) || !navigator.clipboard || location.protocol === "file:") return;
  event.preventDefault();
  const label = link.textContent;
  // Safari lets only a promise that is handed over during the click reach the clipboard.
  const text = fetch(link.href).then(async (answer) => {
    if (!answer.ok) throw new Error(answer.statusText);
    return new Blob([await answer.text()], { type: "text/plain" });
  });
  try {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": text })]);
  } catch {
    location.href = link.href;
    return;
  }
  const copied = document.getElementById("md-words")?.dataset.copied ?? label;
  if (copied === label) return;
  link.textContent = copied;
  setTimeout(() => (link.textContent = label), 1500);
});
