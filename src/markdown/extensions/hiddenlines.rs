//! mdBook's hidden lines: in Rust those that start with `# `, elsewhere with a chosen prefix.

use std::borrow::Cow;

use super::Definition;
use crate::markdown::Flavor::Mdbook;
use crate::markdown::code_block::{CodeBlock, Mark, Marks};
use crate::markdown::context::Context;

pub(super) const DEFINITION: Definition = Definition {
    code: Some(hide),
    ..Definition::new("hiddenlines", &[Mdbook])
};

fn hide(block: &mut CodeBlock, context: &Context) {
    let info = block.info.clone();
    let mut words = info.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    let language = words.next().unwrap_or_default();
    if language == "rust" {
        if block.code.contains('#') {
            block.edit_lines(|line, marks| Some(rust_line(line, marks)));
        }
        return;
    }
    let own = words.find_map(|word| word.strip_prefix("hidelines="));
    let usual = context.options.hidden_prefixes.get(language);
    if let Some(prefix) = own
        .or(usual.map(String::as_str))
        .filter(|it| !it.is_empty())
    {
        block.edit_lines(|line, marks| Some(without(prefix, line, marks).unwrap_or(line.into())));
    }
}

/// `##` stands for a `#` that hides nothing.
fn rust_line<'l>(line: &'l str, marks: &mut Marks) -> Cow<'l, str> {
    let changed = match line.trim_start().as_bytes() {
        [b'#', b'#', ..] => Some(line.replacen('#', "", 1).into()),
        [b'#'] => without("#", line, marks),
        _ => without("# ", line, marks),
    };
    changed.unwrap_or(line.into())
}

/// Hides the line if it starts with `prefix`.
fn without<'l>(prefix: &str, line: &'l str, marks: &mut Marks) -> Option<Cow<'l, str>> {
    let content = line.trim_start();
    let rest = content.strip_prefix(prefix)?;
    marks.add(Mark::Hidden);
    Some([&line[..line.len() - content.len()], rest].concat().into())
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_of;
    use crate::markdown::{Flavor, Options, parse};

    /// What is searched, and how many lines are hidden.
    fn shown(text: &str) -> (String, usize) {
        let mut options = Options::new(Flavor::Mdbook);
        options.hidden_prefixes.insert("python".into(), "~".into());
        let page = parse(text, &options).unwrap();
        (
            page.texts.text.clone(),
            html_of(&page).matches("md-hidden").count(),
        )
    }

    #[test]
    fn rust_hides_with_a_hash_and_a_space() {
        let text = "```rust,ignore\n# use a;\n  #\n#[test]\n  ## b\n```";
        assert_eq!(shown(text), ("#[test]\n  # b\n".into(), 2));
        assert_eq!(
            shown("```sh\n# a\n```\n```\n# b\n```"),
            ("# a\n# b\n".into(), 0)
        );
    }

    #[test]
    fn other_languages_name_their_prefix() {
        assert_eq!(shown("```python\n ~a\n# b\n```"), ("# b\n".into(), 1));
        assert_eq!(
            shown("```python,hidelines=!!\n!!a\n~b\n```"),
            ("~b\n".into(), 1)
        );
    }
}
