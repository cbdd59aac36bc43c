use crate::roots::{bisect, evenly};
use ivp::dense::DenseSegment;
use std::ops::RangeInclusive;

/// Why a time course ends where it does.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Ending {
    /// It ran as far as was asked.
    Completed,
    /// A population reached zero in a finite time.
    Extinct {
        /// When.
        time: f64,
        /// Which variable, counting from 0.
        species: usize,
    },
    /// It became infinite in a finite time.
    BlowUp {
        /// When.
        time: f64,
    },
}

/// A solution with `N` variables, known at every time from 0 to its end.
#[derive(Debug, Clone)]
pub struct Trajectory<const N: usize> {
    pub(super) start: [f64; N],
    pub(super) steps: Vec<DenseSegment>,
    pub(super) end_time: f64,
    pub(super) end: [f64; N],
    pub(super) ending: Ending,
    pub(super) floor: f64,
}

impl<const N: usize> Trajectory<N> {
    /// Why it ends.
    pub fn ending(&self) -> Ending {
        self.ending
    }

    /// The last time reached.
    pub fn end_time(&self) -> f64 {
        self.end_time
    }

    /// The state at the last time reached.
    pub fn end(&self) -> [f64; N] {
        self.end
    }

    /// The state at `time`, or `None` outside the solution's span.
    pub fn at(&self, time: f64) -> Option<[f64; N]> {
        (0.0..=self.end_time).contains(&time).then(|| self.state(time))
    }

    fn state(&self, time: f64) -> [f64; N] {
        if time >= self.end_time {
            return self.end;
        }
        let mut state = self.start;
        if let Some(index) = self.steps.partition_point(|step| step.xold < time).checked_sub(1) {
            self.steps[index].interpolate(time, &mut state);
        }
        state.map(|x| x.max(self.floor))
    }

    /// The ends of the solver's steps within `span`, each step cut into `parts`.
    fn knots(&self, span: RangeInclusive<f64>, parts: usize) -> Vec<f64> {
        let (from, to) = span.into_inner();
        let inner =
            self.steps.iter().flat_map(|s| evenly(s.xold..=s.xold + s.h, parts + 1).take(parts));
        [from].into_iter().chain(inner.filter(|&t| from < t && t < to)).chain([to]).collect()
    }

    /// Times and states close enough together to draw as a smooth curve.
    pub fn curve(&self) -> Vec<(f64, [f64; N])> {
        let parts = (4000 / self.steps.len().max(1)).clamp(1, 8);
        let mut times = self.knots(0.0..=self.end_time, parts);
        times.extend(evenly(0.0..=self.end_time, 200));
        times.sort_by(f64::total_cmp);
        times.into_iter().map(|time| (time, self.state(time))).collect()
    }

    /// The times at which `event` passes from negative to zero or above.
    pub fn crossings(&self, event: impl Fn([f64; N]) -> f64) -> Vec<f64> {
        let value = |time: f64| event(self.state(time));
        let knots = self.knots(0.0..=self.end_time, 4);
        let rising = knots.windows(2).filter(|t| value(t[0]) < 0.0 && value(t[1]) >= 0.0);
        rising.filter_map(|t| bisect(value, t[0]..=t[1])).collect()
    }

    /// The time average of each variable over `span`, or `None` if the solution does not cover it.
    pub fn average(&self, span: RangeInclusive<f64>) -> Option<[f64; N]> {
        // Four-point Gauss–Legendre quadrature is exact for the solver's polynomials.
        const GAUSS: [(f64, f64); 2] = [
            (0.339_981_043_584_856_3, 0.652_145_154_862_546_1),
            (0.861_136_311_594_052_6, 0.347_854_845_137_453_9),
        ];
        let length = span.end() - span.start();
        if !(length > 0.0 && *span.start() >= 0.0 && *span.end() <= self.end_time) {
            return None;
        }
        let mut mean = [0.0; N];
        for piece in self.knots(span, 1).windows(2) {
            let (middle, half) = (0.5 * (piece[0] + piece[1]), 0.5 * (piece[1] - piece[0]));
            for (node, weight) in GAUSS {
                let (before, after) =
                    (self.state(middle - node * half), self.state(middle + node * half));
                for i in 0..N {
                    mean[i] += weight * half / length * (before[i] + after[i]);
                }
            }
        }
        Some(mean)
    }
}
