//! What the sanitizer lets through.

use crate::markdown::AllowedFrame;
use crate::markdown::element::Element;
use crate::markdown::{Flavor, LinkKind, Options, url};

pub(super) enum Treatment {
    Keep(Element),
    /// The tags go, and what is between them stays.
    Unwrap,
    /// The tags go with all that is between them.
    Remove,
    /// No element of HTML.
    Unknown,
}

pub(super) fn treatment(name: &str) -> Treatment {
    match name {
        "script" | "style" | "svg" | "template" | "title" | "iframe" | "noembed" | "noframes"
        | "annotation" => Treatment::Remove,
        // The theme's landmarks stay its own.
        "address" | "article" | "aside" | "footer" | "header" | "hgroup" | "main" | "nav"
        | "section" => Treatment::Keep(Element::Div),
        "acronym" | "applet" | "area" | "base" | "basefont" | "blink" | "body" | "button"
        | "canvas" | "data" | "datalist" | "dialog" | "dir" | "embed" | "fieldset" | "font"
        | "form" | "frame" | "frameset" | "head" | "html" | "input" | "label" | "legend"
        | "link" | "listing" | "map" | "marquee" | "menu" | "meta" | "meter" | "nobr"
        | "noscript" | "object" | "optgroup" | "option" | "output" | "param" | "plaintext"
        | "progress" | "search" | "select" | "slot" | "textarea" | "xmp" | "math" | "mfrac"
        | "mi" | "mn" | "mo" | "mover" | "mroot" | "mrow" | "mspace" | "msqrt" | "mstyle"
        | "msub" | "msubsup" | "msup" | "mtable" | "mtd" | "mtext" | "mtr" | "munder"
        | "munderover" | "semantics" => Treatment::Unwrap,
        _ => Element::from_name(name).map_or(Treatment::Unknown, Treatment::Keep),
    }
}

/// Whether HTML has an element of this name, in lower case.
pub(in crate::markdown) fn is_element(name: &str) -> bool {
    !matches!(treatment(name), Treatment::Unknown)
}

/// Whether a reader misses something when the element's tags go.
pub(super) fn is_missed(name: &str) -> bool {
    matches!(
        name,
        "script"
            | "style"
            | "svg"
            | "iframe"
            | "object"
            | "embed"
            | "applet"
            | "canvas"
            | "form"
            | "input"
            | "frame"
    )
}

pub(super) fn allows_attribute(element: Element, name: &str) -> bool {
    use Element::*;
    match name {
        "id" | "title" | "lang" | "dir" | "align" | "valign" | "width" | "height"
        | "aria-label" | "aria-hidden" => true,
        "href" | "name" | "hreflang" => element == A,
        "src" => matches!(element, Img | Video | Audio | Source | Track | Iframe),
        "srcset" | "sizes" => matches!(element, Img | Source),
        "alt" | "hspace" | "vspace" | "loading" => element == Img,
        "media" => element == Source,
        "type" => matches!(element, Source | Ol | Ul | Li),
        "poster" | "controls" | "loop" | "muted" | "playsinline" | "preload" => {
            matches!(element, Video | Audio)
        }
        "kind" | "srclang" | "label" | "default" => element == Track,
        "frameborder" | "allowfullscreen" => element == Iframe,
        "open" => element == Details,
        "start" | "reversed" => element == Ol,
        "value" => element == Li,
        "colspan" | "rowspan" | "scope" | "headers" | "abbr" | "nowrap" => {
            matches!(element, Td | Th)
        }
        "span" => matches!(element, Col | Colgroup),
        "border" => matches!(element, Table | Img),
        "cellpadding" | "cellspacing" | "summary" => element == Table,
        "datetime" => matches!(element, Time | Ins | Del),
        "clear" => element == Br,
        _ => false,
    }
}

/// The classes that a flavor's syntax writes in HTML.
pub(super) fn allows_class(class: &str, flavor: Flavor) -> bool {
    const MKDOCS: &str =
        "annotate card cards comment critic grid md-button md-button--primary result";
    const VITEPRESS: &str = "card grid md-badge md-badge-danger md-badge-info md-badge-tip \
        md-badge-warning md-button md-button--primary md-hero md-hero-actions md-hero-tagline";
    let allowed = match flavor {
        Flavor::Mkdocs => MKDOCS,
        Flavor::Vitepress => VITEPRESS,
        _ => return false,
    };
    allowed.split(' ').any(|it| it == class)
}

/// Whether `allow_iframe` names the URL.
pub(in crate::markdown) fn allows_iframe(source: &str, options: &Options) -> bool {
    let is_listed = |entry: &AllowedFrame| match entry {
        AllowedFrame::Any => true,
        AllowedFrame::Url(url) => source
            .strip_prefix(url.as_str())
            .is_some_and(|rest| rest.is_empty() || (url.ends_with('/') && !climbs(rest))),
    };
    url::is_safe(source, LinkKind::Media) && options.allow_iframe.iter().any(is_listed)
}

/// Whether a path could lead out of its prefix.
fn climbs(rest: &str) -> bool {
    let path = rest.split(['?', '#']).next().unwrap_or_default();
    let path = path
        .to_ascii_lowercase()
        .replace(['\t', '\n', '\r'], "")
        .replace("%2e", ".");
    path.split(['/', '\\'])
        .any(|segment| segment.trim() == "..")
}
