//! `navbar.md`: a site's title, logo, home link, extensions and links.

use pulldown_cmark::{Event, Parser, Tag};

use super::context::excerpt;
use super::headings::Entry;
use super::link_list::ProseMeter;
use super::node::{Kind, Nodes, Role};
use super::{
    Extension, HtmlPolicy, Link, LinkKind, Options, Place, Purpose, WholeDocument, position, url,
};
use crate::diagnostic::{Code, Position, Problem, did_you_mean};

#[derive(Debug, Default)]
pub(crate) struct Navbar {
    pub title: Option<String>,
    /// Unlike the links of a document, these two may lead to another host.
    pub logo: Option<Link>,
    pub home: Option<Link>,
    /// The extensions to switch on or off.
    pub extensions: Vec<(Extension, bool)>,
    /// Whether the text is an ordinary page, which only happens to have this name.
    pub is_prose: bool,
    /// The rest, without the H1 and with no ids.
    pub body: WholeDocument,
}

/// Settings count on any line, even where CommonMark would see no definition.
pub(crate) fn parse_navbar(text: &str, options: &Options) -> Result<Navbar, Problem> {
    let mut navbar = Navbar::default();
    let (mut body, mut definitions, mut problems) = (String::new(), String::new(), Vec::new());
    for (index, (_, line)) in position::lines(text).enumerate() {
        let content = line.trim_ascii_start();
        let position = Position::new(index + 1, 1 + line.len() - content.len());
        let (label, value) = content
            .strip_prefix('[')
            .and_then(|it| it.split_once("]:"))
            .unwrap_or_default();
        let is_setting = |name: &str| label.eq_ignore_ascii_case(name);
        if is_setting("extensions") {
            read_extensions(value, position, &mut navbar.extensions, &mut problems);
        } else if (is_setting("logo") || is_setting("home")) && !value.trim().is_empty() {
            let (setting, kind) = match is_setting("logo") {
                true => (&mut navbar.logo, LinkKind::Image),
                false => (&mut navbar.home, LinkKind::Hyperlink),
            };
            let url = destination(value);
            if options.html == HtmlPolicy::Trusted || url::is_safe(&url, kind) {
                let escaped = url
                    .replace('\\', "\\\\")
                    .replace('<', "\\<")
                    .replace('>', "\\>")
                    .replace('\n', "");
                definitions.push_str(&format!("\n[{label}]: <{escaped}>\n"));
                setting.get_or_insert(Link::new(url, kind, position));
            } else {
                let message = format!(
                    "the URL `{}` could run code, and was removed",
                    excerpt(&url)
                );
                problems.push(Problem::new(Code::DroppedHtml, position, message));
            }
        } else {
            body.push_str(line);
        }
        body.push('\n');
    }
    let has_settings = !definitions.is_empty() || !navbar.extensions.is_empty();
    navbar.body = super::read(
        &(body + &definitions),
        Place::NOWHERE,
        options,
        Purpose::Navbar,
    )?;
    let mut meter = ProseMeter::default();
    Parser::new(text).for_each(|event| meter.feed(&event));
    navbar.is_prose = meter.is_prose() && !has_settings;
    navbar.title = navbar.body.title.take();
    navbar.body.problems.extend(problems);
    Ok(navbar)
}

/// A text that shows below every page. Like a navbar, it has no ids and no H1.
pub(crate) fn parse_footer(text: &str, options: &Options) -> Result<Navbar, Problem> {
    Ok(Navbar {
        body: super::read(text, Place::NOWHERE, options, Purpose::Navbar)?,
        ..Navbar::default()
    })
}

/// The URL of a definition, or all of its text if it is not a valid one.
fn destination(value: &str) -> String {
    let text = format!("[x]\n\n[x]:{value}");
    let found = Parser::new(&text).find_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. }) => Some(dest_url.into_string()),
        _ => None,
    });
    found.unwrap_or_else(|| value.trim().to_owned())
}

fn read_extensions(
    list: &str,
    position: Position,
    switches: &mut Vec<(Extension, bool)>,
    problems: &mut Vec<Problem>,
) {
    for word in list.split([',', ' ', '\t']).filter(|word| !word.is_empty()) {
        let name = word.trim_start_matches('!');
        match Extension::from_name(name) {
            Some(extension) => switches.push((extension, name == word)),
            None => {
                let message = format!("there is no extension `{}`", excerpt(name));
                let help = did_you_mean(name, Extension::names());
                problems
                    .push(Problem::new(Code::UnknownExtension, position, message).with_help(help));
            }
        }
    }
}

/// Takes out the title, and every id: they would repeat those of the page.
pub(super) fn strip(nodes: &mut Nodes, outline: Vec<Entry>) {
    if let Some(title) = outline.iter().find(|entry| entry.level == 1) {
        nodes.drain(title.nodes.start..=title.nodes.end);
    }
    nodes.retain(|node| !matches!(node.kind, Kind::Toc));
    for attributes in nodes.iter_mut().filter_map(|node| node.attributes_mut()) {
        attributes.retain(|attribute| attribute.role != Role::Anchor && attribute.name != "id");
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::markdown::Flavor;
    use crate::markdown::tests::html_of;

    #[test]
    fn settings_are_read_and_not_shown() {
        let text = "# Tide *Log*\n* [Start][home] {#x}\n[home]: /README.md 'Top'\n[logo]: https://a.example/l.png\n\
                    [extensions]: smartquote, !toc tabels\n## More\n";
        let navbar = parse_navbar(text, &Options::new(Flavor::Mixed)).unwrap();
        assert_eq!(navbar.title.as_deref(), Some("Tide Log"));
        assert_eq!(navbar.logo.unwrap().url, "https://a.example/l.png");
        assert_eq!(navbar.home.unwrap().position, Position::new(3, 1));
        let named = |name| Extension::from_name(name).unwrap();
        assert_eq!(
            navbar.extensions,
            [(named("smartquote"), true), (named("toc"), false)]
        );
        assert_eq!(
            html_of(&navbar.body),
            "<ul><li><a href=\"/README.md\">Start</a></li></ul><h2>More</h2>"
        );
        assert_eq!(
            navbar.body.problems[0].help.as_deref(),
            Some("did you mean `tables`?")
        );
    }

    #[test]
    fn a_script_is_no_home() {
        let navbar = parse_navbar("[home]: javascript:x()", &Options::new(Flavor::Mixed)).unwrap();
        assert!(navbar.home.is_none() && navbar.body.problems.len() == 1);
    }
}
