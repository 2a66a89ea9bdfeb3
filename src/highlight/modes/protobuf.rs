//! Protocol Buffers: schemas, and messages in the text format.

use super::prelude::*;

pub(super) const PROTOBUF: Definition =
    Definition::new("protobuf proto proto2 proto3", |s| SCHEMA.run(s));
pub(super) const TEXTPROTO: Definition =
    Definition::new("textproto textpb txtpb pbtxt prototext", |s| MESSAGE.run(s));

static SCHEMA: Language = Language::new(
    &[SLASHES, SLASH_STAR, DOUBLE_QUOTED, SINGLE_QUOTED],
    words! {
        Keywords: "default edition extend extensions import map max option optional package
            public repeated required reserved returns stream syntax to weak",
        Definers: "enum message oneof rpc service",
        Types: "bool bytes double fixed32 fixed64 float int32 int64 sfixed32 sfixed64 sint32
            sint64 string uint32 uint64",
        Atoms: "true false",
    },
)
.capital_types()
.on_name(|lexer, s| {
    (lexer.after == After::Type && s.peek_past_blanks() == b'=').then_some(Property)
});

static MESSAGE: Language = Language::new(
    &[HASH, DOUBLE_QUOTED, SINGLE_QUOTED, NEGATIVE_NUMBER],
    words! { Atoms: "true false inf nan" },
)
.on_name(|_, s| matches!(s.peek_past_blanks(), b':' | b'{').then_some(Property));

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn schema() {
        check(
            "proto",
            "[keyword message] [def A] { [keyword repeated] [type string] [property message] [operator =] [number 1]; }",
        );
    }

    #[test]
    fn message() {
        check(
            "textproto",
            "[property a] { [property b]: [number -1] } [comment # c]",
        );
    }
}
