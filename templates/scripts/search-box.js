// The search box: loads the engine on first use, and shows its results as a combobox.

/**
 * @typedef {{url: string, title: string, section: string, excerpt: {text: string, mark: boolean}[]}} Result
 * @typedef {(query: string) => Promise<Result[]>} Engine
 */

/** @type {Promise<Engine> | undefined} */
let engine;

/** @param {string} root */
function loadEngine(root) {
  return (engine ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = `${root}_mdtiles/search/search.js`;
    script.onload = () => resolve(Reflect.get(window, "mdtilesSearch"));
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
function option({ url, title, section, excerpt }, id, root) {
  const parts = excerpt.map(({ text, mark }) => (mark ? element("mark", {}, text) : text));
  return element(
    "a",
    { id, href: root + url, role: "option", dir: "auto", tabindex: "-1" },
    element("b", {}, title),
    " ",
    section && section !== title ? element("span", {}, section) : "",
    " ",
    element("small", {}, ...parts),
  );
}

const findInput = () => /** @type {HTMLInputElement | null} */ (document.querySelector(".md-search input"));

/** @param {HTMLInputElement} input */
function connect(input) {
  const root = input.dataset.root ?? "";
  const list = element("div", { id: "md-search-results", class: "md-search-results", role: "listbox", "aria-label": "Results", tabindex: "-1" });
  const status = element("p", { class: "md-search-status", "aria-hidden": "true" });
  const spoken = element("p", { class: "md-spoken", role: "status" });
  const panel = element("div", { class: "md-search-panel" }, list, status);
  let selected = 0;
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
    return options[selected];
  }

  async function search() {
    const query = input.value.trim();
    const results = query ? await loadEngine(root).then((find) => find(query)).catch(() => null) : [];
    if (query !== input.value.trim()) return;
    const options = (results ?? []).map((result, index) => option(result, `md-result-${index}`, root));
    list.replaceChildren(...options);
    list.hidden = !options.length;
    const count = ["No results", "1 result"][options.length] ?? `Top ${options.length} results`;
    status.textContent = results ? `${count} for “${query}”` : "The search index could not be loaded.";
    spoken.textContent = query && status.textContent;
    setOpen(!!query && document.activeElement === input);
    choose(0);
    list.scrollTop = 0;
  }

  input.role = "combobox";
  input.ariaAutoComplete = "list";
  input.autocomplete = "off";
  input.spellcheck = false;
  input.setAttribute("aria-controls", list.id);
  input.after(panel, spoken);
  setOpen(false);

  input.oninput = () => (latest = search());
  input.onfocus = () => {
    // A failure is reported when there is something to search for.
    loadEngine(root).catch(() => {});
    latest = search();
  };
  input.onblur = () => setOpen(false);
  input.onkeydown = async (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      choose(selected + (event.key === "ArrowUp" ? -1 : 1))?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Escape") {
      input.blur();
    } else if (event.key === "Enter") {
      await latest;
      list.querySelectorAll("a")[selected]?.click();
    }
  };
  // The box keeps the focus, or the panel would close before the click.
  panel.onmousedown = (event) => event.preventDefault();
  list.onclick = (event) => event.ctrlKey || event.metaKey || input.blur();
  list.onmousemove = ({ target }) => {
    const index = [...list.children].findIndex((option) => option.contains(/** @type {Node} */ (target)));
    if (index >= 0) choose(index);
  };
}

function setUp() {
  const input = findInput();
  if (input && !input.role) connect(input);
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
setUp();
