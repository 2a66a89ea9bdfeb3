//! A bare URL of an issue or a merge request reads as its reference.

use super::syntax::Project;
use crate::forge::Forge;
use crate::markdown::context::Context;
use crate::markdown::node::{Kind, Nodes};

pub(super) fn shorten(nodes: &mut Nodes, context: &mut Context) {
    let Some(project) = context.options.repository.as_ref().map(Project::of) else {
        return;
    };
    for index in 1..nodes.len() {
        if let Kind::Open(link) = &nodes[index - 1].kind
            && let Kind::Literal(text) = &nodes[index].kind
            && link.get("href") == Some(text)
            && let Some(reference) = reference_for(text, project)
        {
            nodes[index].kind = Kind::Literal(reference.into());
        }
    }
}

fn reference_for(url: &str, project: Project) -> Option<String> {
    let pages = match project.forge {
        Forge::Gitlab => [("/-/issues/", '#'), ("/-/merge_requests/", '!')],
        Forge::Github => [("/issues/", '#'), ("/pull/", '#')],
        Forge::Gitiles => return None,
    };
    let path = url.strip_prefix(project.origin)?.strip_prefix('/')?;
    let ((named, rest), sign) = pages
        .into_iter()
        .find_map(|(page, sign)| Some((path.split_once(page)?, sign)))?;
    let (id, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    let detail = match rest {
        _ if id.is_empty() => return None,
        "" | "/" => String::new(),
        "/designs" => " (designs)".to_owned(),
        _ if rest.starts_with("#issuecomment-") => " (comment)".to_owned(),
        _ => match rest.strip_prefix("#note_") {
            Some(note) => format!(" (comment {note})"),
            None => format!("[{}]", rest.strip_prefix("/designs/")?),
        },
    };
    let named = if named == project.path { "" } else { named };
    Some(format!("{named}{sign}{id}{detail}"))
}
