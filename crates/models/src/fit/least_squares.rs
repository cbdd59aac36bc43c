//! The one place that drives the `levenberg-marquardt` crate.

use super::curve::{Model, Parameters};
use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt, TerminationReason};
use nalgebra::{DMatrix, DVector, Dyn, Owned};

struct Problem<'a> {
    model: Model,
    points: &'a [[f64; 2]],
    at: Parameters,
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Problem<'_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, values: &DVector<f64>) {
        self.at[..values.len()].copy_from_slice(values.as_slice());
    }

    fn params(&self) -> DVector<f64> {
        DVector::from_column_slice(&self.at[..self.model.parameter_count()])
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        let curve = self.model.solution(self.at);
        // A trial step into overflow is a bad step, not the end of the search.
        let residuals = self
            .points
            .iter()
            .map(|p| curve(p[0]).0 - p[1])
            .map(|x| if x.abs() < 1e50 { x } else { 1e50 });
        Some(DVector::from_vec(residuals.collect()))
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let (curve, columns) = (self.model.solution(self.at), self.model.parameter_count());
        let mut jacobian = DMatrix::zeros(self.points.len(), columns);
        for (row, point) in self.points.iter().enumerate() {
            let gradient = curve(point[0]).1;
            (0..columns).for_each(|column| jacobian[(row, column)] = gradient[column]);
        }
        Some(jacobian)
    }
}

pub(super) struct Solution {
    pub at: Parameters,
    pub rss: f64,
    pub converged: bool,
}

/// Goes downhill from `guess`, for at most `patience` evaluations per parameter.
pub(super) fn minimise(
    model: Model,
    points: &[[f64; 2]],
    guess: Parameters,
    patience: usize,
) -> Option<Solution> {
    let method = LevenbergMarquardt::new()
        .with_ftol(1e-15)
        .with_xtol(1e-11)
        .with_stepbound(1.0)
        .with_patience(patience);
    let (problem, report) = method.minimize(Problem { model, points, at: guess });
    let rss = 2.0 * report.objective_function;
    let converged = report.termination.was_successful()
        || matches!(report.termination, TerminationReason::NoImprovementPossible(_));
    (rss < 1e50).then_some(Solution { at: problem.at, rss, converged })
}

impl Solution {
    /// s²(JᵀJ)⁻¹, infinite for a parameter that has no effect of its own on the curve.
    pub fn covariance(&self, model: Model, points: &[[f64; 2]]) -> [[f64; 4]; 4] {
        let (curve, p) = (model.solution(self.at), model.parameter_count());
        let mut table = [[0.0; 4]; 4];
        for point in points {
            let gradient = curve(point[0]).1;
            (0..p).for_each(|i| (0..p).for_each(|j| table[i][j] += gradient[i] * gradient[j]));
        }
        // The sweep operator inverts in place, and shows each parameter's own share as a pivot.
        let totals: [f64; 4] = std::array::from_fn(|i| table[i][i]);
        let mut lost = [false; 4];
        for k in 0..p {
            let (pivot, row) = (table[k][k], table[k]);
            lost[k] = pivot.is_nan() || pivot <= 1e-14 * totals[k];
            if !lost[k] {
                for (i, j) in (0..p).flat_map(|i| (0..p).map(move |j| (i, j))) {
                    table[i][j] = match (i == k, j == k) {
                        (true, true) => -1.0 / pivot,
                        (true, false) => row[j] / pivot,
                        (false, true) => row[i] / pivot,
                        (false, false) => table[i][j] - row[i] * row[j] / pivot,
                    };
                }
            }
        }
        let variance = (self.rss / (points.len() - p) as f64).max(1e-32);
        std::array::from_fn(|i| {
            std::array::from_fn(|j| {
                if lost[i] || lost[j] { f64::INFINITY } else { -variance * table[i][j] }
            })
        })
    }
}
