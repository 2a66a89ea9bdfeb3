//! Published files that are not pages: images, downloads and source files.

use base64::Engine;

use super::LocalUrl;
use super::documents::{Page, Reader};
use super::resolve::Destination;
use super::vetting::{is_cleaned, lfs_pointer, published_bytes};
use crate::diagnostic::{Code, Diagnostic, Position, Problem};
use crate::markdown::{Document, Link, LinkKind};
use crate::project::Images;
use crate::source::NodeId;
use crate::store::unreadable;
use crate::{encoding, paths, svg};

/// A longer text file is offered as it is, since a browser would crawl on its page.
const MAX_SOURCE_BYTES: u64 = 2 << 20;
/// One image used many times would otherwise make a page of any size.
pub(crate) const MAX_INLINED_BYTES: u64 = 64 << 20;

const IMAGES: &[&str] = &[
    "png", "jpg", "jpeg", "gif", "webp", "avif", "svg", "ico", "bmp",
];
/// These may look like text, but nobody reads them as that.
const OTHER_MEDIA: &[&str] = &[
    "pdf", "ps", "eps", "rtf", "vtt", "mp4", "m4v", "mov", "webm", "ogv", "mp3", "oga", "ogg",
    "spx", "wav",
];
/// A browser would run the scripts in these, with the site's rights.
const ACTIVE: &[&str] = &["html", "htm", "shtml", "xhtml", "xht", "xml", "xsl", "xslt"];

/// The ways in which a file is wanted.
#[derive(Default)]
pub(crate) struct Use {
    pub is_copied: bool,
    pub is_linked: bool,
    is_embedded: bool,
    may_be_inlined: bool,
}

impl Use {
    pub(crate) fn add(&mut self, link: &Link, may_inline: bool) {
        match link.kind {
            LinkKind::Hyperlink => self.is_linked = true,
            LinkKind::Image if may_inline => self.may_be_inlined = true,
            LinkKind::Image | LinkKind::Media => self.is_embedded = true,
        }
    }
}

/// Whether a link wants the file itself rather than the page that shows it.
pub(crate) fn wants_raw(link: &Link) -> bool {
    link.kind != LinkKind::Hyperlink || LocalUrl::split(&link.url).asks_for("raw")
}

/// Whether a link to a page means its Markdown: `?plain=1`, `?raw=true`, or a line as in `#L3`.
pub(crate) fn wants_source(link: &Link, page: &Document) -> bool {
    let url = LocalUrl::split(&link.url);
    let number = url.fragment.strip_prefix('L').unwrap_or_default();
    let is_line = number.starts_with(|c: char| c.is_ascii_digit())
        && number
            .bytes()
            .all(|byte| byte.is_ascii_digit() || b"-LC".contains(&byte))
        && !page.has_anchor(url.fragment)
        && !page.has_anchor(&url.fragment.to_lowercase());
    is_line || url.asks_for("raw")
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Raw {
    /// Every use is inlined.
    #[default]
    Unneeded,
    /// Named by `copy`, and so first in line for its path.
    Copied,
    AsItIs,
    /// Under a name that ends in `.txt`.
    Defused,
}

#[derive(Default)]
pub(crate) struct Attachment {
    pub raw: Raw,
    /// Whether a page leads to it or shows it.
    pub is_linked: bool,
    /// Whether it is an SVG that something is cut out of.
    pub loses_active_parts: bool,
    /// Set if the file gets a source page.
    pub line_count: Option<usize>,
    pub data_url: Option<String>,
    pub problem: Option<Problem>,
}

impl Attachment {
    /// `None` for a text file that `sources` keeps out.
    pub(crate) fn examine(
        reader: &Reader,
        file: NodeId,
        used: &Use,
    ) -> Result<Option<Attachment>, Problem> {
        let (tree, name) = (reader.tree, reader.tree.name(file));
        let length = tree.size(file).map_err(unreadable)?;
        // Its start tells nothing new of a large image, all of which a revision would have to unpack.
        let sniffed = encoding::SNIFFED_BYTES as u64;
        let is_known = length > sniffed && (used.is_copied || is_media(name));
        let start = tree
            .read_start(file, if is_known { 0 } else { sniffed })
            .map_err(unreadable)?;
        let mut attachment = Attachment {
            is_linked: used.is_linked || used.is_embedded || used.may_be_inlined,
            loses_active_parts: is_cleaned(reader.project, tree, file)
                && svg::clean(&tree.read(file).map_err(unreadable)?).is_some(),
            problem: lfs_pointer(&start),
            ..Attachment::default()
        };
        if used.may_be_inlined && is_image(name) && length <= reader.project.config.image_limit {
            let bytes = published_bytes(reader.project, tree, file).map_err(unreadable)?;
            attachment.data_url = Some(data_url(name, &bytes));
            if !(used.is_copied || used.is_linked || used.is_embedded) {
                return Ok(Some(attachment));
            }
        }
        attachment.raw = match paths::strip_extension(name, ACTIVE) {
            _ if used.is_copied => Raw::Copied,
            Some(_) => Raw::Defused,
            None => Raw::AsItIs,
        };
        if used.is_copied || is_media(name) {
            return Ok(Some(attachment));
        }
        if !encoding::is_text(&start) {
            return Ok(Some(attachment));
        }
        if !reader.project.shows_sources() {
            return Ok(None);
        }
        if used.is_linked && length > MAX_SOURCE_BYTES {
            let message = format!(
                "the file is over {MAX_SOURCE_BYTES} bytes (MAX_SOURCE_BYTES), so it is published without a page"
            );
            attachment.problem = Some(Problem::new(Code::Limit, Position::START, message));
        } else if used.is_linked {
            let decoded = encoding::decode(tree.read(file).map_err(unreadable)?);
            attachment.line_count = Some(decoded.text.lines().count());
            attachment.problem = attachment.problem.or(decoded.problem);
        }
        Ok(Some(attachment))
    }
}

/// Whether a page's small images go inside it.
pub(crate) fn may_inline(
    reader: &Reader,
    file: NodeId,
    page: &Page,
    warnings: &mut Vec<Diagnostic>,
) -> bool {
    let config = &reader.project.config;
    if config.images != Images::Inline {
        return false;
    }
    let lengths = page
        .links()
        .filter_map(|(link, destination)| match destination {
            Destination::Node(image) if link.kind == LinkKind::Image => {
                reader.tree.size(*image).ok()
            }
            _ => None,
        });
    let total: u64 = lengths.filter(|&length| length <= config.image_limit).sum();
    if total > MAX_INLINED_BYTES {
        let message = format!(
            "the page's images come to over {MAX_INLINED_BYTES} bytes (MAX_INLINED_BYTES), so they are copied"
        );
        warnings.push(
            Problem::new(Code::Limit, Position::START, message)
                .warning_in(&reader.tree.shown(file)),
        );
    }
    total <= MAX_INLINED_BYTES
}

fn is_image(name: &str) -> bool {
    paths::strip_extension(name, IMAGES).is_some()
}

pub(crate) fn is_media(name: &str) -> bool {
    is_image(name) || paths::strip_extension(name, OTHER_MEDIA).is_some()
}

pub(crate) fn data_url(name: &str, bytes: &[u8]) -> String {
    let mut url = format!(
        "data:{};base64,",
        mime_guess::from_path(name).first_or_octet_stream()
    );
    base64::engine::general_purpose::STANDARD.encode_string(bytes, &mut url);
    url
}
