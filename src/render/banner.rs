//! What stands beside many pages: the banner with its navbar, and a wiki's footer.

use crate::content::Navbar;
use crate::markdown::Link;
use crate::plan::{Href, Origin, Plan};
use crate::project::{FAVICONS, SettingLink};
use crate::source::NodeId;
use crate::theme::Banner;

/// The HTML of the wiki's footer that is nearest above a page.
pub(super) fn footer(plan: &Plan, origin: &Origin, file: NodeId) -> Option<String> {
    let mut folders = plan.tree.ancestry(file);
    let footer = folders.find_map(|folder| plan.content.footers.get(&folder))?;
    let mut html = String::new();
    footer.parsed.body.write_html(&mut html, |link| {
        target_beside(plan, origin, footer, plan.tree.parent(file), link)
    });
    Some(html)
}

/// For a link in a navbar or a footer, shown beside a page of `folder`.
fn target_beside(plan: &Plan, origin: &Origin, text: &Navbar, folder: NodeId, link: &Link) -> Href {
    let destination = text.destination(link, folder);
    destination.map_or(Href::AS_WRITTEN, |to| {
        let translated = super::languages::translated(plan, origin, text, link, to);
        plan.href(origin, link, translated.as_ref().unwrap_or(to))
    })
}

pub(super) fn site_title(plan: &Plan) -> &str {
    banner(plan, &plan.origin(""), NodeId::ROOT).title
}

pub(super) fn banner<'a>(plan: &'a Plan, origin: &Origin, node: NodeId) -> Banner<'a> {
    let navbar = plan.content.navbar_for(&plan.tree, node);
    let own_title = |navbar: &&Navbar| {
        plan.project.config.title.is_none() || plan.tree.parent(navbar.file) != NodeId::ROOT
    };
    let title = navbar
        .filter(own_title)
        .and_then(|navbar| navbar.parsed.title.as_deref());
    let top_title = || {
        plan.content
            .navbars
            .get(&NodeId::ROOT)?
            .parsed
            .title
            .as_deref()
    };
    let setting_url = |setting: &Option<SettingLink>| plan.setting_url(origin, setting.as_ref()?);
    let menu = &plan.menus[origin.language];
    let [index, front] = [menu.index, menu.front].map(|it| it.unwrap_or(NodeId::ROOT));
    let language = plan.project.config.languages.all.get(origin.language);
    let mut banner = Banner {
        logo_url: setting_url(&plan.project.config.logo),
        favicon_url: setting_url(&plan.project.config.favicon).or_else(|| {
            let mut extra = plan.project.extra_files().iter().map(|(path, _)| *path);
            Some(origin.url_to(extra.find(|path| FAVICONS.contains(path))?))
        }),
        print_url: plan
            .routes
            .print_path
            .as_ref()
            .map(|path| origin.url_to(path)),
        title: language
            .and_then(|it| it.title.as_deref())
            .or(title)
            .or(plan.project.config.title.as_deref())
            .or_else(top_title)
            .unwrap_or_else(|| plan.title(index)),
        home_url: origin.url_to(plan.routes.page_path(front).unwrap_or_default()),
        ..Banner::default()
    };
    let Some(navbar) = navbar else { return banner };
    let folder = if plan.tree.is_folder(node) {
        node
    } else {
        plan.tree.parent(node)
    };
    let target = |link: &Link| target_beside(plan, origin, navbar, folder, link);
    let working_url = |link: &Option<Link>| {
        let link = link.as_ref()?;
        let Href { url, fault: None } = target(link) else {
            return None;
        };
        Some(url.unwrap_or_else(|| link.url.clone()))
    };
    banner.logo_url = working_url(&navbar.parsed.logo).or(banner.logo_url);
    banner.home_url = working_url(&navbar.parsed.home).unwrap_or(banner.home_url);
    navbar.parsed.body.write_html(&mut banner.navbar, target);
    banner
}
