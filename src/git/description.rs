//! What a page may say about the commit that it is built from.

use gix::ObjectId;
use gix::commit::describe::SelectRef;
use gix::date::time::format;
use serde_json::{Value, json};

use super::Database;

impl Database {
    /// Under the names that MkDocs' `macros` plug-in uses. With no tag behind it, the tags are empty.
    pub(crate) fn describe(&self, id: ObjectId) -> Option<Value> {
        let repository = self.shared.to_thread_local();
        let commit = repository.find_commit(id).ok()?;
        let nearest = commit
            .describe()
            .names(SelectRef::AllTags)
            .try_format()
            .ok()
            .flatten();
        let short_tag = nearest
            .as_ref()
            .and_then(|it| Some(it.name.as_ref()?.to_string()));
        let (author, committer) = (commit.author().ok()?, commit.committer().ok()?);
        let time = committer.time().ok()?;
        Some(json!({
            "commit": id.to_string(),
            "short_commit": commit.id().shorten_or_id().to_string(),
            "tag": nearest.map(|it| it.to_string()).unwrap_or_default(),
            "short_tag": short_tag.unwrap_or_default(),
            "author": author.name.to_string(),
            "committer": committer.name.to_string(),
            "message": commit.message_raw_sloppy().to_string().trim(),
            "date": time.format(format::ISO8601).ok(),
            "date_ISO": time.format(format::DEFAULT).ok(),
        }))
    }
}
