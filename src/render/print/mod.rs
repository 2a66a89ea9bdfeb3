//! `print.html`: every page in reading order, behind a title page and the contents.

mod chapter;
mod places;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use self::chapter::{Chapter, Ids};
use crate::escape::push_text;
use crate::labels::Label;
use crate::plan::{Entry, Goal, Item, NOT_FOUND_FILE, Origin, Plan};
use crate::project::ItemKind;
use crate::source::NodeId;

/// Deeper entries of the contents are indented no further.
const DEEPEST_INDENT: usize = 5;
/// How many of the groups around a page are named above it.
const GROUPS_NAMED: usize = 3;

pub(super) fn write_html(plan: &Plan, origin: &Origin, title: &str, out: &mut String) {
    let pages = pages(plan);
    let read = |(number, &file)| Chapter::new(plan, origin, file, number + 1);
    let mut chapters: Vec<Chapter> = pages.par_iter().enumerate().map(read).collect();
    let mut ids = Ids::default();
    for chapter in &mut chapters {
        chapter.claim_ids(&mut ids);
    }
    let by_file: HashMap<NodeId, &Chapter> = chapters.iter().map(|it| (it.file, it)).collect();
    let with_url = |(path, item): (&String, &Item)| match item {
        Item::Page(file) => Some((origin.url_to(path), *by_file.get(file)?)),
        _ => None,
    };
    let by_url = plan.routes.items.iter().filter_map(with_url).collect();

    out.push_str("<header class=\"md-title-page\"><h1>");
    push_text(out, title);
    out.push_str("</h1>");
    if let Some(description) = &plan.project.config.description {
        out.push_str("<p>");
        push_text(out, description);
        out.push_str("</p>");
    }
    out.push_str("</header>\n");
    write_contents(plan, &chapters, by_file, out);
    let section = |chapter: &Chapter| {
        let mut html = format!("<section class=\"md-chapter\" id=\"{}\"", chapter.id());
        let lang = plan.lang_of(chapter.file);
        if lang != plan.project.config.lang {
            html.push_str(" lang=\"");
            crate::escape::push_attribute(&mut html, lang);
            html.push('"');
        }
        html.push('>');
        write_opening(plan, chapter.file, &mut html);
        chapter.write(&by_url, &mut html);
        html + "</section>\n"
    };
    out.extend(chapters.par_iter().map(section).collect::<Vec<_>>());
}

/// One language follows another, and those that the navigation leaves out come last.
pub(super) fn pages(plan: &Plan) -> Vec<NodeId> {
    let orders = plan
        .menus
        .iter()
        .map(|menu| menu.navigation.reading_order());
    let mut is_listed = HashSet::default();
    let listed: Vec<NodeId> = (orders.flatten().copied())
        .filter(|&file| is_listed.insert(file))
        .collect();
    let others = plan
        .content
        .pages
        .keys()
        .filter(|file| !is_listed.contains(*file));
    let all = listed.iter().chain(others).copied();
    all.filter(|&file| plan.routes.page_path(file) != Some(NOT_FOUND_FILE))
        .collect()
}

fn write_contents(
    plan: &Plan,
    chapters: &[Chapter],
    mut unlisted: HashMap<NodeId, &Chapter>,
    out: &mut String,
) {
    let entries = &plan.navigation().entries;
    out.push_str("<nav class=\"md-contents\" aria-labelledby=\"md-contents\">");
    out.push_str("<h2 id=\"md-contents\">");
    push_text(out, plan.labels(NodeId::ROOT).get(Label::Contents));
    out.push_str("</h2>\n<ul>\n");
    let mut waiting: Vec<_> = plan
        .navigation()
        .top
        .iter()
        .rev()
        .map(|&id| (id, 0))
        .collect();
    while let Some((id, depth)) = waiting.pop() {
        let entry = &entries[id];
        waiting.extend(entry.children.iter().rev().map(|&id| (id, depth + 1)));
        let chapter = match entry.goal {
            Goal::Node(node) => unlisted.remove(&plan.routes.shown_for(node)),
            _ => None,
        };
        if chapter.is_some() || !entry.children.is_empty() || entry.kind == ItemKind::Part {
            write_entry(&label(entry), chapter, depth, out);
        }
    }
    for chapter in chapters.iter().filter(|it| unlisted.contains_key(&it.file)) {
        write_entry(plan.title(chapter.file), Some(chapter), 0, out);
    }
    out.push_str("</ul></nav>\n");
}

fn write_entry(label: &str, chapter: Option<&Chapter>, depth: usize, out: &mut String) {
    out.push_str(&format!(
        "<li style=\"--md-depth:{}\">",
        depth.min(DEEPEST_INDENT)
    ));
    match chapter {
        Some(chapter) => out.extend(["<a href=\"#", &chapter.id(), "\">"]),
        None => out.push_str("<b>"),
    }
    push_text(out, label);
    out.push_str(if chapter.is_some() {
        "</a></li>\n"
    } else {
        "</b></li>\n"
    });
}

fn label(entry: &Entry) -> String {
    match &entry.number {
        Some(number) => format!("{number} {}", entry.title),
        None => entry.title.clone(),
    }
}

/// Paper has no sidebar, so a chapter says where it stands.
fn write_opening(plan: &Plan, file: NodeId, out: &mut String) {
    let navigation = &plan.menu_of(file).navigation;
    let entries = &navigation.entries;
    if let Some(entry) = navigation.entry_of(file).map(|id| &entries[id]) {
        let above = std::iter::successors(entry.parent, |&id| entries[id].parent);
        let mut way: Vec<&str> = above
            .take(GROUPS_NAMED)
            .map(|id| entries[id].title.as_str())
            .collect();
        way.reverse();
        let way = way.join(" › ");
        let place = [entry.number.as_deref().unwrap_or_default(), &way].join(" ");
        if !place.trim().is_empty() {
            out.push_str("<p class=\"md-caption\">");
            push_text(out, place.trim());
            out.push_str("</p>");
        }
    }
    if plan
        .page(file)
        .is_some_and(|page| !page.document().has_title_heading)
    {
        out.push_str("<h1>");
        push_text(out, plan.title(file));
        out.push_str("</h1>\n");
    }
}
