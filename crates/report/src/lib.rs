//! A worked solution as a value: steps, tables, figures and results.
//!
//! An example fills in a [`Report`], and [`run`] renders it as text, Markdown or JSON and writes
//! its figures. This crate serves popdyn's own examples and program; its items are not a stable API.

mod data;
mod document;
mod error;
pub mod figure;
pub mod given;
mod output;
mod render;
mod show;
mod table;
pub mod views;

pub use data::Data;
pub use document::Report;
pub use error::{Error, Result, refuse};
pub use figure::{Figure, Plot};
pub use output::{Output, print, run};
pub use render::escape_markup;
pub use show::{Show, about, clipped, counted, percent, plain, raised, within};
pub use table::Table;

/// What every example imports.
pub mod prelude {
    pub use crate::{Data, Figure, Plot, Report, Result, Table, about, counted, given, percent};
    pub use crate::{raised, record, refuse, row, text, views, within};
    pub use clap::Parser;
    pub use std::process::ExitCode;
}
