// Reads the site's terms, as src/search/lexicon.rs describes them.
/** @import {Entry, Index} from "./types.js" */
import { loadShard, symbolAt } from "./shards.js";

/** Makes UTF-16 sort as UTF-8 does. @param {string} key */
const sortable = (key) => key.replace(/[\ud800-\udfff]/g, "\uffff$&");

/** @param {string} text @returns {Entry[]} */
function parseEntries(text) {
  let key = "", shard = 0;
  return text.split(" ").map((entry) => {
    const [rest, number] = entry.slice(3).split(":");
    key = key.slice(0, symbolAt(entry, 0)) + rest;
    if (number) shard = Number(number);
    const term = key.replace(/^-(.*)-(.*)/, "$2$1");
    return { key, term, shard, root: symbolAt(entry, 1), popularity: symbolAt(entry, 2) };
  });
}

/**
 * All entries of the shards that have keys with this prefix.
 * @param {Index} index @param {string} prefix
 * @param {number} maxShards @param {string} [centre] Of more shards, those around this key are read.
 */
export async function entriesAround(index, prefix, maxShards, centre = prefix) {
  const starts = index.l.starts.split(" ").map(sortable);
  // A term that several languages have may begin in the shard before the one that it starts.
  const [first, middle] = [prefix, centre].map(sortable).map((key) => starts.findLastIndex((start) => start < key));
  const wanted = [...starts.keys()].filter((at) => at === first || starts[at].startsWith(sortable(prefix)));
  const nearest = wanted.sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle)).slice(0, maxShards);
  return (await Promise.all(nearest.map((at) => loadShard(index, "l", at)))).flatMap(parseEntries);
}

/** @param {Index} index @param {string} prefix */
export const entriesWith = async (index, prefix) => (await entriesAround(index, prefix, 2)).filter(({ key }) => key.startsWith(prefix));
