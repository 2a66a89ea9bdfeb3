#!/usr/bin/env node
// Runs the binary from the optional dependency that npm chose for this platform.

import { spawn } from "node:child_process";
import { createRequire } from "node:module";

const platform = `mdtiles-${process.platform}-${process.arch}`;

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(`mdtiles: ${message}`);
  process.exit(2);
}

/** @returns {string} */
function findBinary() {
  const program = process.platform === "win32" ? "mdtiles.exe" : "mdtiles";
  try {
    return createRequire(import.meta.url).resolve(`${platform}/${program}`);
  } catch {
    return fail(`${platform} is missing: optional dependencies were left out, or there is no binary for this platform`);
  }
}

const child = spawn(findBinary(), process.argv.slice(2), { stdio: "inherit" });
/** @type {NodeJS.Signals[]} */
const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
for (const signal of signals) process.on(signal, () => child.kill(signal));
child.on("error", (error) => fail(`the binary cannot be run: ${error.message}`));
child.on("exit", (status, signal) => {
  if (!signal) process.exit(status ?? 1);
  // The caller sees the same end as without the launcher.
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});
