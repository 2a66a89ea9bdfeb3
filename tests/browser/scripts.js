// Holding a minified script against its source.

import { readFileSync } from "node:fs";

import { parse } from "acorn";
import { analyze } from "eslint-scope";

/** @param {string} path From `templates/`. */
export const template = (path) => readFileSync(new URL(`../../templates/${path}`, import.meta.url), "utf8");

/**
 * A script's syntax tree, with each variable named after its scope's place and its own. Globals and keys keep their names.
 * @param {string} text
 */
export function shape(text) {
  const tree = parse(text, { ecmaVersion: "latest", ranges: true });
  const variables = new Map();
  analyze(/** @type {any} */ (tree), { ecmaVersion: 2024 }).scopes.forEach((scope, outer) =>
    scope.variables.forEach(({ identifiers, references }, inner) => {
      for (const node of [...identifiers, ...references.map(({ identifier }) => identifier)]) variables.set(node, `${outer}.${inner}`);
    }),
  );
  const spelling = ["start", "end", "range", "shorthand"];
  const json = JSON.stringify(tree.body, (key, value) => (spelling.includes(key) ? undefined : (variables.get(value) ?? value)));
  return json.replaceAll('"kind":"const"', '"kind":"let"');
}
