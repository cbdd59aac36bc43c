//! A report for the terminal. Colour codes are always written; printing strips them as needed.

use super::sketch::sketch;
use crate::document::Block;
use crate::{Report, Table};
use std::path::PathBuf;

const WIDTH: usize = 80;

pub(super) fn styled(code: &str, text: &str) -> String {
    format!("\x1b[{code}m{text}\x1b[0m")
}

fn width(text: &str) -> usize {
    text.chars().count()
}

/// Breaks `text` into lines of at most `limit` characters, keeping short equations together.
pub(crate) fn wrap(text: &str, limit: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text
        .replace(" = ", "\0=\0")
        .replace(" + ", "\0+\0")
        .replace(" − ", "\0−\0")
        .split_whitespace()
        .map(|word| word.replace('\0', " "))
    {
        match lines.last_mut() {
            Some(line) if width(line) + 1 + width(&word) <= limit => *line += &format!(" {word}"),
            _ => lines.push(word),
        }
    }
    lines
}

fn paragraph(text: &str) -> String {
    wrap(text, WIDTH).join("\n")
}

fn aside(label: &str, text: &str) -> String {
    let lines = wrap(&format!("{label}: {text}"), WIDTH - 2);
    lines.iter().map(|line| format!("{} {line}", styled("33", "│"))).collect::<Vec<_>>().join("\n")
}

fn table(table: &Table) -> String {
    let mut lines = vec![String::new(); table.rows.len() + 2];
    for (index, heading) in table.header.iter().enumerate() {
        let numeric = table.is_numeric(index);
        let padded = table
            .rows
            .iter()
            .zip(table.padding(index))
            .map(|(row, gap)| row[index].clone() + &" ".repeat(width(&gap)));
        let mut cells: Vec<String> = [heading.clone()].into_iter().chain(padded).collect();
        let size = cells.iter().map(|cell| width(cell)).max().unwrap_or(0);
        cells.insert(1, "─".repeat(size));
        for (line, cell) in lines.iter_mut().zip(cells) {
            *line += &if numeric { format!("  {cell:>size$}") } else { format!("  {cell:<size$}") };
        }
    }
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}

pub(crate) fn text(report: &Report, figures: &[PathBuf]) -> String {
    let heading = |text: &str| styled("1;36", text);
    let mut parts =
        vec![format!("{}\n{}", styled("1", &report.title), "═".repeat(width(&report.title)))];
    parts.extend(report.question.split("\n\n").map(paragraph));
    if let Some(givens) = &report.givens {
        parts.extend([heading("Givens"), table(givens)]);
    }
    let (mut step, mut sketched) = (0, false);
    for block in &report.blocks {
        match block {
            Block::Step(title) => {
                step += 1;
                parts.push(heading(&format!("{step}. {title}")));
            }
            Block::Prose(text) => parts.push(paragraph(text)),
            Block::Formula(lines) => parts.push(format!("    {}", lines.replace('\n', "\n    "))),
            Block::Table(rows) => parts.push(table(rows)),
            Block::Erratum(text) => parts.push(aside("Erratum", text)),
            Block::Warning(text) => parts.push(aside("Warning", text)),
            Block::Figure(figure) => {
                if let Some(plot) = figure.first_plot().filter(|_| !sketched) {
                    parts.push(sketch(plot));
                    sketched = true;
                }
            }
        }
    }
    parts.extend([styled("1;32", "What it means"), paragraph(&report.conclusion.join(" "))]);
    if !figures.is_empty() {
        let paths: Vec<String> =
            figures.iter().map(|path| format!("  {}", path.display())).collect();
        parts.extend([heading("Figures"), paths.join("\n")]);
    }
    parts.join("\n\n") + "\n"
}
