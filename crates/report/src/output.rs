//! From the command line to a printed report and saved figures.

use crate::{Data, Error, Report, Result, Table, given, render, row};
use clap::{ArgMatches, Args, Command, FromArgMatches, Parser};
use std::io::{ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const LONGEST_LIST: usize = 50;

/// The flags that every report takes.
#[derive(Debug, Clone, Args)]
#[command(next_help_heading = "Output", about = None, long_about = None)]
pub struct Output {
    /// Write the figures here [default: target/figures/NAME]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write the figures as PNG instead of SVG
    #[arg(long)]
    png: bool,
    /// Print the results as JSON, at full precision
    #[arg(long)]
    json: bool,
    /// Print the report as Markdown
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
}

impl Output {
    /// Saves the figures of the report called `name`, and prints it. If the figures cannot be
    /// saved, the report is still printed before the error is returned.
    pub fn emit(&self, name: &str, report: &Report) -> Result {
        render::check_finite(report)?;
        let folder =
            self.out.clone().unwrap_or_else(|| Path::new("target").join("figures").join(name));
        let saved = self.save_figures(&folder, report);
        let paths = saved.as_deref().unwrap_or_default();
        print(&if self.json {
            render::json(report, paths)?
        } else if self.markdown {
            render::markdown(report, paths)
        } else {
            render::text(report, paths)
        })?;
        saved.map(drop)
    }

    fn save_figures(&self, folder: &Path, report: &Report) -> Result<Vec<PathBuf>> {
        let failed = |path: &Path, source| Error::Write { path: path.to_owned(), source };
        std::fs::create_dir_all(folder).map_err(|source| failed(folder, source))?;
        let save = |figure: &crate::Figure| {
            let (extension, bytes) =
                if self.png { ("png", figure.png()?) } else { ("svg", figure.svg()?.into_bytes()) };
            let path = folder.join(format!("{}.{extension}", figure.name));
            std::fs::write(&path, bytes).map_err(|source| failed(&path, source))?;
            Ok(path)
        };
        report.figures().map(save).collect()
    }
}

/// Prints `text`, keeping its colours only on a terminal and without `NO_COLOR`. A reader that has
/// closed the pipe is no error.
pub fn print(text: &str) -> Result {
    let stdout = std::io::stdout();
    let choice = if stdout.is_terminal() {
        anstream::ColorChoice::Auto
    } else {
        anstream::ColorChoice::Never
    };
    let mut stream = anstream::AutoStream::new(stdout.lock(), choice);
    match stream.write_all(text.as_bytes()).and_then(|()| stream.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Error::Print(error)),
        _ => Ok(()),
    }
}

/// Runs an example: reads its givens from the flags, calls `solve`, and prints the report.
///
/// The first paragraph of the givens' doc comment is the title, and the rest is the question.
pub fn run<G: Parser>(solve: fn(&G, &mut Report) -> Result) -> ExitCode {
    run_command(G::command(), &|matches, report| {
        let givens = G::from_arg_matches(matches).unwrap_or_else(|error| error.exit());
        solve(&givens, report)
    })
}

fn run_command(givens: Command, solve: &dyn Fn(&ArgMatches, &mut Report) -> Result) -> ExitCode {
    let givens = givens.mut_args(|arg| {
        let kind = if arg.get_value_delimiter().is_some() { "LIST" } else { "N" };
        arg.allow_hyphen_values(true).value_name(kind).help_heading("Givens")
    });
    let about = givens.get_long_about().map(ToString::to_string).unwrap_or_default();
    let (title, question) = about.split_once("\n\n").unwrap_or((&about, ""));
    let command = Output::augment_args(givens.clone()).about(&about).long_about(None);
    let matches = command
        .after_help(
            "A LIST is numbers separated by commas. A number may be a fraction, such as 1/3.",
        )
        .get_matches();
    let output = Output::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());

    let mut report = Report::new(title, question);
    let outcome = list_givens(&givens, &matches, &mut report)
        .and_then(|()| solve(&matches, &mut report))
        .and_then(|()| output.emit(givens.get_name(), &report));
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    // With no way left to complain, the exit code still tells.
    let _ = writeln!(std::io::stderr(), "error: {error}");
    ExitCode::from(if matches!(error, Error::Given { .. }) { 2 } else { 1 })
}

fn list_givens(command: &Command, matches: &ArgMatches, report: &mut Report) -> Result {
    let (mut rows, mut record) = (Vec::new(), Vec::new());
    for arg in command.get_arguments() {
        let (id, flag) =
            (arg.get_id().as_str(), format!("--{}", arg.get_long().unwrap_or_default()));
        let typed: Vec<_> = matches
            .get_raw(id)
            .into_iter()
            .flatten()
            .map(|value| value.to_string_lossy())
            .collect();
        if typed.len() > LONGEST_LIST {
            return crate::refuse(
                "a list flag",
                format!("at most {LONGEST_LIST} values, but {flag} has {}", typed.len()),
            );
        }
        let number = |text: &str| given::parse(text).map_or_else(|| Data::from(text), Data::from);
        let mut values = typed.iter().map(|text| number(text));
        record.push((
            id.to_owned(),
            if arg.get_value_delimiter().is_some() {
                values.collect()
            } else {
                values.next().into()
            },
        ));
        rows.push(row![flag, typed.join(","), arg.get_help().map(ToString::to_string)]);
    }
    report.givens = Some(Table::new(row!["flag", "value", "meaning"], rows));
    report.record("givens", Data::Record(record));
    Ok(())
}
