//! A text file as highlighted lines.

use std::fmt::Write;

use crate::escape::{push_attribute, push_text};
use crate::highlight::Mode;
use crate::markdown::Options;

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
