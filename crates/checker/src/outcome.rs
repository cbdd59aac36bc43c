//! Marks, and what a student is told.

use crate::supervise::{Limit, MOST_OUTPUT};
use std::fmt;

const NOT_FINITE: &str = "returned NaN or infinity: look for a division by zero, or the root or \
                          logarithm of a negative number";

/// Why a function earned no point.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Fault {
    /// No such file.
    #[error("the file {0} is missing")]
    Missing(String),
    /// The file cannot be used.
    #[error("the file cannot be read: {0}")]
    Unreadable(String),
    /// The compiler's message.
    #[error("the file does not compile\n{0}")]
    DoesNotCompile(String),
    /// The compiler did not finish.
    #[error("the compile did not finish within its limits ({:?} of processor time, {} MB of memory)", .0.processor, .0.megabytes)]
    EndlessCompile(Limit),
    /// The function is gone, renamed or private.
    #[error("there is no `pub fn` of this name; restore its first line from the starter")]
    NoFunction,
    /// It still holds `todo!()`.
    #[error("not written yet")]
    NotWritten,
    /// It returned something else.
    #[error(
        "{}\ninputs:   {inputs}\nexpected: {expected}\nreturned: {returned}{}",
        if *.finite { "wrong answer" } else { NOT_FINITE },
        .mistake.map(|mistake| format!("\nlikely mistake: {mistake}")).unwrap_or_default()
    )]
    Wrong {
        /// The arguments of the first case that failed.
        inputs: String,
        /// The right value.
        expected: String,
        /// The student's value.
        returned: String,
        /// Whether that holds only finite numbers.
        finite: bool,
        /// The classic mistake that gives the same answers in every case.
        mistake: Option<&'static str>,
    },
    /// It never returned.
    #[error("{cause}\ninputs:   {inputs}")]
    Stopped {
        /// The arguments that it was working on.
        inputs: String,
        /// What happened.
        cause: Cause,
    },
}

/// What kept a function from returning.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Cause {
    #[error("time limit: stopped after {:?} of processor time; is there an endless loop?", .0.processor)]
    Processor(Limit),
    #[error("time limit: stopped after waiting for {:?}", .0.clock)]
    Clock(Limit),
    #[error("memory limit: it asked for more than {} MB", .0.megabytes)]
    Memory(Limit),
    #[error("output limit: it printed more than {} MB", MOST_OUTPUT >> 20)]
    Output,
    #[error("it read from standard input (stdin); use the function's parameters instead")]
    Input,
    #[error("stack overflow; does the function call itself without end?")]
    StackOverflow,
    #[error("panicked at {0}")]
    Panic(String),
    #[error("it called process::exit({0}) instead of returning a value")]
    Exit(i32),
    #[error("it crashed ({0})")]
    Crash(String),
}

/// One short line of text that a student's program produced.
pub(crate) fn excerpt(text: &str) -> String {
    report::clipped(text, 300)
}

/// The marks for one task. Printing it gives the feedback.
#[derive(Debug, Clone, PartialEq)]
pub struct TaskMark {
    /// The task's name.
    pub task: &'static str,
    /// Each function, with its fault if it has one.
    pub functions: Vec<(&'static str, Option<Fault>)>,
}

impl TaskMark {
    /// The points earned.
    pub fn score(&self) -> usize {
        self.functions.iter().filter(|function| function.1.is_none()).count()
    }

    /// The points on offer.
    pub fn points(&self) -> usize {
        self.functions.len()
    }

    /// Whether every function is right.
    pub fn passed(&self) -> bool {
        self.score() == self.points()
    }

    /// The faults, in the order of the file.
    pub fn faults(&self) -> impl Iterator<Item = &Fault> {
        self.functions.iter().filter_map(|function| function.1.as_ref())
    }
}

impl fmt::Display for TaskMark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}/{}", self.task, self.score(), self.points())?;
        let indented = |fault: &Fault| fault.to_string().replace('\n', "\n      ");
        let of_the_file = |fault: &&Fault| {
            matches!(
                fault,
                Fault::Missing(_)
                    | Fault::Unreadable(_)
                    | Fault::DoesNotCompile(_)
                    | Fault::EndlessCompile(_)
            )
        };
        if let Some(fault) = self.faults().find(of_the_file) {
            return writeln!(f, "  ✗ {}", indented(fault));
        }
        self.functions.iter().try_for_each(|(name, fault)| match fault {
            None => writeln!(f, "  ✓ {name}"),
            Some(fault) => writeln!(f, "  ✗ {name}: {}", indented(fault)),
        })
    }
}
