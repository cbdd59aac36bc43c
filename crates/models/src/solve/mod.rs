//! Time courses of flows, by an adaptive solver with dense output.

mod stepper;
mod trajectory;

pub use trajectory::{Ending, Trajectory};

use crate::Result;
use crate::error::require;
use crate::line::Flow;
use crate::plane::PlaneFlow;
use stepper::Problem;

/// How to follow a flow through time: `Solver::until(10.0).line(&flow, 1.0)`.
///
/// Errors are controlled relative to each variable's size, so units do not matter. The method is
/// Dormand and Prince's of order 8, handing over to Radau IIA when the problem proves stiff.
#[derive(Debug, Clone, Copy)]
pub struct Solver {
    end: f64,
    tolerance: f64,
    signed: bool,
}

impl Solver {
    /// Solves from time 0 to `end`, stopping early if a population reaches zero or blows up.
    pub fn until(end: f64) -> Self {
        Self { end, tolerance: 1e-11, signed: false }
    }

    /// Sets the relative error allowed in one step; the default is 1e-11.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Lets the variables go negative: they are coordinates, not populations.
    pub fn signed(self) -> Self {
        Self { signed: true, ..self }
    }

    /// The time course of one population.
    pub fn line(&self, flow: &dyn Flow, start: f64) -> Result<Trajectory<1>> {
        let problem =
            Problem { rates: &|[n]| [flow.rate_at(n)], jacobian: &|[n]| [[flow.slope_at(n)]] };
        self.run(problem, [start], &mut |_| false)
    }

    /// The time course of two populations.
    pub fn plane(&self, flow: &dyn PlaneFlow, start: [f64; 2]) -> Result<Trajectory<2>> {
        self.plane_until(flow, start, |_| false)
    }

    /// Like [`plane`](Self::plane), but stops after the first step that ends where `stop` is true.
    /// [`Trajectory::crossings`] then gives the event's exact time.
    pub fn plane_until(
        &self,
        flow: &dyn PlaneFlow,
        start: [f64; 2],
        mut stop: impl FnMut([f64; 2]) -> bool,
    ) -> Result<Trajectory<2>> {
        self.run_plane(flow, start, &mut stop)
    }

    fn run_plane(
        &self,
        flow: &dyn PlaneFlow,
        start: [f64; 2],
        stop: stepper::Stop<2>,
    ) -> Result<Trajectory<2>> {
        self.run(
            Problem { rates: &|at| flow.rates_at(at), jacobian: &|at| flow.jacobian(at) },
            start,
            stop,
        )
    }

    fn run<const N: usize>(
        &self,
        problem: Problem<N>,
        start: [f64; N],
        stop: stepper::Stop<N>,
    ) -> Result<Trajectory<N>> {
        require(self.end > 0.0 && self.end.is_finite(), "the end time", "positive and finite")?;
        require((1e-14..=1e-2).contains(&self.tolerance), "the tolerance", "from 1e-14 to 0.01")?;
        require(start.iter().all(|x| x.is_finite()), "the start", "finite")?;
        require(
            self.signed || start.iter().all(|&x| x >= 0.0),
            "a starting population",
            "zero or more",
        )?;
        stepper::integrate(self, problem, start, stop)
    }
}
