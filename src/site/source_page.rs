//! A text file as highlighted lines, and the fragments that point at them.

use std::fmt::Write;

use crate::escape::{push_attribute, push_text};
use crate::highlight::Mode;
use crate::markdown::Options;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Lines {
    pub first: usize,
    pub last: usize,
}

impl Lines {
    /// Reads GitHub's `L3-L9` and `L3C2-L9C5`, GitLab's `L3-9`, and Gitiles' `3`.
    pub(super) fn parse(fragment: &str) -> Option<Lines> {
        let number = |text: &str| {
            let digits = text
                .strip_prefix(['L', 'l'])
                .unwrap_or(text)
                .split('C')
                .next()?;
            digits.parse::<usize>().ok().filter(|&line| line > 0)
        };
        let (from, to) = fragment.split_once('-').unwrap_or((fragment, fragment));
        let (from, to) = (number(from)?, number(to)?);
        Some(Lines {
            first: from.min(to),
            last: from.max(to),
        })
    }

    pub(super) fn fragment(&self) -> String {
        let Lines { first, last } = self;
        if first == last {
            format!("L{first}")
        } else {
            format!("L{first}-L{last}")
        }
    }
}

pub(super) fn write_html(name: &str, text: &str, options: &Options, html: &mut String) {
    let mode = options
        .highlight
        .then(|| Mode::for_file(name, text))
        .flatten();
    let mut coloured = String::with_capacity(text.len() * 2);
    match mode {
        Some(mode) => mode.write_html_lines(text, &mut coloured),
        None => push_text(&mut coloured, text),
    }
    html.push_str("<pre class=\"CodeMirror ");
    push_attribute(html, &options.code_classes);
    let mode_name = mode.map_or("none", |mode| mode.name());
    let _ = write!(
        html,
        " md-source\" data-mode=\"{mode_name}\" tabindex=\"0\"><code>"
    );
    for (index, line) in coloured.lines().enumerate() {
        let _ = write!(
            html,
            "<span class=\"md-line\" id=\"L{}\">{line}\n</span>",
            index + 1
        );
    }
    html.push_str("</code></pre>");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_forge_s_lines_become_ours() {
        let ours = |fragment| Lines::parse(fragment).map(|lines| lines.fragment());
        assert_eq!(
            [ours("12"), ours("L12")],
            [Some("L12".to_owned()), Some("L12".to_owned())]
        );
        for range in ["L3-L9", "L3-9", "L9-L3", "L3C2-L9C5"] {
            assert_eq!(ours(range).as_deref(), Some("L3-L9"));
        }
        assert_eq!(
            [ours("L0"), ours("Lines"), ours("L3-"), ours("")],
            [const { None }; 4]
        );
    }
}
