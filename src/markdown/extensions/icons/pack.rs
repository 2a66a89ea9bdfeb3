//! The bundled icons. `scripts/pack-icons.py` writes the file and describes its format.

const PACK: &[u8] = include_bytes!("icons.bin");
const MAX_ALIAS_STEPS: usize = 4;

/// The inflated chunk that would hold the name.
fn chunk_for(name: &str) -> Option<String> {
    let (index, mut chunks) = PACK.split_at(memchr::memmem::find(PACK, b"\n\n")? + 2);
    let mut found = None;
    let entries = str::from_utf8(index).ok()?.lines();
    let entries = entries.filter_map(|line| line.split_once(' '));
    for (_, length) in entries.take_while(|(first, _)| *first <= name) {
        found = chunks.split_off(..length.parse::<usize>().ok()?);
    }
    String::from_utf8(miniz_oxide::inflate::decompress_to_vec(found?).ok()?).ok()
}

pub(super) fn svg(name: &str) -> Option<String> {
    let mut name = name.to_owned();
    for _ in 0..MAX_ALIAS_STEPS {
        let chunk = chunk_for(&name)?;
        let mut entries = chunk.lines().filter_map(|line| line.split_once('\t'));
        let (_, entry) = entries.find(|(other, _)| *other == name)?;
        let Some((size, content)) = entry.split_once('\t') else {
            name = entry.to_owned();
            continue;
        };
        return Some(format!(
            "<svg class=\"md-icon\" viewBox=\"0 0 {size}\">{content}</svg>"
        ));
    }
    None
}
