//! The site's pages as the search index wants them.

use rayon::prelude::*;

use crate::content::Page;
use crate::escape::url_path;
use crate::plan::{NOT_FOUND_FILE, Plan};
use crate::project::LanguageId;
use crate::search::{self, Emit, SearchHeading, SearchPage};
use crate::source::NodeId;

/// Emits one for each language.
pub(crate) fn search_indexes(plan: &Plan, emit: Emit) {
    let is_searched =
        |&it: &LanguageId| plan.project.config.search && plan.menus[it].front.is_some();
    let languages = (0..plan.menus.len()).into_par_iter().filter(is_searched);
    languages.for_each(|it| index(plan, it, emit));
}

/// It has a language's own pages, and those that are not translated into it.
fn index(plan: &Plan, language: LanguageId, emit: Emit) {
    let is_read =
        |&&file: &&NodeId| plan.content.translations.read_in(file, language) == Some(file);
    let with_url = |&file: &NodeId| {
        let path = (plan.routes.page_path(file)).filter(|&path| path != NOT_FOUND_FILE)?;
        let url = url_path(plan.address(path));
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
            text: Box::new(|| page.parsed.text()),
            text_length: page.parsed.text_length(),
            headings: headings.collect(),
        }
    });
    let folder = super::languages::search_folder(plan, language);
    let folder = folder.unwrap_or_else(|| search::FOLDER.to_owned());
    search::write_index(&folder, &pages.collect::<Vec<_>>(), emit);
}
