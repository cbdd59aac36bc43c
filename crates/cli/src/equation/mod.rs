//! Equations as a course writes them.

mod expression;
mod head;
mod names;
mod parser;
mod tokens;

pub use expression::{Expression, Typed};

use std::ops::Range;

const LONGEST: usize = 2000;

/// What is wrong with an equation, and where.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{}\n\n{}\n\n{}", .problem.message, self.pointed(), .problem.advice)]
pub struct Error {
    text: String,
    problem: Problem,
}

#[derive(Debug, Clone, PartialEq)]
struct Problem {
    /// In characters.
    place: Range<usize>,
    message: String,
    advice: String,
}

fn problem<T>(
    place: Range<usize>,
    message: impl Into<String>,
    advice: impl Into<String>,
) -> Result<T, Problem> {
    Err(Problem { place, message: message.into(), advice: advice.into() })
}

impl Error {
    /// The part of the equation around the problem, with carets under it.
    fn pointed(&self) -> String {
        let Range { start, end } = self.problem.place;
        let skipped = start.saturating_sub(60);
        let shown: String = self.text.chars().skip(skipped).take(100).collect();
        format!(
            "  {}\n  {}{}",
            report::plain(&shown),
            " ".repeat(start - skipped),
            "^".repeat((end - start).clamp(1, 40))
        )
    }
}

/// Whether time runs continuously or in steps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Time {
    /// `dN/dt = …`
    Continuous,
    /// `N(t+1) = …`
    Steps,
}

/// One or two equations, read and checked.
#[derive(Debug, Clone)]
pub struct System {
    /// The kind of time.
    pub time: Time,
    /// The variables, in the order of the equations.
    pub variables: Vec<String>,
    /// Each rate, or the next size.
    pub sides: Vec<Expression>,
    /// The parameters that no equation uses.
    pub unused: Vec<String>,
    /// How words with more than one usual meaning were read.
    pub assumptions: Vec<&'static str>,
}

/// The standard spelling of a name, or `None` if `text` is not one.
pub fn name(text: &str) -> Option<String> {
    match &tokens::split(text).ok()?[..] {
        [tokens::Token { kind: tokens::Kind::Word(name), .. }] => Some(name.clone()),
        _ => None,
    }
}

/// Reads `equations`, in which `parameters` are the names that have values.
pub fn read(equations: &[String], parameters: &[String]) -> Result<System, Error> {
    let located = |text: &str| {
        let text = text.to_owned();
        move |problem| Error { text, problem }
    };
    let mut parts = Vec::new();
    for text in equations {
        let mut split = || {
            if text.chars().count() > LONGEST {
                return problem(
                    LONGEST..LONGEST + 1,
                    format!("the equation is longer than {LONGEST} characters"),
                    "Name repeated constants as parameters.",
                );
            }
            let tokens = tokens::split(text)?;
            let head = head::read(&tokens)?;
            head.check_against(parts.iter().map(|(head, _)| head), parameters)?;
            parts.push((head, tokens));
            Ok(())
        };
        split().map_err(located(text))?;
    }
    let variables: Vec<String> = parts.iter().map(|(head, _)| head.variable.clone()).collect();
    let mut known = names::Names::new(&variables, parameters);
    let mut sides = Vec::new();
    for (index, (text, (head, tokens))) in equations.iter().zip(&parts).enumerate() {
        let side =
            parser::parse(&tokens[head.length..], text, &mut known).map_err(located(text))?;
        sides.push(if head.is_change { side.plus_variable(index) } else { side });
    }
    let time = parts.first().map_or(Time::Continuous, |(head, _)| head.time);
    let (unused, assumptions) = (known.unused(), known.assumptions());
    Ok(System { time, variables, sides, unused, assumptions })
}
