//! One file of the index: a script that hands its data, its name and its hash to the engine.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::Emit;

const CALL: &str = "mdtilesShard(";
/// Its fraction, times 2⁶⁴. Multiplying by it spreads bits evenly.
pub(super) const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

pub(super) struct Shard(Vec<u8>);

/// What `index.js` knows of the shards of one kind.
pub(super) struct Directory {
    /// Where each shard starts, in a form that depends on the kind.
    pub starts: String,
    /// Four characters for each shard. They let the engine notice a file from another build.
    pub hashes: String,
}

/// Where the files of one index go.
#[derive(Clone, Copy)]
pub(super) struct Folder<'a> {
    pub path: &'a str,
    pub emit: Emit<'a>,
}

impl Folder<'_> {
    pub(super) fn write(self, name: &str, script: &[u8]) {
        (self.emit)(&format!("{}/{name}.js", self.path), script);
    }
}

impl Shard {
    pub(super) fn new(capacity: usize) -> Shard {
        let mut shard = Shard(Vec::with_capacity(capacity));
        shard.push_code(CALL);
        shard
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn push_code(&mut self, code: &str) {
        self.0.extend_from_slice(code.as_bytes());
    }

    /// As a template literal, in which only three characters are special.
    pub(super) fn push_string(&mut self, text: &str) {
        self.0.push(b'`');
        let mut done = 0;
        for at in memchr::memchr3_iter(b'`', b'\\', b'$', text.as_bytes()) {
            self.push_code(&text[done..at]);
            self.0.push(b'\\');
            done = at;
        }
        self.push_code(&text[done..]);
        self.0.push(b'`');
    }

    /// `fill` must write no double quote, backslash or line break. Terms and symbols have none.
    pub(super) fn push_plain_string(&mut self, fill: impl FnOnce(&mut Vec<u8>)) {
        self.0.push(b'"');
        fill(&mut self.0);
        self.0.push(b'"');
    }

    /// Emits the file and returns its hash.
    pub(super) fn finish(mut self, name: &str, folder: Folder) -> String {
        let hash = URL_SAFE_NO_PAD.encode(&hash(&self.0).to_be_bytes()[..3]);
        self.push_code(&format!(",\"{name}\",\"{hash}\");\n"));
        folder.write(name, &self.0);
        hash
    }
}

impl Directory {
    pub(super) fn push_to(&self, index: &mut Shard) {
        index.push_code("{starts:");
        index.push_string(&self.starts);
        index.push_code(",hashes:");
        index.push_string(&self.hashes);
        index.push_code("}");
    }
}

/// The hashers of hash maps promise no stable result across machines and releases.
pub(super) fn hash(bytes: &[u8]) -> u64 {
    let mix = |state: u64, word: u64| (state.rotate_left(29) ^ word).wrapping_mul(GOLDEN_RATIO);
    let (words, rest) = bytes.as_chunks();
    let words = words.iter().map(|word| u64::from_le_bytes(*word));
    let rest = rest.iter().map(|&byte| u64::from(byte));
    words.chain(rest).fold(bytes.len() as u64, mix)
}
