//! Joins the modules of `templates/search` into one script, since a page opened from `file://` may
//! not import modules.

use crate::theme::minified;

/// They share one scope, so no two may define the same name.
const MODULES: [&str; 8] = [
    "terms", "shards", "lexicon", "spelling", "words", "rank", "results", "search",
];

pub(super) fn script() -> String {
    let mut script = String::from("(()=>{\"use strict\";");
    for name in MODULES {
        let mut code = minified(&format!("search/{name}.js"));
        while let Some((_, rest)) = (code.strip_prefix("import")).and_then(|it| it.split_once(';'))
        {
            code = rest;
        }
        script.extend(code.split("export "));
        script.push('\n');
    }
    script + "})();\n"
}
