//! The site's pages as the search index wants them.

use crate::content::Page;
use crate::escape::push_url_path;
use crate::plan::{NOT_FOUND_FILE, Plan};
use crate::project::LanguageId;
use crate::search::{self, SearchHeading, SearchPage};
use crate::source::NodeId;

pub(crate) fn search_index(plan: &Plan, emit: &(dyn Fn(&str, &[u8]) + Sync)) {
    if plan.project.config.search {
        let languages = (0..plan.menus.len()).filter(|&it| plan.menus[it].front.is_some());
        languages.for_each(|language| index(plan, language, emit));
    }
}

/// It has a language's own pages, and those that are not translated into it.
fn index(plan: &Plan, language: LanguageId, emit: &(dyn Fn(&str, &[u8]) + Sync)) {
    let is_read =
        |&&file: &&NodeId| plan.content.translations.read_in(file, language) == Some(file);
    let with_url = |&file: &NodeId| {
        let mut url = String::new();
        push_url_path(
            &mut url,
            plan.address(
                plan.routes
                    .page_path(file)
                    .filter(|&path| path != NOT_FOUND_FILE)?,
            ),
        );
        Some((file, plan.page(file)?, url))
    };
    let listed: Vec<(NodeId, &Page, String)> = plan
        .content
        .pages
        .keys()
        .filter(is_read)
        .filter_map(with_url)
        .collect();
    let pages = listed.iter().map(|(file, page, url)| {
        let document = page.document();
        let headings = document.headings.iter();
        let headings = headings.map(|heading| SearchHeading {
            id: &heading.id,
            text: &heading.text,
            text_offset: heading.text_offset,
        });
        SearchPage {
            url,
            title: plan.title(*file),
            lang: plan.lang_of(*file),
            text: &document.text,
            headings: headings.collect(),
        }
    });
    let folder = super::languages::search_folder(plan, language);
    search::build(
        folder.as_deref().unwrap_or(search::FOLDER),
        &pages.collect::<Vec<_>>(),
        emit,
    );
}
