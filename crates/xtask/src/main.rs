//! The project's chores: `cargo xtask book` and `cargo xtask compare`.

mod book;
mod compare;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The project's chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {
    /// Build the book into target/book
    Book {
        /// Then serve it on localhost, until Ctrl-C
        #[arg(long)]
        serve: bool,
        /// The port to serve on
        #[arg(long, default_value = "3000", requires = "serve")]
        port: u16,
    },
    /// Run the benchmarks beside R and Python, check the answers, and print the ratios
    Compare,
}

fn main() -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .nth(2)
        .context("the workspace has moved")?;
    match Chore::parse() {
        Chore::Book { serve, port } => {
            let site = book::build_course(root)?;
            println!("The book is in {}", site.join("index.html").display());
            if serve { book::serve(&site, port) } else { Ok(()) }
        }
        Chore::Compare => compare::run(root),
    }
}

/// Cargo, in the workspace, with its progress shown.
fn cargo(root: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").map_or("cargo".into(), PathBuf::from));
    command.current_dir(root).stderr(std::process::Stdio::inherit());
    command
}

/// What `command` prints, if it succeeds.
fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}
