// A small repository that uses everything the theme styles.

const FILLER = "The float rises and falls with the water, and the logger writes down where it is.\n\n";

const SECTIONS = ["Mounting", "Wiring", "Calibration", "Winter"].map((name) => `## ${name}\n\n${FILLER.repeat(14)}`);

const BLOCKS = `# Blocks

A [link](gauge.md), \`code\`, \`a/path\`, \`42\`, <kbd>Esc</kbd>, {+ new +}, [- old -], $x^2$ and a footnote.[^1]

${["note", "promo", "aside"].map((kind) => `*** ${kind}\nA ${kind} with a [link](gauge.md) and \`true\`.\n***\n`).join("\n")}
${["NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION"].map((kind) => `> [!${kind}]\n> See \`a/b\` and [this](gauge.md).\n`).join("\n")}
> A quotation with \`code\`.

|||---|||
### Ebb
Out.

### Flood
In.
|||---|||

| ${"Station_with_a_long_name | ".repeat(7)}
|${"---|".repeat(7)}
| ${"`4.2` | ".repeat(7)}

- [x] Done
- [ ] Not done

Datum
: The level that heights are measured from.

\`\`\`rust
// Metres above datum.
fn height() -> f32 { "4.2".parse().unwrap_or(0.0) }
\`\`\`

\`\`\`
${"wide ".repeat(60)}
\`\`\`

<details><summary>More</summary>Folded away.</details>

<picture><source media="(prefers-color-scheme: dark)" srcset="../night.svg"><img src="../day.svg" alt="Sky"></picture>

![Sun](../day.svg#gh-light-mode-only) ![Moon](../night.svg#gh-dark-mode-only)

[^1]: The footnote.
`;

export const CALLOUT_KINDS = "note abstract info tip success question warning failure danger bug example quote".split(" ");

/** @param {string[]} labels */
const tabs = (...labels) => labels.map((label) => `=== "${label}"\n\n    On ${label}.\n\n`).join("");

const COMPONENTS = `# Components

${CALLOUT_KINDS.map((kind) => `!!! ${kind}\n\n    See \`a/b\`, \`42\` and [\`this\`](gauge.md).\n`).join("\n")}
<div class="alert alert-weather"><p class="alert-title">Of no known kind, with <code>code</code></p></div>

??? tip "Folded"

    ### Inside

    Limpets hold on.

!!! info inline end "Aside"

    Beside the text.

## Install

${tabs("Linux", "macOS", "Windows")}
## Run

${tabs("Linux", "Windows")}=== "Other"

    ### Elsewhere

    On a raft.

=== "Code"

    \`\`\`sh
    moor --kedge
    \`\`\`

## Lines

\`\`\`python title="tide.py" linenums="7" hl_lines="2"
low = 1  # Metres
high = "4.2"  # Or more
\`\`\`
`;

/** What each tool's own syntax becomes. */
const MARKUP = `<div class="md-hero"><h1>Harbour</h1><p class="md-hero-tagline">Tides, logged</p><p class="md-hero-actions">
<a class="md-button md-button--primary" href="gauge.md">Start</a> <a class="md-button" href="gauge.md">More</a></p></div>

<div class="grid cards"><ul>
<li id="ebb"><p><svg class="md-icon" viewBox="0 0 8 8" aria-hidden="true"><path d="M0 0h8v8z"/></svg> <strong>Ebb</strong></p><hr><p>Out.</p></li>
<li id="flood"><p><strong>Flood</strong></p><hr><p><a href="gauge.md">In</a></p></li>
</ul></div>

${["info", "tip", "warning", "danger"].map((kind) => `<span class="md-badge md-badge-${kind}">${kind}</span>`).join(" ")}
<span class="keys"><kbd>Ctrl</kbd><span>+</span><kbd>C</kbd></span> <ins class="critic">new</ins> <del class="critic">old</del>
<mark class="critic">this</mark> <span class="critic comment">why?</span>

<div class="md-placeholder">harbour.tide</div>

<figure><img src="../day.svg" alt="Sun"><figcaption>Noon</figcaption></figure>

<pre class="CodeMirror cm-s-day" id="special"><code>${["hidden", "added", "removed", "marked", "line-error", "line-warning"]
  .map((kind) => `<span class="md-line md-${kind}">${kind} <span class="cm-comment">// so</span>\n</span>`)
  .join("")}<span class="md-line">last<a class="md-annotation" href="#why">1</a>\n</span></code></pre>
<ol class="md-annotations"><li id="why">Because.</li></ol>
`;

/** @param {string} fill */
const square = (fill) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="32" height="32"><path fill="${fill}" d="M0 0h32v32H0z"/></svg>`;

/** @type {Record<string, string>} */
export const FILES = {
  "mdtiles.yaml": "repository: {url: 'https://github.com/example/harbour', branch: main}\nmarkdown: {html: trusted}\ncopyright: By [us](https://example.com)\n",
  "navbar.md": `# Harbour\n\n[logo]: /day.svg\n\n${"* [The tide gauge](/guide/gauge.md)\n".repeat(12)}`,
  "README.md": "# Welcome\n\nRead about the [gauge](guide/gauge.md) and its [source](src/tide.rs).\n",
  "guide/blocks.md": BLOCKS,
  "guide/components.md": COMPONENTS,
  "guide/markup.md": MARKUP,
  "guide/gauge.md": `# Tide gauge\n\n[TOC]\n\n${SECTIONS.join("")}### Ice\n\nBarnacles survive it.\n`,
  "guide/long.md": `# ${"Averyveryverylongword".repeat(6)} ${"and more ".repeat(20)}\n\nA tide of words.\n`,
  "notes/cafe.md": "# Café `<img src=x>`\n\nSet `max_retryCount` at low tide. 潮位を記録します。\n",
  "src/tide.rs": Array.from({ length: 200 }, (_, n) => `const LEVEL_${n}: u8 = ${n}; // cm\n`).join(""),
  "day.svg": square("gold"),
  "night.svg": square("navy"),
};

/** One page of each kind. */
export const PAGES = [
  "index.html",
  "guide/index.html",
  "guide/blocks.html",
  "guide/components.html",
  "guide/markup.html",
  "guide/gauge.html",
  "guide/long.html",
  "src/tide.rs.html",
  "404.html",
];
