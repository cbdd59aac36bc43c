//! Starting values.
//!
//! For a given r, each saturating law is a straight line in e^(−rt) once the sizes are transformed:
//! 1/N for the logistic, ln N for Gompertz. So a ladder of rates is tried, each with its line.

use super::curve::{Model, Parameters};
use super::regression::weighted_line;
use std::borrow::Cow;

const SUMMARY_POINTS: usize = 400;

/// The points themselves, or the means of consecutive groups when there are many.
pub(super) fn summarise(points: &[[f64; 2]]) -> Cow<'_, [[f64; 2]]> {
    if points.len() <= SUMMARY_POINTS {
        return points.into();
    }
    let mean = |group: &[[f64; 2]]| {
        [0, 1].map(|i| group.iter().map(|p| p[i]).sum::<f64>() / group.len() as f64)
    };
    points.chunks(points.len().div_ceil(SUMMARY_POINTS)).map(mean).collect()
}

/// A few good places to start from, for points scaled to the unit square.
pub(super) fn guesses(model: Model, points: &[[f64; 2]]) -> Vec<Parameters> {
    let positive = points.iter().filter(|p| p[1] > 0.0);
    if model == Model::Exponential {
        let line = weighted_line(positive.map(|&[t, n]| [t, n.ln(), n * n]));
        let level = (points.iter().map(|p| p[1]).sum::<f64>() / points.len() as f64).ln();
        return line
            .map(|line| [line.intercept, line.slope, 0.0, 0.0])
            .into_iter()
            .chain([[level, 0.0, 0.0, 0.0]])
            .collect();
    }
    let first = positive.clone().next().map_or(0.01, |p| p[1]).ln();
    let last = positive.clone().next_back().map_or(1.0, |p| p[1]).ln();
    let shapes: &[f64] = if model == Model::Richards { &[0.3, 1.0, 3.0] } else { &[1.0] };
    let mut guesses = Vec::new();
    for &nu in shapes {
        // Weights undo the transformation's distortion of the errors.
        let transform = |&[t, n]: &[f64; 2]| match model {
            Model::Gompertz => [t, n.ln(), n * n],
            _ => [t, n.powf(-nu), n.powf(2.0 + 2.0 * nu)],
        };
        let log_size = |y: f64| if model == Model::Gompertz { y } else { -y.ln() / nu };
        let transformed: Vec<[f64; 3]> = positive.clone().map(transform).collect();
        let rates = (-1..10).map(|power| 2f64.powi(power));
        let from_lines = rates.clone().filter_map(|r| {
            let line = weighted_line(
                transformed.iter().map(|&[t, y, weight]| [(-r * t).exp(), y, weight]),
            )?;
            Some([log_size(line.intercept + line.slope), r, log_size(line.intercept), nu.ln()])
        });
        // Noise or a missing plateau can spoil every line; the end points still give a curve.
        let from_ends =
            rates.map(|r| [first, r, if last > first { 0.05 } else { last - 0.05 }, nu.ln()]);
        guesses.extend(
            closest(model, points, from_lines).into_iter().chain(closest(model, points, from_ends)),
        );
    }
    guesses
}

fn closest(
    model: Model,
    points: &[[f64; 2]],
    guesses: impl Iterator<Item = Parameters>,
) -> Option<Parameters> {
    let scored = guesses.map(|guess| {
        let curve = model.solution(guess);
        (points.iter().map(|p| (curve(p[0]).0 - p[1]).powi(2)).sum::<f64>(), guess)
    });
    scored
        .filter(|(rss, _)| rss.is_finite())
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, guess)| guess)
}
