// The buttons on a code block, and keyboard access to whatever scrolls sideways.

const CONFIRMATION_MS = 1500;
/** Stands after each prompt while a session is taken apart. HTML cannot hold this character. */
const PROMPT_END = "\0";

const words = document.getElementById("md-words")?.dataset ?? {};

function makeScrollersFocusable() {
  const boxes = document.querySelectorAll(".md-content :is(pre, table, .md-math, .md-diagram):not([tabindex])");
  for (const box of [...boxes].filter((box) => box.scrollWidth > box.clientWidth)) {
    box.setAttribute("tabindex", "0");
  }
}

/**
 * @param {string} name
 * @param {string} label
 * @param {(button: HTMLElement) => void} onClick
 */
function button(name, label, onClick) {
  const made = document.createElement("button");
  made.className = `md-icon ${name}`;
  made.title = made.ariaLabel = label;
  made.onclick = () => onClick(made);
  return made;
}

function setUp() {
  for (const pre of document.querySelectorAll(".md-content pre:not(.md-code > *)")) {
    const frame = document.createElement("div");
    frame.className = "md-code";
    pre.replaceWith(frame);
    frame.append(pre, button("md-copy", words.copy ?? "", (pressed) => copy(pre, pressed)));
    if (!pre.querySelector(".md-hidden")) continue;
    const toggle = button("md-unhide", words.hiddenLines ?? "", () => {
      toggle.ariaPressed = `${frame.classList.toggle("md-unhidden")}`;
    });
    toggle.ariaPressed = "false";
    frame.append(toggle);
  }
  makeScrollersFocusable();
}

/**
 * Whether a shell would ask for another line.
 * @param {string} command
 */
function isUnfinished(command) {
  const end = /(?<!<)<<-? *['"]?([A-Za-z_]\w*)/.exec(command)?.[1];
  if (end) return !command.split("\n").some((line) => line.trim() === end);
  return /['"]|([\\|`]|&&) *$/.test(command.replace(/\\.|'[^']*'|"(\\[^]|[^"\\])*"|(^|\s)#.*|`.+`/g, "_"));
}

/**
 * The commands of a session at a shell. Beside other prompts, `#` starts a comment and `>` is output.
 * @param {string[]} lines
 */
function shellCommands(lines) {
  const prompts = lines.map((line) => line.slice(0, Math.max(line.indexOf(PROMPT_END), 0)).trim());
  const isAmbiguous = (/** @type {string} */ prompt) => /^[#>]?$/.test(prompt);
  const hasClearPrompt = !prompts.every(isAmbiguous);
  /** @type {string[]} */
  const commands = [];
  let isOpen = false;
  lines.forEach((line, index) => {
    const prompt = prompts[index];
    const whole = line.replaceAll(PROMPT_END, "");
    const typed = whole.slice(line.indexOf(PROMPT_END)).replace(/^ /, "");
    if (isOpen && isAmbiguous(prompt)) commands.push(`${commands.pop()}\n${prompt === ">" ? typed : whole}`);
    else if (hasClearPrompt ? !isAmbiguous(prompt) : prompt) commands.push(typed);
    else return;
    isOpen = isUnfinished(commands.at(-1) ?? "");
  });
  return commands;
}

/**
 * The statements of a session with Python. After output, `...` is output too.
 * @param {string[]} lines
 */
function pythonCommands(lines) {
  let isTyped = false;
  return lines.flatMap((line) => {
    const [, prompt, typed] = /^\s*(>>>|\.\.\.)(?: |$)(.*)/.exec(line) ?? [];
    isTyped = prompt === ">>>" || (isTyped && !!prompt);
    return isTyped ? [typed] : [];
  });
}

/**
 * What the reader sees of the code, and of a session only what is typed.
 * @param {Element} pre
 */
function textOf(pre) {
  if (pre.matches(".md-source")) return pre.textContent ?? "";
  const code = /** @type {HTMLElement} */ (pre.cloneNode(true));
  const unwanted = `.md-annotation, .md-removed${pre.matches(".md-unhidden > *") ? "" : ", .md-hidden"}`;
  for (const part of code.querySelectorAll(unwanted)) part.remove();
  // A pasted command should not run before its reader presses Enter.
  const text = (code.textContent ?? "").replace(/\n$/, "");
  const { mode } = code.dataset;
  /** @type {string[]} */
  let commands = [];
  if (mode === "pycon" || (mode === "python" && text.startsWith(">>> "))) {
    commands = pythonCommands(text.split("\n"));
  } else if (mode === "console" || (mode === "shell" && text.startsWith("$ "))) {
    for (const prompt of code.querySelectorAll(".cm-meta")) prompt.append(PROMPT_END);
    commands = shellCommands((code.textContent ?? "").replace(/\n$/, "").split("\n"));
  }
  return commands.join("\n") || text;
}

/**
 * @param {Element} pre
 * @param {HTMLElement} pressed
 */
async function copy(pre, pressed) {
  const text = textOf(pre);
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page served over plain HTTP has no clipboard object.
    const supply = (/** @type {ClipboardEvent} */ event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    getSelection()?.selectAllChildren(pre);
    const isCopied = document.execCommand("copy");
    getSelection()?.removeAllRanges();
    document.removeEventListener("copy", supply);
    if (!isCopied) return;
  }
  pressed.classList.add("md-copied");
  pressed.ariaLabel = words.copied ?? "";
  setTimeout(() => {
    pressed.classList.remove("md-copied");
    pressed.ariaLabel = pressed.title;
  }, CONFIRMATION_MS);
}

addEventListener("resize", makeScrollersFocusable);
document.addEventListener("mdtiles:update", setUp);
setUp();
