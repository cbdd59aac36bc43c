//! Tables as people save them. Bytes become a sheet of cells, and a sheet becomes counts or a matrix.

mod counts;
mod date;
mod layout;
mod number;
mod sheet;
mod square;
mod text;
mod workbook;

pub use counts::{Columns, Counts, counts};
pub use date::DateOrder;
pub use square::{Square, square};

use std::io::Read;
use std::path::Path;

const MOST_MEGABYTES: u64 = 100;

type Result<T> = std::result::Result<T, Error>;

/// Why a table cannot be read.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The system could not read it.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// It is beyond a stated limit.
    #[error("it has more than {0} {1}, which is the limit")]
    TooLarge(usize, &'static str),
    /// One cell is at fault.
    #[error("row {row}, column {column}{}: {problem}", heading.as_ref().map(|name| format!(" ({name})")).unwrap_or_default())]
    Cell {
        /// Its row in the file, from 1.
        row: usize,
        /// Its column, from 1.
        column: usize,
        /// What the column or the cell is called.
        heading: Option<String>,
        /// What is wrong.
        problem: String,
    },
    /// The table as a whole is at fault.
    #[error("{0}")]
    Shape(String),
}

/// The flags that settle how a file is read.
#[derive(Debug, Clone, Default, clap::Args)]
#[command(next_help_heading = "Reading the file", about = None, long_about = None)]
pub struct Format {
    /// The decimal mark, if a value such as 1,234 leaves it open
    #[arg(long, value_name = "MARK")]
    decimal: Option<number::Decimal>,
    /// What separates the columns [default: detected]
    #[arg(long, value_name = "KIND")]
    separator: Option<text::Separator>,
    /// The sheet to read, if a workbook has several with data
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
}

/// What to call `path` in a message.
pub(crate) fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// The bytes of a file, or of standard input for `-`.
pub(crate) fn load(path: &Path) -> Result<Vec<u8>> {
    let (limit, too_large) = (MOST_MEGABYTES << 20, Error::TooLarge(MOST_MEGABYTES as usize, "MB"));
    let source: Box<dyn Read> = match path == Path::new("-") {
        true => Box::new(std::io::stdin()),
        false if path.metadata()?.len() > limit => return Err(too_large),
        false => Box::new(std::fs::File::open(path)?),
    };
    let mut bytes = Vec::new();
    if source.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        Err(too_large)
    } else {
        Ok(bytes)
    }
}

fn read(bytes: &[u8], format: &Format) -> Result<sheet::Sheet> {
    if bytes.starts_with(b"PK\x03\x04") {
        workbook::read(bytes, format.sheet.as_deref())
    } else if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        Err(Error::Shape(
            "this is an old or password-protected Excel file; save it as xlsx or CSV".to_owned(),
        ))
    } else {
        text::read(&checker::decode(bytes), format.separator)
    }
}

/// Text from a file, made short and safe to show.
fn shown(text: &str) -> String {
    report::clipped(text, 60)
}
