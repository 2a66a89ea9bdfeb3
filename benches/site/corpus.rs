//! The folder under test, and scratch copies of it.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Result;

pub struct Page {
    /// From the top of the folder, with `/` between its parts.
    pub path: String,
    pub text: String,
}

pub struct Corpus {
    root: PathBuf,
    /// What is neither hidden nor ignored, from the top of the folder.
    files: Vec<PathBuf>,
    pub pages: Vec<Page>,
}

impl Corpus {
    pub fn read(root: &Path) -> Result<Corpus> {
        let walk = ignore::WalkBuilder::new(root)
            .parents(false)
            .require_git(false)
            .sort_by_file_name(Ord::cmp)
            .filter_entry(|entry| {
                entry.file_name() != "_site" && entry.file_name() != "node_modules"
            })
            .build();
        let (mut files, mut pages) = (Vec::new(), Vec::new());
        for entry in walk {
            let entry = entry?;
            if !entry.file_type().is_some_and(|kind| kind.is_file()) {
                continue;
            }
            let file = entry.path().strip_prefix(root)?;
            if is_markdown(file) {
                pages.push(Page {
                    path: file
                        .to_string_lossy()
                        .replace(std::path::MAIN_SEPARATOR, "/"),
                    text: String::from_utf8_lossy(&fs::read(entry.path())?).into_owned(),
                });
            }
            files.push(file.to_owned());
        }
        if pages.is_empty() {
            return Err(format!("{} is not a folder with Markdown in it", root.display()).into());
        }
        Ok(Corpus {
            root: root.to_owned(),
            files,
            pages,
        })
    }

    /// The page of median size among those with a plain URL, after its number.
    pub fn median_page(&self) -> Result<(usize, &Page)> {
        let numbered = self.pages.iter().enumerate();
        let mut pages: Vec<_> = numbered.filter(|it| it.1.plain_url().is_some()).collect();
        pages.sort_by_key(|(_, page)| page.text.len());
        Ok(*pages
            .get(pages.len() / 2)
            .ok_or("no page but a README to edit")?)
    }

    pub fn copy_to(&self, folder: &Path) -> Result<()> {
        for file in &self.files {
            write(&folder.join(file), fs::read(self.root.join(file))?)?;
        }
        Ok(())
    }

    /// Makes the folders `copy-0` to `copy-9`.
    pub fn copy_ten_times_to(&self, folder: &Path) -> Result<()> {
        (0..10).try_for_each(|copy| self.copy_to(&folder.join(format!("copy-{copy}"))))
    }
}

impl Page {
    /// Where a site serves this page, if that is simply its path with another extension.
    pub fn plain_url(&self) -> Option<String> {
        let stem = self.path.strip_suffix(".md")?;
        let name = stem.rsplit('/').next()?.to_lowercase();
        let is_plain = stem
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "/-_.".contains(c))
            && !["readme", "index", "summary", "navbar"].contains(&name.as_str());
        is_plain.then(|| format!("/{stem}.html"))
    }
}

pub fn is_markdown(path: &Path) -> bool {
    path.extension()
        .is_some_and(|end| end.eq_ignore_ascii_case("md") || end.eq_ignore_ascii_case("markdown"))
}

/// Writes a file, and the folders that lead to it.
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    Ok(fs::write(path, content)?)
}
