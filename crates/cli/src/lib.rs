//! The `popdyn` program. This library exists for its tests and benchmarks, and is not a stable API.

mod analyse;
pub mod equation;
mod error;
mod fit;
mod matrix;
mod practice;
pub mod table;

pub use error::Error;

use clap::Parser;
use std::io::Write;
use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Error>;

/// Practise and mark population dynamics, and analyse your own equations, counts and matrices.
#[derive(Parser)]
#[command(name = "popdyn", version)]
enum Command {
    /// Write the practice tasks into a folder, without overwriting anything
    Init(practice::Init),
    /// Check a practice folder, and show the next thing to mend
    Check(practice::Check),
    /// Show hints for a task, gentlest first
    Hint(practice::Hint),
    /// Mark a folder that holds one folder for each student
    Grade(practice::Grade),
    /// Mark one submission, and write Gradescope's results.json
    Gradescope(practice::Gradescope),
    /// Find the equilibria of an equation, their stability, and time courses
    #[command(visible_alias = "analyze")]
    Analyse(analyse::Analyse),
    /// Fit growth curves to a table of times and sizes, and rank them
    Fit(fit::Fit),
    /// Analyse a projection matrix
    Matrix(matrix::Matrix),
}

/// Runs the command on the command line.
pub fn run() -> ExitCode {
    let done = |result: Result| result.map(|()| true);
    let outcome = match Command::parse() {
        Command::Init(command) => done(command.run()),
        Command::Check(command) => command.run(),
        Command::Hint(command) => done(command.run()),
        Command::Grade(command) => done(command.run()),
        Command::Gradescope(command) => done(command.run()),
        Command::Analyse(command) => done(command.run()),
        Command::Fit(command) => done(command.run()),
        Command::Matrix(command) => done(command.run()),
    };
    match outcome {
        Ok(passed) => ExitCode::from(u8::from(!passed)),
        Err(error) => {
            note(&format!("error: {error}"));
            ExitCode::from(if matches!(error, Error::Checker(checker::Error::Interrupted)) {
                130
            } else {
                2
            })
        }
    }
}

/// Writes to standard error, which may be closed, and keeps quoted input from steering a terminal.
fn note(text: &str) {
    for line in text.lines() {
        let _ = writeln!(std::io::stderr(), "{}", report::plain(line));
    }
}

/// The option most like `word`, if any is near.
fn nearest<'a>(word: &str, options: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let score = |option: &'a str| {
        let begins = if word.len() > 3 && option.starts_with(word) { 0.5 } else { 0.0 };
        (
            begins
                + strsim::normalized_damerau_levenshtein(
                    &word.to_lowercase(),
                    &option.to_lowercase(),
                ),
            option,
        )
    };
    options
        .into_iter()
        .map(score)
        .filter(|scored| scored.0 > 0.55)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|scored| scored.1)
}
