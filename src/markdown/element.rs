//! The HTML elements that a page can hold, which are also the ones that the sanitizer keeps.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Layout {
    Inline,
    Block,
    /// Belongs at a fixed place in a table.
    TablePart,
}

macro_rules! elements {
    ($($layout:ident { $($variant:ident $name:literal)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Element {
            $($($variant,)*)*
        }

        impl Element {
            pub(super) fn from_name(name: &str) -> Option<Element> {
                match name {
                    $($($name => Some(Element::$variant),)*)*
                    _ => None,
                }
            }

            pub(super) fn name(self) -> &'static str {
                match self {
                    $($(Element::$variant => $name,)*)*
                }
            }

            fn layout(self) -> Layout {
                match self {
                    $($(Element::$variant => Layout::$layout,)*)*
                }
            }
        }
    };
}

elements! {
    Inline {
        A "a" Abbr "abbr" Audio "audio" B "b" Bdi "bdi" Bdo "bdo" Big "big" Br "br" Cite "cite"
        Code "code" Del "del" Dfn "dfn" Em "em" I "i" Iframe "iframe" Img "img" Input "input"
        Ins "ins" Kbd "kbd" Mark "mark" Picture "picture" Q "q" Rp "rp" Rt "rt" Ruby "ruby" S "s"
        Samp "samp" Small "small" Source "source" Span "span" Strike "strike" Strong "strong"
        Sub "sub" Sup "sup" Time "time" Track "track" Tt "tt" U "u" Var "var" Video "video" Wbr "wbr"
    }
    Block {
        Blockquote "blockquote" Center "center" Dd "dd" Details "details" Div "div" Dl "dl" Dt "dt"
        Figcaption "figcaption" Figure "figure" H1 "h1" H2 "h2" H3 "h3" H4 "h4" H5 "h5" H6 "h6"
        Hr "hr" Li "li" Ol "ol" P "p" Pre "pre" Section "section" Summary "summary" Table "table"
        Ul "ul"
    }
    TablePart {
        Caption "caption" Col "col" Colgroup "colgroup" Tbody "tbody" Td "td" Tfoot "tfoot" Th "th"
        Thead "thead" Tr "tr"
    }
}

impl Element {
    pub(super) const HEADINGS: [Element; 6] =
        [Self::H1, Self::H2, Self::H3, Self::H4, Self::H5, Self::H6];

    pub(super) fn heading_level(self) -> Option<u8> {
        (1..)
            .zip(Self::HEADINGS)
            .find(|&(_, it)| it == self)
            .map(|(level, _)| level)
    }

    pub(super) fn is_inline(self) -> bool {
        self.layout() == Layout::Inline
    }

    pub(super) fn is_table_part(self) -> bool {
        self.layout() == Layout::TablePart
    }

    /// Whether it has no end tag.
    pub(super) fn is_void(self) -> bool {
        use Element::*;
        matches!(self, Br | Col | Hr | Img | Input | Source | Track | Wbr)
    }

    /// Whether its text is code, in which nothing is syntax.
    pub(super) fn is_code(self) -> bool {
        use Element::*;
        matches!(self, Code | Kbd | Pre | Samp | Tt)
    }

    /// Whether Markdown writes it with a delimiter at each end.
    pub(super) fn is_emphasis(self) -> bool {
        matches!(self, Element::Em | Element::Strong | Element::Del)
    }
}
