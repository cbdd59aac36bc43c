//! The standard tables, sentences and plots for each kind of model.

pub mod fit;
pub mod harvest;
pub mod line;
pub mod map;
pub mod matrix;
pub mod plane;

use crate::{Data, Plot, Show, record};
use models::Stability;
use models::bifurcation::Diagram;
use models::solve::{Ending, Trajectory};
use std::ops::RangeInclusive;

/// What a variable is called, in formulas and on an axis.
#[derive(Debug, Clone, Copy)]
pub struct Variable<'a> {
    /// Such as `N`.
    pub symbol: &'a str,
    /// Such as `stock`; may be empty.
    pub noun: &'a str,
}

impl<'a> Variable<'a> {
    /// A variable such as "stock N".
    pub const fn new(noun: &'a str, symbol: &'a str) -> Self {
        Self { symbol, noun }
    }

    /// The label for an axis.
    pub fn axis(&self) -> String {
        format!("{} {}", self.noun, self.symbol).trim().to_owned()
    }
}

/// A slope, which unlike other results can rightly be infinite.
fn slope(value: f64) -> String {
    match value {
        f64::INFINITY => "+∞".to_owned(),
        f64::NEG_INFINITY => "−∞".to_owned(),
        value => Some(value).filter(|x| x.is_finite()).show(),
    }
}

fn stretches(stretches: &[RangeInclusive<f64>]) -> Data {
    stretches
        .iter()
        .map(|stretch| record! { "from": [*stretch.start()], "to": [*stretch.end()] })
        .collect()
}

/// One variable of a solution against time.
pub fn course<const N: usize>(path: &Trajectory<N>, variable: usize) -> Vec<[f64; 2]> {
    path.curve().into_iter().map(|(time, state)| [time, state[variable]]).collect()
}

/// A solution's start, end and events, for `--json`.
pub fn course_data<const N: usize, T: Into<Data>>(path: &Trajectory<N>, start: T, end: T) -> Data {
    let extinction =
        if let Ending::Extinct { time, .. } = path.ending() { Some(time) } else { None };
    let blow_up = if let Ending::BlowUp { time } = path.ending() { Some(time) } else { None };
    record! {
        "start": start.into(),
        "end": end.into(),
        "end_time": path.end_time(),
        "extinction_time": extinction,
        "blow_up_time": blow_up,
    }
}

/// One variable of the equilibria against the parameter: solid where stable, dashed elsewhere.
pub fn branches<const N: usize>(
    diagram: &Diagram<N>,
    parameter: &str,
    name: Variable,
    variable: usize,
) -> Plot {
    let mut plot = Plot::new(parameter, format!("equilibrium {}", name.axis()));
    let mut branches: Vec<_> = diagram.branches.iter().collect();
    branches.sort_by_key(|branch| branch.stability != Stability::Stable);
    for branch in branches {
        let (label, points) = (
            format!("{} branch", branch.stability),
            branch.points.iter().map(|p| [p.parameter, p.at[variable]]),
        );
        plot = if branch.stability == Stability::Stable {
            plot.line(label, points)
        } else {
            plot.dashed(label, points)
        };
    }
    let folds = diagram.folds.iter().map(|fold| vec![[fold.parameter, fold.at[variable]]]);
    folds.fold(plot, |plot, at| {
        plot.mark(crate::figure::Look::Equilibrium(Stability::SemiStable), "fold".to_owned(), at)
    })
}

/// The folds, for `--json`.
pub fn folds<const N: usize>(diagram: &Diagram<N>) -> Data {
    diagram
        .folds
        .iter()
        .map(|fold| record! { "parameter": fold.parameter, "at": fold.at })
        .collect()
}

/// The vertical range that shows `f` well: all of it, unless a pole or a long fall would flatten
/// the part around the equilibria.
fn framing(points: &[[f64; 2]]) -> Option<RangeInclusive<f64>> {
    let mut values: Vec<f64> = points.iter().map(|p| p[1]).filter(|y| y.is_finite()).collect();
    values.sort_by(f64::total_cmp);
    let (least, most) = (values.first()?.min(0.0), values.last()?.max(0.0));
    let (low, high) = (values[values.len() / 8].min(0.0), values[values.len() * 7 / 8].max(0.0));
    let reach = 1.5 * (high - low);
    let (low, high) = (least.max(low - reach), most.min(high + reach));
    (high > low).then_some(low - 0.1 * (high - low)..=high + 0.1 * (high - low))
}
