//! One file of the index: a script that hands its data, its name and its hash to the engine.

use super::Emit;

const CALL: &str = "mdtilesShard(";

pub(super) struct Shard(String);

/// What `index.js` knows of the shards of one kind.
pub(super) struct Directory {
    /// Where each shard starts, in a form that depends on the kind.
    pub starts: String,
    /// Six characters for each shard. They let the engine notice a file from another build.
    pub hashes: String,
}

pub(super) fn path(name: &str) -> String {
    format!("_mdtiles/search/{name}.js")
}

impl Shard {
    pub(super) fn new(capacity: usize) -> Shard {
        let mut code = String::with_capacity(capacity);
        code.push_str(CALL);
        Shard(code)
    }

    pub(super) fn push_code(&mut self, code: &str) {
        self.0.push_str(code);
    }

    /// As a template literal, in which only three characters are special.
    pub(super) fn push_string(&mut self, text: &str) {
        self.0.push('`');
        let mut done = 0;
        for at in memchr::memchr3_iter(b'`', b'\\', b'$', text.as_bytes()) {
            self.0.push_str(&text[done..at]);
            self.0.push('\\');
            done = at;
        }
        self.0.push_str(&text[done..]);
        self.0.push('`');
    }

    /// Emits the file and returns its hash.
    pub(super) fn finish(mut self, name: &str, emit: Emit) -> String {
        let hash = format!("{:06x}", hash(self.0.as_bytes()) >> 40);
        self.0.extend([",\"", name, "\",\"", &hash, "\");\n"]);
        emit(&path(name), self.0.as_bytes());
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
fn hash(bytes: &[u8]) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |state: u64, word: u64| (state.rotate_left(29) ^ word).wrapping_mul(GOLDEN_RATIO);
    let (words, rest) = bytes.as_chunks();
    let words = words.iter().map(|word| u64::from_le_bytes(*word));
    let rest = rest.iter().map(|&byte| u64::from(byte));
    words.chain(rest).fold(bytes.len() as u64, mix)
}
