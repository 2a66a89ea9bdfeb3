// Keeps a previewed page current. A version is `assets.pages`: new assets need a reload, and a new page
// is swapped in where it stands.
(() => {
  "use strict";

  /** @param {Document} page @returns {string} */
  const versionOf = (page) => page.getElementById("md-live")?.dataset.version ?? "";
  /** @param {string} version @returns {string | undefined} */
  const assetsOf = (version) => version.split(".")[0];
  /** The error and 404 pages bring other styles. @param {Document} page @returns {string} */
  const stylesOf = (page) =>
    [...page.head.querySelectorAll("style, link[rel=stylesheet]")].map((style) => style.outerHTML).join();

  // Beside this script, wherever a proxy has put that.
  const changesUrl = new URL("changes", /** @type {HTMLScriptElement} */ (document.currentScript).src);
  const styles = stylesOf(document);
  let shown = versionOf(document);
  let newest = shown;
  let isFetching = false;
  /** @type {EventSource | undefined} */
  let changes;

  /** @param {Document} page @returns {void} */
  function swapIn(page) {
    const { scrollX, scrollY } = window;
    const oldDetails = [...document.querySelectorAll("details")];
    const newDetails = [...page.querySelectorAll("details")];
    if (oldDetails.length === newDetails.length) {
      newDetails.forEach((details, index) => (details.open = Boolean(oldDetails[index]?.open)));
    }
    // Images are laid out only once they have loaded, and until then the page must not get shorter.
    document.body.style.minHeight = `${scrollY + window.innerHeight}px`;
    document.title = page.title;
    document.body.className = page.body.className;
    document.body.replaceChildren(...page.body.childNodes);
    document.dispatchEvent(new Event("mdtiles:update"));
    window.scrollTo({ left: scrollX, top: scrollY, behavior: "instant" });
  }

  /** @returns {Promise<void>} */
  async function catchUp() {
    isFetching = true;
    try {
      while (shown !== newest) {
        const wanted = newest;
        const response = await fetch(location.href);
        const page = new DOMParser().parseFromString(await response.text(), "text/html");
        const version = versionOf(page);
        if (assetsOf(version) !== assetsOf(shown) || stylesOf(page) !== styles) {
          changes?.close();
          location.reload();
          return;
        }
        swapIn(page);
        shown = version;
        if (newest === wanted) newest = version;
      }
    } catch {
      // The server has stopped. Its next message, after a restart, brings us back here.
    } finally {
      isFetching = false;
    }
  }

  /** A browser allows few connections to one host, so tabs in the background hold none. @returns {void} */
  function listen() {
    changes?.close();
    if (document.hidden) return;
    changes = new EventSource(changesUrl);
    changes.onmessage = (message) => {
      newest = message.data;
      if (!isFetching) void catchUp();
    };
  }

  document.addEventListener("visibilitychange", listen);
  listen();
})();
