//! Building the book. mdBook only logs a missing include and ignores a missing anchor, so the
//! pages are expanded here, where every fault is an error.

mod directives;
mod links;
mod math;
mod programs;
mod serve;
#[cfg(test)]
mod tests;

pub use serve::serve;

use anyhow::{Context, Result, ensure};
use mdbook_driver::MDBook;
use programs::Programs;
use std::path::{Path, PathBuf};

/// Builds the course's book, and gives its folder.
pub fn build_course(root: &Path) -> Result<PathBuf> {
    let site = root.join("target/book");
    let programs = Programs::build(root, root.join("target/book-work"))?;
    build(root, &site, &programs)?;
    math::copy_assets(root, &site.join("math"))?;
    Ok(site)
}

fn build(root: &Path, site: &Path, programs: &Programs) -> Result<()> {
    let mut book = MDBook::load(root.join("book"))?;
    book.config.build.build_dir = site.to_owned();
    let sources: Vec<&str> = book.book.chapters().map(|chapter| chapter.content.as_str()).collect();
    for example in programs.examples() {
        let has_page =
            sources.iter().any(|text| text.contains(&format!("{{{{#solution {example}}}}}")));
        ensure!(
            has_page,
            "the example {example} has no page: none in SUMMARY.md holds {{{{#solution \
             {example}}}}}"
        );
    }

    let mut outcome = Ok(());
    book.book.for_each_chapter_mut(|chapter| {
        let path = chapter.path.clone().unwrap_or_default();
        let page = directives::Page {
            root,
            programs,
            to_top: "../".repeat(path.components().count().saturating_sub(1)),
        };
        match math::render(&chapter.content)
            .and_then(|text| page.expand(&text))
            .with_context(|| format!("in {}", path.display()))
        {
            Ok(text) => chapter.content = text,
            Err(error) if outcome.is_ok() => outcome = Err(error),
            Err(error) => eprintln!("Error: {error:#}"),
        }
    });
    outcome?;
    book.build()?;
    copy_folder(&programs.work().join("figures"), &site.join("figures"))?;
    links::check(site)
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    for entry in walkdir::WalkDir::new(from) {
        let entry = entry?;
        let target = to.join(entry.path().strip_prefix(from)?);
        if entry.file_type().is_dir() {
            std::fs::create_dir_all(target)?
        } else {
            std::fs::copy(entry.path(), target).map(drop)?
        }
    }
    Ok(())
}

/// Text made safe for HTML, and inert in Markdown.
fn escape(text: &str) -> String {
    text.chars()
        .map(|c| {
            if "&<>\"'\\*_`|[]{}~".contains(c) {
                format!("&#{};", u32::from(c))
            } else {
                c.to_string()
            }
        })
        .collect()
}
