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
        .with_ftol(1e-12)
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
    /// Takes the last digits, and gives the covariance matrix s²(JᵀJ)⁻¹.
    ///
    /// A search that watches the sum of squares stops at about eight digits, where the sum no
    /// longer changes. Gauss–Newton steps watch its gradient, and can go on.
    pub fn finish(&mut self, model: Model, points: &[[f64; 2]]) -> Square {
        let mut longest = 1e-3;
        loop {
            let (inverse, downhill) = linearise(model, points, self.at);
            let step = inverse.map(|row| row.iter().zip(downhill).map(|(a, b)| a * b).sum::<f64>());
            let length = step.iter().map(|x| x.abs()).sum::<f64>();
            if !(self.converged && length > 1e-11 && length < longest) {
                let variance =
                    (self.rss / (points.len() - model.parameter_count()) as f64).max(1e-32);
                return inverse.map(|row| row.map(|x| x * variance));
            }
            self.at = std::array::from_fn(|i| self.at[i] + step[i]);
            longest = 0.8 * length;
        }
    }
}

type Square = [[f64; 4]; 4];

/// (JᵀJ)⁻¹, infinite for a parameter that has no effect of its own, and Jᵀ times the residuals.
fn linearise(model: Model, points: &[[f64; 2]], at: Parameters) -> (Square, Parameters) {
    let (curve, p) = (model.solution(at), model.parameter_count());
    let (mut table, mut downhill) = ([[0.0; 4]; 4], [0.0; 4]);
    for point in points {
        let (size, gradient) = curve(point[0]);
        for i in 0..p {
            downhill[i] += gradient[i] * (point[1] - size);
            (0..p).for_each(|j| table[i][j] += gradient[i] * gradient[j]);
        }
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
    let entry = |i: usize, j: usize| if lost[i] || lost[j] { f64::INFINITY } else { -table[i][j] };
    (std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j))), downhill)
}
