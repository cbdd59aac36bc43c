//! Compiling task files into a program, and calling their functions.

use crate::outcome::{Cause, excerpt};
use crate::supervise::{self, End, Limit, Limits, MOST_OUTPUT};
use crate::{Error, Fault, Result, Task};
use exercises::Case;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

const HARNESS: &str = include_str!("harness.rs.in");
const HARNESS_FILE: &str = "popdyn-harness.rs";
/// What the stand-in for a function that the student has removed panics with.
const ABSENT: &str = "popdyn: no such function";

/// A task's code, under the file name that messages should show.
#[derive(Clone)]
pub(crate) struct Source<'a> {
    pub task: &'a Task,
    pub file: String,
    pub code: String,
}

impl Source<'_> {
    /// Whether the compiler's `message` points into this file.
    pub fn is_named_in(&self, message: &str) -> bool {
        message.contains(&format!("--> {}:", self.file))
    }
}

/// Finds the compiler itself, past rustup's proxy, so that its time and memory can be measured.
pub(crate) fn find_rustc() -> Result<PathBuf> {
    let rustc = PathBuf::from(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    let missing = |error| {
        Error::Toolchain(format!(
            "{} did not start ({error}); install Rust, or add it to PATH",
            rustc.display()
        ))
    };
    let sysroot =
        Command::new(&rustc).args(["--print", "sysroot"]).output().map_err(missing)?.stdout;
    let direct = Path::new(String::from_utf8_lossy(&sysroot).trim())
        .join("bin")
        .join("rustc")
        .with_extension(std::env::consts::EXE_EXTENSION);
    Ok(if direct.is_absolute() && direct.is_file() { direct } else { rustc })
}

/// The harness, with a module for each source and an arm for each function.
fn harness(sources: &[Source], secret: u64) -> String {
    let (mut modules, mut arms) = (String::new(), String::new());
    for (index, source) in sources.iter().enumerate() {
        // A name that cannot be guessed keeps one task's code out of reach of another's.
        let module = format!("task_{secret:x}_{index}");
        modules += &format!("#[path = {:?}]\nmod {module};\n", source.file);
        for function in &source.task.functions {
            let (name, signature) = (function.name, source.task.signature(function.name));
            let list = |item: &dyn Fn(usize, &str) -> String| {
                signature
                    .parameters
                    .iter()
                    .enumerate()
                    .map(|(i, p)| item(i, &p.1))
                    .collect::<Vec<_>>()
                    .join(", ")
            };
            let (types, returns) = (list(&|_, kind| kind.to_owned()), &signature.returns);
            // The student's function hides the stand-in, so a missing one costs only its own point.
            arms += &format!(
                "\"{index}/{name}\" => {{\nfn {name}({}) -> {returns} {{ panic!({ABSENT:?}) \
                 }}\n{{ use {module}::*;\nlet expected_signature: fn({types}) -> {returns} = \
                 {name};\n::std::format!(\"{{:?}}\", expected_signature({})) }} }}\n",
                list(&|_, kind| format!("_: {kind}")),
                list(&|i, _| format!("crate::argument(popdyn_line, {i})")),
            );
        }
    }
    format!(
        "{HARNESS}{modules}fn call(key: &str, popdyn_line: &str) -> String {{\nmatch key \
         {{\n{arms}_ => unreachable!(),\n}}\n}}\n"
    )
}

/// A compiled program in a scratch folder of its own.
pub(crate) struct Program {
    folder: TempDir,
    limit: Limit,
}

/// What a function returned, case by case, and what stopped it if it did not finish.
pub(crate) struct Answers {
    pub values: Vec<String>,
    pub stop: Option<Cause>,
}

impl Program {
    /// Compiles `sources` together. The inner error is the student's; the outer one is not.
    pub fn build(
        rustc: &Path,
        sources: &[Source],
        limits: Limits,
    ) -> Result<std::result::Result<Self, Fault>> {
        let program = Self {
            folder: tempfile::Builder::new().prefix("popdyn-").tempdir()?,
            limit: limits.run,
        };
        let folder = program.folder.path();
        for source in sources {
            std::fs::write(folder.join(&source.file), &source.code)?;
        }
        std::fs::write(folder.join(HARNESS_FILE), harness(sources, crate::fresh_seed()))?;
        let mut command = Command::new(rustc);
        command.args([
            HARNESS_FILE,
            "--edition=2024",
            "--crate-name=practice",
            "--color=never",
            "-Awarnings",
            "-Ccodegen-units=1",
            "-Cstrip=symbols",
            "-o",
        ]);
        command.arg(program.path()).env("TMPDIR", folder);
        Ok(match supervise::run(&mut command, folder, limits.compile)? {
            (End::Exited(status), _) if status.success() => Ok(program),
            (End::Exited(_) | End::Output | End::Input, messages) => {
                Err(Fault::DoesNotCompile(tidy(&messages)))
            }
            _ => Err(Fault::EndlessCompile(limits.compile)),
        })
    }

    fn path(&self) -> PathBuf {
        self.folder.path().join("practice").with_extension(std::env::consts::EXE_EXTENSION)
    }

    /// Calls `function` of the `index`th source on each case, in one fresh process.
    pub fn call(&self, index: usize, function: &str, cases: &[Case]) -> Result<Answers> {
        let scratch = tempfile::tempdir_in(self.folder.path())?;
        let file = |name: &str| scratch.path().join(name);
        let lines =
            cases.iter().map(|case| case.arguments.join(";").replace(['[', ']', ','], " ") + "\n");
        std::fs::write(file("arguments"), lines.collect::<String>())?;
        let mut command = Command::new(self.path());
        command
            .arg(format!("{index}/{function}"))
            .args([file("arguments"), file("answers")])
            .arg((self.limit.clock.as_secs() + 2).to_string());
        command
            .env_clear()
            .envs(std::env::var_os("SystemRoot").map(|root| ("SystemRoot", root)))
            .env(supervise::TAG, self.folder.path());
        let (end, printed) = supervise::run(&mut command, scratch.path(), self.limit)?;

        let written = read_start(&file("answers"));
        let values: Vec<String> = written.lines().take(cases.len()).map(str::to_owned).collect();
        let panic = read_start(&file("answers.panic"));
        let stop = match end {
            End::Exited(status) if status.success() && values.len() == cases.len() => None,
            End::Exited(_) if !panic.is_empty() => Some(Cause::Panic(excerpt(&panic))),
            End::Exited(status)
                if status.code() != Some(0) && printed.contains("has overflowed its stack") =>
            {
                Some(Cause::StackOverflow)
            }
            End::Exited(status)
                if status.code() != Some(0) && printed.contains("memory allocation of") =>
            {
                Some(Cause::Memory(self.limit))
            }
            End::Exited(status) => Some(
                status
                    .code()
                    .filter(|code| (0..256).contains(code))
                    .map_or(Cause::Crash(status.to_string()), Cause::Exit),
            ),
            End::Processor => Some(Cause::Processor(self.limit)),
            End::Clock => Some(Cause::Clock(self.limit)),
            End::Memory => Some(Cause::Memory(self.limit)),
            End::Output => Some(Cause::Output),
            End::Input => Some(Cause::Input),
        };
        Ok(Answers { values, stop })
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        supervise::sweep(self.folder.path());
    }
}

impl Answers {
    /// The fault of a function that was never written, if that is what stopped it.
    pub fn unwritten(&self) -> Option<Fault> {
        match &self.stop {
            Some(Cause::Panic(message)) if message.ends_with(ABSENT) => Some(Fault::NoFunction),
            Some(Cause::Panic(message)) if message.contains(": not yet implemented") => {
                Some(Fault::NotWritten)
            }
            _ => None,
        }
    }
}

/// The start of a file that a student's program has had its hands on; empty if it is no longer one.
fn read_start(path: &Path) -> String {
    let mut bytes = Vec::new();
    if path.symlink_metadata().is_ok_and(|file| file.is_file()) {
        let _ = std::fs::File::open(path)
            .and_then(|file| file.take(MOST_OUTPUT).read_to_end(&mut bytes));
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The compiler's first errors. One inside the harness can only mean a changed signature.
fn tidy(messages: &str) -> String {
    let errors: Vec<&str> = messages
        .split("\n\n")
        .filter(|error| !error.starts_with("error: aborting") && error.starts_with("error"))
        .collect();
    let in_harness = |error: &&str| {
        error
            .lines()
            .find(|line| line.trim_start().starts_with("-->"))
            .is_some_and(|place| place.contains(HARNESS_FILE))
    };
    let own: Vec<&str> =
        errors.iter().copied().filter(|error| !in_harness(error)).take(3).collect();
    let wanted = errors
        .iter()
        .flat_map(|error| error.lines())
        .filter_map(|line| line.split_once("let expected_signature: ")?.1.split_once(" = "));
    let changed: Vec<String> = wanted
        .map(|(kind, name)| {
            format!(
                "`{}` must keep the types it had in the starter: {kind}",
                name.trim_end_matches(';')
            )
        })
        .collect();
    let text = match (own.is_empty(), changed.is_empty()) {
        (false, _) => own.join("\n\n"),
        (true, false) => changed.join("\n"),
        (true, true) => messages.to_owned(),
    };
    text.lines().take(60).map(excerpt).collect::<Vec<_>>().join("\n")
}
