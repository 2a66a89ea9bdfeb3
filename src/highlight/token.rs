//! The token classes, which are CodeMirror 5's.

macro_rules! tokens {
    ($($(#[$doc:meta])* $token:ident $class:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Token {
            /// White space, punctuation and ordinary names. These get no span, to keep pages small.
            Plain,
            $($(#[$doc])* $token,)*
        }

        impl Token {
            #[cfg(test)]
            pub(super) const CLASSES: &[&str] = &[$($class),*];

            pub(super) fn open_tag(self) -> &'static str {
                match self {
                    Token::Plain => "",
                    $(Token::$token => concat!("<span class=\"cm-", $class, "\">"),)*
                }
            }
        }
    };
}

tokens! {
    Keyword "keyword",
    Atom "atom",
    Number "number",
    /// A name where it is defined.
    Def "def",
    /// A function where it is called.
    Call "variable",
    /// A variable with a sigil, a lifetime or a label.
    Variable "variable-2",
    Type "type",
    Property "property",
    Operator "operator",
    Comment "comment",
    Str "string",
    /// A regular expression, or the marks of interpolation in a string.
    Special "string-2",
    Meta "meta",
    Qualifier "qualifier",
    Builtin "builtin",
    Tag "tag",
    Attribute "attribute",
    Header "header",
    Quotation "quote",
    Ruler "hr",
    Link "link",
    Strong "strong",
    Emphasis "em",
    Inserted "positive",
    Deleted "negative",
}
