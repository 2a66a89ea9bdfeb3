// Opens the sidebar's groups in place, and keeps them open from page to page.
//
// A page holds only the groups around it. The lists of the others are in one file that all pages share.

// A page that carries this script inside cannot know where that file is. Its groups stay links.
const script = document.currentScript;
const site = script instanceof HTMLScriptElement && new URL("..", script.src);
const KEY = `md-groups ${site}`;

/**
 * Whether each group is open. An open one has its list here once that is known, so that the next page need not wait.
 * @type {Record<string, boolean | string>}
 */
let groups = {};
/** @type {Promise<Record<string, string>> | undefined} */
let loading;

function save() {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(groups));
  } catch {
    // Without storage a group is open for this page.
  }
}

function loadLists() {
  return (loading ??= new Promise((resolve) => {
    const file = document.createElement("script");
    file.src = `${site}_mdtiles/navigation.js`;
    file.onload = file.onerror = () => {
      const lists = Reflect.get(window, "mdtilesNavigation") ?? {};
      for (const key in groups) groups[key] &&= lists[key] ?? true;
      save();
      resolve(lists);
    };
    document.head.append(file);
  }));
}

/** @param {string} html A list whose links start at the top of the site. */
function listOf(html) {
  const holder = document.createElement("div");
  holder.innerHTML = html;
  for (const link of holder.querySelectorAll("a")) link.href = `${new URL(link.getAttribute("href") ?? "", `${site}`)}`;
  return /** @type {Element} */ (holder.firstChild);
}

/** @param {HTMLAnchorElement} link Stands for the siblings before or after those that are shown. */
function connectMore(link) {
  link.onclick = async (event) => {
    event.preventDefault();
    event.stopPropagation();
    const html = (await loadLists())[link.dataset.group ?? ""];
    if (!html) return location.assign(link.href);
    const item = /** @type {Element} */ (link.parentElement);
    const count = Number(link.dataset.count);
    const all = [...listOf(html).children];
    const isAtEnd = !item.nextSibling;
    const added = isAtEnd ? all.slice(-count) : all.slice(0, count);
    const holder = new DocumentFragment();
    for (const sibling of added) holder.append(sibling);
    item.replaceWith(holder);
    added.forEach(connect);
    /** @type {HTMLElement | null} */ (added.at(isAtEnd ? 0 : -1)?.querySelector("a, button"))?.focus();
  };
}

/** @param {HTMLElement} head */
function connectGroup(head) {
  const { group: key = "", opens } = head.dataset;
  const item = /** @type {Element} */ (head.parentElement);
  const isPart = head.matches(".md-part");
  const isOpen = isPart || head.matches(".md-here") || (groups[key] ?? (opens !== undefined || head.matches(".md-open")));
  const toggle = document.createElement("button");
  let list = item.querySelector("ul");

  /** @param {boolean} opens */
  async function setOpen(opens) {
    const known = (groups[key] = opens && (groups[key] || true));
    if (opens && !list) {
      const lists = loadLists();
      const html = known === true ? (await lists)[key] : known;
      if (!html) opens = false;
      else if (!list) connect((list = item.appendChild(/** @type {HTMLUListElement} */ (listOf(html)))));
      opens &&= !!groups[key];
    }
    list?.toggleAttribute("hidden", !opens);
    toggle.classList.toggle("md-open", opens);
    toggle.classList.toggle("md-closed", !opens);
    toggle.ariaExpanded = `${opens}`;
  }

  head.classList.remove("md-open", "md-closed");
  if (isPart) {
    // A heading does not fold.
  } else if (head.matches(".md-pageless")) {
    toggle.className = head.className;
    toggle.append(...head.childNodes);
    head.replaceWith(toggle);
  } else {
    toggle.ariaLabel = head.textContent;
    head.after(toggle);
  }
  toggle.onclick = async () => {
    await setOpen(toggle.ariaExpanded !== "true");
    save();
    // Without the shared file, the group opens on its own page.
    if (!list && head instanceof HTMLAnchorElement) location.assign(head.href);
  };
  setOpen(!!isOpen);
}

/** @param {Element} part */
function connect(part) {
  for (const head of /** @type {NodeListOf<HTMLAnchorElement>} */ (part.querySelectorAll("[data-group]"))) {
    (head.matches(".md-more") ? connectMore : connectGroup)(head);
  }
}

function setUp() {
  const sidebar = document.querySelector(".md-sidebar");
  if (!site || !sidebar) return;
  connect(sidebar);
  save();
  // The file is on its way by the time of a click.
  if (sidebar.querySelector("a.md-more, .md-closed")) sidebar.addEventListener("pointerover", loadLists);
}

try {
  groups = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
} catch {
  // Every group starts as the page has it.
}
document.addEventListener("mdtiles:update", () => {
  loading = undefined;
  for (const key in groups) groups[key] = !!groups[key];
  setUp();
});
setUp();
