//! Any text gives inert, balanced HTML with unique ids, and positions inside its files.

use super::sample::{PAGE, Sample};
use super::{Verdict, inert, require, structure};
use crate::diagnostic::Problem;
use crate::markdown::{self, Href, HtmlPolicy, Link, Options, Place, WholeDocument};

/// How the product tells of a panic that it has caught.
const CAUGHT: [&str; 2] = [
    "mdtiles failed on this file",
    "the library that draws this crashed",
];

#[cfg(test)]
pub(crate) fn check_text(text: &str, options: &Options) -> Verdict {
    let sample = Sample::default().with_page(text);
    check_navigation(&sample, options)?;
    check(&sample, options)
}

pub(super) fn check(sample: &Sample, options: &Options) -> Verdict {
    let Some(page) = parse(sample, options)? else {
        return Ok(());
    };
    let (mut html, mut asked) = (String::new(), 0);
    page.write_html(&mut html, |_| {
        asked += 1;
        Href::broken(())
    });
    require(asked == page.links.len(), "a link without a slot")
        .and_then(|()| check_html(&page, &html, options.html))
        .map_err(|fault| format!("{fault} in {html:?}"))
}

pub(super) fn check_html(page: &WholeDocument, html: &str, policy: HtmlPolicy) -> Verdict {
    let mut headings = page.headings.iter();
    require(
        headings
            .all(|it| page.has_anchor(&it.id) && page.texts.text.is_char_boundary(it.text_offset)),
        "a lost heading",
    )?;
    if policy == HtmlPolicy::Trusted {
        return Ok(());
    }
    let active = inert::active_parts(html);
    require(active.is_empty(), &format!("the active parts {active:?}"))?;
    let ids = structure::check(html)?;
    let mut anchors = page.anchors();
    require(
        anchors.all(|name| ids.contains(name) || name.contains('\r')),
        "an anchor that is not there",
    )
}

/// `None` if the page is refused.
pub(super) fn parse(sample: &Sample, options: &Options) -> Result<Option<WholeDocument>, String> {
    let place = Place {
        path: PAGE,
        files: sample,
    };
    match markdown::parse_at(sample.page(), place, options) {
        Ok(page) => check_places(sample, &page.links, &page.problems).map(|()| Some(page)),
        Err(refusal) => check_places(sample, [], [&refusal]).map(|()| None),
    }
}

/// Reads the page as a `navbar.md`, and as a list of pages.
pub(super) fn check_navigation(sample: &Sample, options: &Options) -> Verdict {
    match markdown::parse_navbar(sample.page(), options) {
        Ok(navbar) => {
            let settings = navbar.logo.iter().chain(&navbar.home);
            let links = navbar.body.links.iter().chain(settings);
            check_places(sample, links, &navbar.body.problems)?;
        }
        Err(refusal) => check_places(sample, [], [&refusal])?,
    }
    match markdown::parse_book_summary(sample.page()) {
        Ok(entries) => check_places(sample, entries.iter().flat_map(|it| &it.link), []),
        Err(refusal) => check_places(sample, [], [&refusal]),
    }
}

fn check_places<'a>(
    sample: &Sample,
    links: impl IntoIterator<Item = &'a Link>,
    problems: impl IntoIterator<Item = &'a Problem>,
) -> Verdict {
    for link in links {
        let place = sample.check_place(link.file.as_deref().unwrap_or(PAGE), link.position);
        place.map_err(|fault| format!("{fault}: the link {:?}", link.url))?;
    }
    for problem in problems {
        check_message(&problem.message)?;
        let place = sample.check_place(problem.file.as_deref().unwrap_or(PAGE), problem.position);
        place.map_err(|fault| format!("{fault}: {}", problem.message))?;
    }
    Ok(())
}

pub(super) fn check_message(message: &str) -> Verdict {
    let is_caught = CAUGHT.iter().any(|start| message.starts_with(start));
    require(!is_caught, &format!("a caught panic: {message}"))
}
