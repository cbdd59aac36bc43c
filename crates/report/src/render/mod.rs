//! The three forms of a report.

mod markdown;
mod sketch;
pub(crate) mod text;

pub use markdown::escape_markup;
pub(crate) use markdown::markdown;
pub(crate) use text::text;

use crate::document::Block;
use crate::show::NOT_FINITE;
use crate::{Data, Error, Report, Result};
use std::path::PathBuf;

/// Refuses a report with an infinite or undefined number anywhere in it.
pub(crate) fn check_finite(report: &Report) -> Result {
    for (key, value) in &report.results {
        value.to_json(key)?;
    }
    if markdown(report, &[]).contains(NOT_FINITE) {
        Err(Error::NotFinite("a step of the working".to_owned()))
    } else {
        Ok(())
    }
}

pub(crate) fn json(report: &Report, figures: &[PathBuf]) -> Result<String> {
    let warnings = report
        .blocks
        .iter()
        .filter_map(|block| if let Block::Warning(text) = block { Some(text) } else { None });
    let mut parts = report.results.clone();
    parts.push(("conclusion".to_owned(), report.conclusion.join(" ").into()));
    parts.push(("warnings".to_owned(), warnings.collect()));
    parts.push((
        "figures".to_owned(),
        figures.iter().map(|path| path.display().to_string()).collect(),
    ));
    Ok(format!("{:#}\n", Data::Record(parts).to_json("")?))
}
