// The search box: loads the engine on first use, and shows its results as a combobox.

/**
 * @typedef {{url: string, title: string, section: string, excerpt: {text: string, mark: boolean}[], missing?: string}} Result
 * @typedef {{results: Result[], isExact: boolean, correction: string, hasMore: boolean}} Answer
 * @typedef {(query: string, batches: number) => Promise<Answer>} Engine
 */

/**
 * One of the page's words. A theme that has none still shows what they would hold.
 * @param {string} name
 * @param {Record<string, string>} [values]
 */
function word(name, values = {}) {
  const text = document.getElementById("md-words")?.getAttribute(`data-search-${name}`);
  return text?.replace(/\{(\w+)}/g, (_, key) => values[key]) ?? (Object.values(values).join(": ") || "…");
}

/** @type {Promise<Engine> | undefined} */
let engine;

/** @param {string} folder Of the index. */
function loadEngine(folder) {
  return (engine ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = `${folder}/search.js`;
    script.onload = () => resolve(Reflect.get(window, "mdtilesAnswer"));
    script.onerror = (error) => {
      engine = undefined;
      reject(error);
    };
    document.head.append(script);
  }));
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {Result} result
 * @param {string} id
 * @param {string} root
 */
function option({ url, title, section, excerpt, missing }, id, root) {
  const parts = excerpt.map(({ text, mark }) => (mark ? element("mark", {}, text) : text));
  return element(
    "a",
    { id, href: (root || "./") + url, role: "option", dir: "auto", tabindex: "-1" },
    element("b", {}, title),
    " ",
    section && section !== title ? element("span", {}, section) : "",
    " ",
    element("small", {}, ...parts),
    missing ? element("small", { class: "md-search-missing" }, word("missing", { query: missing })) : "",
  );
}

/**
 * @param {string} query
 * @param {Answer} answer
 */
function summary(query, { results, isExact, correction, hasMore }) {
  if (correction && !isExact) return word("corrected", { query: correction });
  const found = word(results.length || hasMore ? "results" : "none", { query, count: results.length + (hasMore ? "+" : "") });
  return correction ? `${found} · ${word("also", { query: correction })}` : found;
}

/**
 * Puts the query in the address, so that it can be shared, and the back button returns to its results.
 * @param {string} query
 */
function remember(query) {
  const url = new URL(location.href);
  if (query === (url.searchParams.get("q") ?? "")) return;
  if (query) url.searchParams.set("q", query);
  else url.searchParams.delete("q");
  try {
    history.replaceState(history.state, "", url);
  } catch {
    // Safari limits how often the address may change.
  }
}

const findInput = () => /** @type {HTMLInputElement | null} */ (document.querySelector(".md-search input"));

/** @param {HTMLInputElement} input */
function connect(input) {
  const { root = "", index = "_mdtiles/search" } = input.dataset;
  const list = element("div", { id: "md-search-results", class: "md-search-results", role: "listbox", "aria-label": input.ariaLabel ?? input.placeholder, tabindex: "-1" });
  const status = element("p", { class: "md-search-status", "aria-hidden": "true" });
  const spoken = element("p", { class: "md-spoken", role: "status" });
  const more = element("div", { id: "md-result-more", class: "md-search-more", role: "option" }, word("more"));
  const panel = element("div", { class: "md-search-panel" }, status, list);
  let selected = 0;
  /** How many batches of results the reader has asked for. */
  let batches = 1;
  /** The search for what was typed last. */
  let latest = Promise.resolve();

  /** @param {boolean} isOpen */
  function setOpen(isOpen) {
    panel.hidden = !isOpen;
    input.ariaExpanded = `${isOpen}`;
  }

  /** @param {number} index */
  function choose(index) {
    const options = [...list.children];
    selected = (index + options.length) % options.length;
    options.forEach((option, at) => (option.ariaSelected = `${at === selected}`));
    input.setAttribute("aria-activedescendant", options[selected]?.id ?? "");
    return /** @type {HTMLElement | undefined} */ (options[selected]);
  }

  async function search() {
    const query = input.value.trim();
    const answer = query ? await loadEngine(root + index).then((find) => find(query, batches)).catch(() => null) : null;
    if (query !== input.value.trim()) return;
    remember(query);
    const options = (answer?.results ?? []).map((result, index) => option(result, `md-result-${index}`, root));
    list.replaceChildren(...options, ...(answer?.hasMore ? [more] : []));
    list.hidden = !list.firstChild;
    status.textContent = answer ? summary(query, answer) : word("failed");
    spoken.textContent = query && status.textContent;
    setOpen(!!query && document.activeElement === input);
    // The first of the new results takes the place of the row that asked for them.
    choose(batches > 1 ? selected : 0);
    if (batches === 1) list.scrollTop = 0;
  }

  function searchAfresh() {
    batches = 1;
    latest = search();
  }

  input.role = "combobox";
  input.ariaAutoComplete = "list";
  input.autocomplete = "off";
  input.spellcheck = false;
  input.setAttribute("aria-controls", list.id);
  input.after(panel, spoken);
  setOpen(false);

  input.oninput = input.onfocus = searchAfresh;
  input.onblur = () => setOpen(false);
  input.onkeydown = async (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      choose(selected + (event.key === "ArrowUp" ? -1 : 1))?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Escape") {
      remember("");
      input.blur();
    } else if (event.key === "Enter") {
      await latest;
      choose(selected)?.click();
    }
  };
  // The box keeps the focus, or the panel would close before the click.
  panel.onmousedown = (event) => event.preventDefault();
  list.onclick = ({ target, ctrlKey, metaKey }) => {
    if (target === more) {
      choose(-1);
      batches++;
      latest = search();
    } else if (!ctrlKey && !metaKey) {
      // With the query in its address, this page would be loaded again for a result in it.
      if (/** @type {Element} */ (target).closest("a")?.pathname === location.pathname) remember("");
      input.blur();
    }
  };
  list.onmousemove = ({ target }) => {
    const index = [...list.children].findIndex((option) => option.contains(/** @type {Node} */ (target)));
    if (index >= 0) choose(index);
  };
}

function setUp() {
  const input = findInput();
  if (input && !input.role) connect(input);
  return input;
}

document.addEventListener("keydown", (event) => {
  const { key, target, ctrlKey, metaKey } = event;
  const isTyping = target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select"));
  const input = findInput();
  if (input && (ctrlKey || metaKey ? key === "k" : key === "/" && !isTyping)) {
    event.preventDefault();
    input.focus();
    input.select();
  }
});

document.addEventListener("mdtiles:update", setUp);
const box = setUp();
const parameters = new URLSearchParams(location.search);
// Links to a search of a book by mdBook have `search`.
const shared = parameters.get("q") ?? parameters.get("search");
if (box && shared) {
  box.value = shared;
  box.focus();
}
