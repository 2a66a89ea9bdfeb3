//! SQL, with the common words of its dialects.

use super::prelude::*;

pub(super) const SQL: Definition = Definition::new(
    "sql mysql mariadb postgres postgresql pgsql psql plsql plpgsql sqlite tsql mssql ddl",
    |s| LANGUAGE.run(s),
);

static LANGUAGE: Language = Language::new(
    &[
        Line("--"),
        SLASH_STAR,
        Text("'", quote("'").multiline().doubled()),
        Text("E'", quote("'").multiline()),
        Text("\"", quote("\"").doubled().class(Special)),
        Text("`", quote("`").raw().class(Special)),
        Fixed("::", Operator),
        Sigil("@", Variable),
        Sigil(":", Variable),
        Sigil("$", Variable),
    ],
    words! {
        Keywords: "add after all alter analyze and any as asc auto_increment autoincrement
            before begin between by cascade case cast check collate column commit conflict
            constraint create cross cursor database declare default delete desc distinct do drop
            each else end escape except execute exists explain fetch for foreign from full
            function grant group having if ilike in index inner insert intersect into is join
            key language lateral left like limit loop materialized merge natural not nothing
            offset on or order outer over partition pragma primary procedure recursive
            references rename replace return returning returns revoke right rollback row rows
            schema select sequence set show table temporary then to top transaction trigger
            truncate union unique update use using vacuum values view when where while window
            with",
        Types: "bigint bigserial binary bit blob bool boolean bytea char character date datetime
            decimal double float int integer interval json jsonb numeric nvarchar precision real
            serial smallint text time timestamp timestamptz tinyint uuid varchar",
        Atoms: "true false null current_date current_timestamp",
        Builtins: "abs avg coalesce concat count length lower max min now nullif rank round
            row_number substring sum upper",
    },
)
.ignore_case();

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn any_case() {
        check(
            "sql",
            r"[keyword SELECT] [builtin count](*), t.[property key] [keyword from] t [keyword WHERE] a [operator =] [string 'it''s\'] [comment -- b]",
        );
    }
}
