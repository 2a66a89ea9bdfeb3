//! What leads from a page to the same page in other languages.

use crate::content::{Destination, Navbar};
use crate::markdown::Link;
use crate::plan::{Origin, Plan};
use crate::project::{DEFAULT_LANGUAGE, LanguageId, own_name};
use crate::source::NodeId;
use crate::theme::LanguageLink;

/// Every language that has pages, the page's own among them. Empty if there is no other.
pub(super) fn links<'a>(plan: &'a Plan, origin: &Origin, node: NodeId) -> Vec<LanguageLink<'a>> {
    let page = plan.routes.shown_for(node);
    let translations = &plan.content.translations;
    let variants = translations.variants(page);
    let link = |lang: &'a str, name: String, target: NodeId, is_same_page: bool| {
        let path = plan.routes.page_path(target)?;
        let url = origin.url_to(path);
        let is_alternate = is_same_page && variants.len() > 1;
        Some(LanguageLink {
            lang,
            name,
            alternate_url: is_alternate
                .then(|| plan.canonical_url(path).unwrap_or_else(|| url.clone())),
            url,
            is_current: target == page,
        })
    };
    let is_listed = translations
        .variant(page)
        .is_none_or(|it| it.language.is_some());
    let languages = plan.project.config.languages.all.iter().enumerate();
    let listed = languages.filter_map(|(id, language)| {
        let same = variants.iter().find(|it| it.language == Some(id));
        let own = (id == origin.language && is_listed).then_some(page);
        let target = same.map(|it| it.file).or(own).or(plan.menus[id].front)?;
        link(&language.tag, language.name.clone(), target, same.is_some())
    });
    let others = variants
        .iter()
        .enumerate()
        .filter(|(_, it)| it.language.is_none());
    let others = others.filter_map(|(number, variant)| {
        let lang = plan.lang_of(variant.file);
        // Beside `README.en.md`, a `README.md` is in some language that no one has told.
        if variants[number + 1..]
            .iter()
            .any(|it| plan.lang_of(it.file) == lang)
        {
            return link(
                "",
                plan.tree.name(variant.file).to_owned(),
                variant.file,
                false,
            );
        }
        link(lang, own_name(lang), variant.file, true)
    });
    let mut links: Vec<_> = listed.chain(others).collect();
    if links.len() < 2 {
        links.clear();
    }
    links
}

/// Where a link in another language's navbar leads this one's readers. Its anchors would not be there.
pub(super) fn translated(
    plan: &Plan,
    origin: &Origin,
    navbar: &Navbar,
    link: &Link,
    to: &Destination,
) -> Option<Destination> {
    let &Destination::Node(node) = to else {
        return None;
    };
    let written_in = plan.language_of(navbar.file);
    if written_in == origin.language
        || written_in != plan.language_of(node)
        || link.url.contains('#')
    {
        return None;
    }
    let page = plan.routes.shown_for(node);
    (plan.content.translations.counterpart(page, origin.language)).map(Destination::Node)
}

/// Where a language's search index lies, unless that is the usual place.
pub(super) fn search_folder(plan: &Plan, language: LanguageId) -> Option<String> {
    let tag = &plan.project.config.languages.all.get(language)?.tag;
    (language != DEFAULT_LANGUAGE).then(|| format!("{}/in-{tag}", crate::search::FOLDER))
}
