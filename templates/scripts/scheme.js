// The switch between light and dark, and pictures that follow it.

const KEY = "md-theme";
const SCHEME_QUERY = /\(\s*prefers-color-scheme\s*:\s*(\w+)\s*\)/g;
const root = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

const system = () => (systemIsDark.matches ? "dark" : "light");
const current = () => root.dataset.theme ?? system();

/** @param {string | null | undefined} scheme Nothing means the system's. */
function show(scheme) {
  if (scheme) root.dataset.theme = scheme;
  else delete root.dataset.theme;
  document.querySelector(".md-switch")?.setAttribute("aria-pressed", `${current() === "dark"}`);
  for (const source of document.querySelectorAll("source")) {
    const media = (source.dataset.media ??= source.media);
    // Every window has a width of at least 0, and none has a width of at most 0.
    const forced = media.replace(SCHEME_QUERY, (_, wanted) => `(${wanted === scheme ? "min" : "max"}-width:0)`);
    if (forced !== media) source.media = scheme ? forced : media;
  }
}

const refresh = () => show(root.dataset.theme);

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element && target.closest(".md-switch"))) return;
  const next = current() === "dark" ? "light" : "dark";
  show(next);
  try {
    // Switching back to the system's scheme means following the system again.
    if (next === system()) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, next);
  } catch {
    // Without storage the choice lasts for this page.
  }
});

addEventListener("storage", (event) => event.key === KEY && show(event.newValue));
addEventListener("beforeprint", () => {
  const chosen = root.dataset.theme;
  show("light");
  addEventListener("afterprint", () => show(chosen), { once: true });
});
systemIsDark.addEventListener("change", refresh);
document.addEventListener("mdtiles:update", refresh);
refresh();
