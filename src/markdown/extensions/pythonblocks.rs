//! Python-Markdown's nesting by four spaces.

use super::Definition;
use crate::markdown::Flavor::Mkdocs;
use crate::markdown::expand::{Edits, Rewriter, Text};
use crate::markdown::python_lines::{self, FILLER};

pub(super) const DEFINITION: Definition = Definition {
    rewrite: Some(Rewriter {
        signs: &["    ", "\t", "\n: ", "```", "\n---", "\n==="],
        rewrite,
    }),
    ..Definition::new("pythonblocks", &[Mkdocs])
};

fn rewrite(text: &Text, edits: &mut Edits) {
    for line in python_lines::lines(text) {
        if !line.ends_paragraph && !line.lacks_term && line.wanted == line.column {
            continue;
        }
        let spaces = " ".repeat(line.wanted);
        let indentation = match line.ends_paragraph {
            _ if line.lacks_term => format!("\n{spaces}{FILLER}\n{spaces}"),
            true => format!("\n{spaces}"),
            false => spaces,
        };
        edits.replace(line.indentation, &indentation);
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html, mkdocs};
    use crate::markdown::{Flavor, Options, parse};

    #[test]
    fn four_spaces_nest_whatever_the_marker() {
        for (python, commonmark) in [
            ("- a\n\n      b", "- a\n\n  b"),
            ("- a\n      - b\n      - c", "- a\n  - b\n  - c"),
            ("- a\n\n        b\n          c", "- a\n\n      b\n        c"),
            ("  1. a\n\n    b\n  2. c", "1. a\n\n   b\n2. c"),
            (
                "- a\n\n       ```\n       b\n        c\n       ```",
                "- a\n\n  ```\n  b\n   c\n  ```",
            ),
            ("a\n    ```\n    b\n    ```", "a\n```\nb\n```"),
            (
                "<!--a-->\n\n:   !!! tip\n\n        b\n:   c",
                "&#32;\n:   !!! tip\n\n        b\n:   c",
            ),
            (
                "1. a\n```\nb\n```\nc\n1. d",
                "1. a\n   ```\n   b\n   ```\n   c\n1. d",
            ),
            ("a\n---\nb\nc\n---", "## a\nb\nc\n\n---"),
            ("!!! tip\n    a\nb", "!!! tip\n    a\n\nb"),
        ] {
            assert_eq!(mkdocs(python), html(commonmark), "{python}");
        }
    }

    #[test]
    fn what_commonmark_nests_or_leaves_alone_stays() {
        for text in [
            "- a\n  - b\n    - c\n\n      d\n  - e\nf",
            "```\n- a\n\n      b\n```",
            "<pre>\n- a\n\n      b\n</pre>",
            "a\n\n    - b\n\n          c",
            "* * *\n\n    a",
        ] {
            assert_eq!(mkdocs(text), html(text), "{text}");
        }
        assert!(mkdocs("a[^b]\n\n  [^b]:\n    c\n\n    d").contains("<p>c</p><p>d <a"));
    }

    #[test]
    fn positions_are_the_authors() {
        let page = parse("- a\n\n       b [c](d)", &Options::new(Flavor::Mkdocs)).unwrap();
        let place = page.links[0].position;
        assert_eq!((place.line, place.column), (3, 10));
    }
}
