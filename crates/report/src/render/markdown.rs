//! A report for the book.

use crate::document::Block;
use crate::{Report, Table};
use std::path::PathBuf;

/// Text made safe to stand in HTML, SVG or Markdown, attributes included.
pub fn escape_markup(text: &str) -> String {
    let mut safe = String::new();
    for c in text.chars() {
        if "&<>\"'\\*_`|[]${}~#".contains(c) {
            safe += &format!("&#{};", u32::from(c))
        } else {
            safe.push(c)
        }
    }
    safe
}

fn table(table: &Table) -> String {
    let cell = |text: &String| match text.strip_prefix("--") {
        Some(flag) if flag.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') => {
            format!("`{text}`")
        }
        _ => escape_markup(text),
    };
    let mut lines = vec!["|".to_owned(); table.rows.len() + 2];
    for (index, heading) in table.header.iter().enumerate() {
        // Spaces as wide as a point and as a digit.
        let blank = |gap: String| {
            gap.chars().map(|c| if c == '.' { "&puncsp;" } else { "&numsp;" }).collect::<String>()
        };
        let cells = table
            .rows
            .iter()
            .zip(table.padding(index))
            .map(|(row, gap)| cell(&row[index]) + &blank(gap));
        let rule = if table.is_numeric(index) { "--:" } else { ":--" };
        for (line, cell) in
            lines.iter_mut().zip([cell(heading), rule.to_owned()].into_iter().chain(cells))
        {
            *line += &format!(" {cell} |");
        }
    }
    lines.join("\n")
}

pub(crate) fn markdown(report: &Report, figures: &[PathBuf]) -> String {
    let mut parts =
        vec![format!("# {}", escape_markup(&report.title)), escape_markup(&report.question)];
    if let Some(givens) = &report.givens {
        parts.extend(["## Givens".to_owned(), table(givens)]);
    }
    let (mut step, mut paths) = (0, figures.iter());
    for block in &report.blocks {
        parts.push(match block {
            Block::Step(title) => {
                step += 1;
                format!("## {step}. {}", escape_markup(title))
            }
            Block::Prose(text) => escape_markup(text),
            Block::Formula(lines) => {
                // A narrow page may break a line of working only at its wide gaps.
                let parts = escape_markup(lines)
                    .replace("   ", "</span> <span>")
                    .replace('\n', "</span><br><span>");
                format!("<p class=\"working\"><span>{parts}</span></p>")
            }
            Block::Table(rows) => table(rows),
            Block::Erratum(text) => format!("> **Erratum.** {}", escape_markup(text)),
            Block::Warning(text) => format!("> **Warning.** {}", escape_markup(text)),
            Block::Figure(figure) => {
                let path = paths
                    .next()
                    .map(|path| path.to_string_lossy().replace('\\', "/"))
                    .unwrap_or_default();
                let (path, caption) = (escape_markup(&path), escape_markup(&figure.caption));
                format!(
                    "<figure><img src=\"{path}\" \
                     alt=\"{caption}\"><figcaption>{caption}</figcaption></figure>"
                )
            }
        });
    }
    parts.extend(["## What it means".to_owned(), escape_markup(&report.conclusion.join(" "))]);
    parts.join("\n\n") + "\n"
}
