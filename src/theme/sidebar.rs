//! The sidebar and the row of tabs as HTML, and the file from which a script opens other groups.
//!
//! Without scripts a closed group is a link to a page that shows it open. `scripts/sidebar.js` adds the toggles.

use std::fmt::Write;

use super::lists::NestedList;
use super::{Fold, SidebarEntry, SidebarGroup, SidebarKind, Untranslated};
use crate::escape::{push_attribute, push_text};

/// Empty if it would lead nowhere but to the page itself.
pub(super) fn html(entries: &[SidebarEntry], more: &str) -> String {
    if entries.iter().all(|entry| entry.is_current) {
        return String::new();
    }
    let mut list = NestedList::for_items(entries.len());
    for entry in entries {
        push_entry(list.item(entry.depth), entry, more);
    }
    list.finish()
}

/// The top level of the sidebar.
pub(super) fn tabs(entries: &[SidebarEntry]) -> String {
    let mut list = NestedList::for_items(0);
    let top = entries.iter().filter(|entry| entry.depth == 0);
    for entry in top.filter(|entry| !entry.url.is_empty()) {
        let out = list.item(0);
        push_link_start(out, &entry.url);
        if entry.is_current {
            out.push_str(" aria-current=\"page\"");
        } else if matches!(entry.kind, SidebarKind::Group(group) if group.holds_page) {
            out.push_str(" aria-current=\"true\"");
        }
        out.push('>');
        push_text(out, entry.title);
        out.push_str("</a>");
    }
    list.finish()
}

/// A script, since a page that is opened from disk can load nothing else. It has each group's list by its key.
pub(crate) fn shared_lists<'a>(
    groups: impl Iterator<Item = (u32, Vec<SidebarEntry<'a>>)>,
) -> String {
    let lists =
        groups.map(|(key, entries)| (format!("{key:x}"), html(&entries, "+{count}").into()));
    let lists = serde_json::Value::Object(lists.collect());
    format!("window.mdtilesNavigation={lists};\n")
}

fn push_link_start(out: &mut String, url: &str) {
    out.push_str("<a href=\"");
    push_attribute(out, url);
    out.push('"');
}

/// `more` is the label for the entries that are left out.
fn push_entry(out: &mut String, entry: &SidebarEntry, more: &str) {
    let is_link = match entry.kind {
        SidebarKind::Separator => return out.push_str("<hr>"),
        SidebarKind::Group(group) if group.is_label() => false,
        _ => !entry.url.is_empty(),
    };
    if is_link {
        push_link_start(out, &entry.url);
    } else {
        out.push_str("<span");
    }
    match entry.kind {
        SidebarKind::Page | SidebarKind::Separator => {}
        SidebarKind::Draft => out.push_str(" class=\"md-draft\""),
        SidebarKind::Part => out.push_str(" class=\"md-part\""),
        SidebarKind::Group(group) => push_group_attributes(out, group),
        SidebarKind::More { count, key } => {
            let _ = write!(out, " class=\"md-more\" data-group=\"{key:x}\"");
            let _ = write!(out, " data-count=\"{count}\"");
        }
    }
    if entry.is_current {
        out.push_str(" aria-current=\"page\"");
    }
    if let Some(Untranslated { lang, label }) = entry.untranslated {
        for (name, value) in [("lang", lang), ("hreflang", lang), ("title", label)] {
            out.extend([" ", name, "=\""]);
            push_attribute(out, value);
            out.push('"');
        }
    }
    out.push('>');
    if let Some(number) = entry.number {
        out.push_str("<b>");
        push_text(out, number);
        out.push_str("</b> ");
    }
    match entry.kind {
        SidebarKind::More { count, .. } => {
            push_text(out, &more.replace("{count}", &count.to_string()))
        }
        _ => push_text(out, entry.title),
    }
    out.push_str(if is_link { "</a>" } else { "</span>" });
}

fn push_group_attributes(out: &mut String, group: SidebarGroup) {
    let when = |condition, text| if condition { text } else { "" };
    out.extend([
        " class=\"",
        match group.fold {
            Fold::Open if group.is_heading => "md-part",
            Fold::Open => "md-open",
            _ if group.is_heading => "md-part md-closed",
            Fold::Closed | Fold::OpenedByScript => "md-closed",
        },
        when(group.holds_page, " md-here"),
        when(!group.has_page, " md-pageless"),
        "\"",
        when(group.fold == Fold::OpenedByScript, " data-opens"),
    ]);
    let _ = write!(out, " data-group=\"{:x}\"", group.key);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entries() -> Vec<SidebarEntry<'static>> {
        let entry = |depth, title, url: &str, kind| SidebarEntry {
            depth,
            title,
            number: (kind == SidebarKind::Draft).then_some("<2."),
            url: url.to_owned(),
            kind,
            untranslated: None,
            is_current: kind == SidebarKind::Page,
        };
        let group = |fold, has_page| {
            SidebarKind::Group(SidebarGroup {
                key: 255,
                fold,
                has_page,
                is_heading: false,
                holds_page: false,
            })
        };
        vec![
            entry(0, "<P>", "a&b", SidebarKind::Page),
            entry(0, "S", "s", group(Fold::Open, true)),
            entry(1, "", "s", SidebarKind::More { count: 7, key: 255 }),
            entry(0, "", "", SidebarKind::Separator),
            entry(0, "D", "", SidebarKind::Draft),
            entry(0, "G", "g", group(Fold::Closed, false)),
        ]
    }

    #[test]
    fn each_kind_is_marked() {
        assert_eq!(
            html(&entries(), "{count} more"),
            "<ul><li><a href=\"a&amp;b\" aria-current=\"page\">&lt;P&gt;</a></li>\
             <li><a href=\"s\" class=\"md-open\" data-group=\"ff\">S</a><ul>\
             <li><a href=\"s\" class=\"md-more\" data-group=\"ff\" data-count=\"7\">7 more</a></li></ul></li>\
             <li><hr></li><li><span class=\"md-draft\"><b>&lt;2.</b> D</span></li>\
             <li><a href=\"g\" class=\"md-closed md-pageless\" data-group=\"ff\">G</a></li></ul>"
        );
        assert_eq!(html(&entries()[..1], ""), "");
    }

    #[test]
    fn tabs_are_the_links_of_the_top_level() {
        assert_eq!(
            tabs(&entries()),
            "<ul><li><a href=\"a&amp;b\" aria-current=\"page\">&lt;P&gt;</a></li>\
             <li><a href=\"s\">S</a></li><li><a href=\"g\">G</a></li></ul>"
        );
    }
}
