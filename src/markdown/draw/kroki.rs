//! The URL at which a Kroki server draws a diagram. The reader's browser asks for it, never the build.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE;
use miniz_oxide::deflate::compress_to_vec_zlib;

const TYPES: &str = "actdiag blockdiag bpmn bytefield c4plantuml d2 dbml ditaa erd excalidraw \
    goat graphviz mermaid nomnoml nwdiag packetdiag pikchr plantuml rackdiag seqdiag structurizr svgbob \
    symbolator tikz umlet vega vegalite wavedrom wireviz";

/// The image's URL, not yet escaped for HTML, or `None` if Kroki has no such type of diagram.
pub(crate) fn kroki_url(server: &str, fence_word: &str, source: &str) -> Option<String> {
    let word = fence_word.to_ascii_lowercase();
    let kind = match word.as_str() {
        "dot" | "gv" => "graphviz",
        "puml" | "uml" => "plantuml",
        "vega-lite" => "vegalite",
        "bob" => "svgbob",
        word => TYPES.split(' ').find(|&kind| kind == word)?,
    };
    let payload = URL_SAFE.encode(compress_to_vec_zlib(source.as_bytes(), 9));
    Some(format!(
        "{}/{kind}/svg/{payload}",
        server.trim_end_matches('/')
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_url_holds_the_source() {
        let source = "digraph { é -> \"b?\" }\n";
        let url = kroki_url("https://example.com/k/", "DOT", source).unwrap();
        let payload = url
            .strip_prefix("https://example.com/k/graphviz/svg/")
            .unwrap();
        let packed = URL_SAFE.decode(payload).unwrap();
        let unpacked = miniz_oxide::inflate::decompress_to_vec_zlib(&packed).unwrap();
        assert_eq!(unpacked, source.as_bytes());
    }

    #[test]
    fn other_fences_are_code() {
        assert_eq!(kroki_url("https://example.com", "rust", "a"), None);
        assert_eq!(kroki_url("https://example.com", "", "a"), None);
    }
}
