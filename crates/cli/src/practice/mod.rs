//! The commands for students and instructors.

mod check;
mod grade;
mod gradescope;
mod hint;
mod init;

pub(crate) use check::Check;
pub(crate) use grade::Grade;
pub(crate) use gradescope::Gradescope;
pub(crate) use hint::Hint;
pub(crate) use init::Init;

use crate::{Error, Result};
use checker::{Limits, Marker, Task, TaskMark};
use std::io::Write;
use std::path::Path;

/// The tasks that `wanted` names by chapter or by name; all of them if it is empty.
fn select(wanted: &[String]) -> Result<Vec<Task>> {
    let mut tasks = checker::tasks();
    let names = |word: &str, task: &Task| {
        word == task.chapter.to_string()
            || word.trim_end_matches(".rs").eq_ignore_ascii_case(task.name)
    };
    if let Some(word) = wanted.iter().find(|word| !tasks.iter().any(|task| names(word, task))) {
        let all: Vec<&str> = tasks.iter().map(|task| task.name).collect();
        let advice = crate::nearest(word, all.clone())
            .map_or(format!("The tasks are {}", all.join(", ")), |name| {
                format!("Did you mean {name}?")
            });
        return Err(Error::Usage(format!("there is no task or chapter `{word}`. {advice}")));
    }
    tasks.retain(|task| wanted.is_empty() || wanted.iter().any(|word| names(word, task)));
    Ok(tasks)
}

/// The flags that say what an instructor marks.
#[derive(clap::Args)]
struct Scheme {
    /// Mark only these chapters (1 to 5) or tasks, separated by commas
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    only: Vec<String>,
    /// Seed of the random cases, to repeat a run [default: a new one, which is reported]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl Scheme {
    fn marker(&self) -> Result<(Marker, u64)> {
        checker::stop_on_interrupt();
        let seed = self.seed.unwrap_or_else(checker::fresh_seed);
        Ok((Marker::new(select(&self.only)?, seed, Limits::default())?, seed))
    }
}

/// The points earned, and the points on offer.
fn total(marks: &[TaskMark]) -> (usize, usize) {
    (marks.iter().map(TaskMark::score).sum(), marks.iter().map(TaskMark::points).sum())
}

/// Writes the whole file or none of it, so that an interruption leaves no half.
fn write_whole(path: &Path, text: &str) -> Result {
    let write = || {
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        // Opened by hand, to get a new file's usual permissions and not a temporary file's.
        let mut file = tempfile::Builder::new()
            .prefix(".popdyn-")
            .make_in(folder, |path| std::fs::File::create_new(path))?;
        file.write_all(text.as_bytes())?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(Error::at(path))
}

/// The absolute form of a path that may not exist yet.
fn resolved(path: &Path) -> std::path::PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let known = absolute
        .ancestors()
        .find_map(|base| Some(base.canonicalize().ok()?.join(absolute.strip_prefix(base).ok()?)));
    known.unwrap_or(absolute)
}

/// A path as it can be pasted into a shell.
fn quoted(path: &Path) -> String {
    let text = report::plain(&path.display().to_string());
    let safe = text
        .chars()
        .all(|c| c.is_alphanumeric() || "/._-:".contains(c) || c == std::path::MAIN_SEPARATOR);
    if safe { text } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
