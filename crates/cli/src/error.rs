use std::path::{Path, PathBuf};

/// Why a command failed.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The arguments do not make sense together.
    #[error("{0}")]
    Usage(String),
    /// An equation cannot be read.
    #[error(transparent)]
    Equation(#[from] crate::equation::Error),
    /// A table cannot be read.
    #[error("{file}: {source}")]
    Table {
        /// The file's name.
        file: String,
        /// What is wrong with it.
        source: crate::table::Error,
    },
    /// A file or folder cannot be used.
    #[error("cannot use {}: {source}", path.display())]
    Path {
        /// Which.
        path: PathBuf,
        /// The system's reason.
        source: std::io::Error,
    },
    /// A folder cannot be watched.
    #[error("cannot watch for changes: {0}")]
    Watch(#[from] notify::Error),
    /// The mathematics refused.
    #[error(transparent)]
    Model(#[from] models::Error),
    /// The report could not be made.
    #[error(transparent)]
    Report(#[from] report::Error),
    /// The marking failed.
    #[error(transparent)]
    Checker(#[from] checker::Error),
}

impl Error {
    pub(crate) fn at(path: &Path) -> impl Fn(std::io::Error) -> Self {
        move |source| Self::Path { path: path.to_owned(), source }
    }

    pub(crate) fn in_table(path: &Path) -> impl Fn(crate::table::Error) -> Self {
        move |source| Self::Table { file: crate::table::name(path), source }
    }
}
