//! The add-ons that read Git: mike's versions, and the dates of the `git-revision-date` plug-ins.

use super::Named;
use crate::data::Node;
use crate::paths;
use crate::project::tools::Docs;
use crate::project::versions::Deployment;

pub(super) const PLUGINS: [&str; 3] = ["mike", "git-revision-date", "git-revision-date-localized"];

pub(super) fn translate(config: &Node, plugins: &[Named], docs: &mut Docs) {
    let [mike, dates @ ..] = PLUGINS.map(|name| plugins.iter().find(|it| it.name == name));
    if dates.iter().any(Option::is_some) {
        docs.set("history.dates", true);
    }
    // mike adds its plug-in itself, so most projects name it only to Material's switcher.
    if mike.is_some() || config.text_at("extra.version.provider") == Some("mike") {
        let folder = mike.and_then(|mike| mike.options.text_at("deploy_prefix"));
        let branch = config.text_at("remote_branch").unwrap_or("gh-pages");
        docs.deployment = Some(Deployment {
            tool: "mike",
            branch: branch.to_owned(),
            list: paths::join(folder.unwrap_or_default(), "versions.json"),
        });
    }
}
