//! The site's pages as the search index wants them.

use rayon::prelude::*;

use crate::content::Page;
use crate::escape::url_path;
use crate::plan::{NOT_FOUND_FILE, Plan};
use crate::project::LanguageId;
use crate::search::{self, Emit, Index, SearchHeading, SearchPage};
use crate::source::NodeId;

/// One for each language. They have yet to be finished.
pub(crate) fn search_indexes<'e>(plan: &Plan, emit: Emit<'e>) -> Vec<Index<'e>> {
    let is_searched =
        |&it: &LanguageId| plan.project.config.search && plan.menus[it].front.is_some();
    let languages = (0..plan.menus.len()).into_par_iter().filter(is_searched);
    languages.map(|it| index(plan, it, emit)).collect()
}

/// It has a language's own pages, and those that are not translated into it.
fn index<'e>(plan: &Plan, language: LanguageId, emit: Emit<'e>) -> Index<'e> {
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
    Index::read(folder, &pages.collect::<Vec<_>>(), emit)
}
