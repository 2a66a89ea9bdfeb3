//! HTML that a browser builds as it is written, and whose links within the page lead somewhere.

use std::collections::HashSet;

use html5gum::{Token, Tokenizer};

use super::require;

/// These end an open paragraph.
const BLOCKS: &str = "address article aside blockquote center dd details div dl dt figcaption figure footer \
    h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table ul";
const VOID: &str = "br col hr img input source track wbr";

/// Gives the ids. The author's own links have the class `md-broken`, and are not followed.
pub(super) fn check(html: &str) -> Result<HashSet<String>, String> {
    let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let (mut open, mut ids, mut targets) = (Vec::new(), HashSet::new(), Vec::new());
    for Ok(token) in Tokenizer::new(html) {
        match token {
            Token::StartTag(tag) => {
                let name = string(&tag.name);
                require(
                    !["script", "iframe", "textarea"].contains(&name.as_str()),
                    "an active element",
                )?;
                require(
                    !is_misplaced(&name, &open),
                    &format!("a misplaced <{name}>"),
                )?;
                let is_authors = tag
                    .attributes
                    .values()
                    .any(|value| string(value).contains("md-broken"));
                for (key, value) in tag
                    .attributes
                    .iter()
                    .map(|(key, value)| (string(key), string(value)))
                {
                    let is_url = ["href", "src", "srcset"].contains(&key.as_str());
                    let is_script =
                        is_url && value.split(", ").any(|url| url.starts_with("javascript:"));
                    require(!key.starts_with("on") && !is_script, "an active attribute")?;
                    if key == "href" && value.starts_with('#') && !is_authors {
                        targets.push(
                            percent_encoding::percent_decode_str(&value[1..])
                                .decode_utf8_lossy()
                                .into_owned(),
                        );
                    }
                    require(
                        !matches!(key.as_str(), "id" | "name") || ids.insert(value),
                        "a repeated id",
                    )?;
                }
                if !tag.self_closing && !is_among(&name, VOID) {
                    open.push(name);
                }
            }
            Token::EndTag(tag) => {
                require(open.pop() == Some(string(&tag.name)), "a stray end tag")?
            }
            _ => {}
        }
    }
    require(open.is_empty(), "an open element")?;
    require(
        targets.iter().all(|target| ids.contains(target)),
        "a generated link to nowhere",
    )?;
    Ok(ids)
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|it| it == name)
}

/// Whether a browser would close or move an open element on meeting this one.
fn is_misplaced(name: &str, open: &[String]) -> bool {
    let is_open = |wanted: &str| open.iter().any(|it| it == wanted);
    let parent = open.last().map_or("", String::as_str);
    let is_block = is_among(name, BLOCKS);
    match name {
        "td" | "th" => parent != "tr",
        "tr" => !matches!(parent, "thead" | "tbody" | "tfoot"),
        "thead" | "tbody" | "tfoot" | "caption" | "colgroup" => parent != "table",
        "col" => parent != "colgroup",
        _ if matches!(
            parent,
            "table" | "thead" | "tbody" | "tfoot" | "tr" | "colgroup"
        ) =>
        {
            true
        }
        "a" => is_open("a"),
        "li" | "dd" if parent == name => true,
        _ => is_block && is_open("p"),
    }
}
