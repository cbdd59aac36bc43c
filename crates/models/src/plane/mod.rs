//! Flows in a plane: two populations in continuous time.

mod curves;
mod linear;
mod orbit;
pub(crate) mod search;

pub use curves::{direction_field, nullclines};
pub use linear::{Kind, Linearisation};
pub use orbit::{ClosedOrbit, closed_orbit};

use crate::{Real, Result, Stability, roots};
use std::ops::RangeInclusive;

/// The right-hand sides of `dx/dt` and `dy/dt`. Any `|x: Real, y: Real| […, …]` closure is one.
pub trait PlaneFlow {
    /// The two rates of change at `(x, y)`.
    fn rates(&self, x: Real, y: Real) -> [Real; 2];

    /// The same, as plain numbers.
    #[inline]
    fn rates_at(&self, at: [f64; 2]) -> [f64; 2] {
        let [dx, dy] = self.rates(at[0].into(), at[1].into());
        [dx.value(), dy.value()]
    }

    /// The exact Jacobian matrix, by rows.
    fn jacobian(&self, at: [f64; 2]) -> [[f64; 2]; 2] {
        self.rates(Real::variable(at[0], 0), Real::variable(at[1], 1)).map(Real::partials)
    }
}

impl<F: Fn(Real, Real) -> [Real; 2]> PlaneFlow for F {
    #[inline(always)]
    fn rates(&self, x: Real, y: Real) -> [Real; 2] {
        self(x, y)
    }
}

/// A rectangle of the plane.
#[derive(Debug, Clone, PartialEq)]
pub struct Window {
    /// The range of the first variable.
    pub x: RangeInclusive<f64>,
    /// The range of the second.
    pub y: RangeInclusive<f64>,
}

impl Window {
    pub(crate) fn widths(&self) -> Result<[f64; 2]> {
        let (x, y) = (roots::ends(&self.x)?, roots::ends(&self.y)?);
        Ok([x.1 - x.0, y.1 - y.0])
    }
}

/// What a verdict on stability rests on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// The eigenvalues decide.
    Eigenvalues,
    /// The linearisation is a centre, so orbits were followed once round at three distances.
    /// "Neutral" then means that all three closed to within one part in 10⁸.
    Orbits,
    /// Nothing decides.
    None,
}

/// A state in which neither population changes.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Equilibrium {
    /// The two sizes.
    pub at: [f64; 2],
    /// The linear system that approximates the flow there; `None` where it has no finite Jacobian.
    pub linear: Option<Linearisation>,
    /// The stability of the full system, not of its linearisation.
    pub stability: Stability,
    /// Why.
    pub evidence: Evidence,
}

/// All the equilibria in a window.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Equilibria {
    /// The isolated ones, ordered by `x` and then by `y`.
    pub points: Vec<Equilibrium>,
    /// Sample points on whole curves of equilibria; empty if there is no such curve.
    pub continuum: Vec<[f64; 2]>,
}

/// Finds the equilibria in `window` by Newton's method from a grid of starts, and classifies them.
pub fn equilibria(flow: &dyn PlaneFlow, window: &Window) -> Result<Equilibria> {
    let (found, continuum) = search::locate(flow, window)?;
    let widths = window.widths()?;
    let classify = |(at, linear): &([f64; 2], Linearisation)| {
        let finite = linear.matrix.as_flattened().iter().all(|x| x.is_finite());
        let (stability, evidence) = match linear.hyperbolic_stability() {
            Some(stability) if finite => (stability, Evidence::Eigenvalues),
            None if finite && linear.kind == Kind::Centre => {
                let others = found.iter().map(|other| other.0).filter(|other| other != at);
                let apart = others
                    .map(|o| (0..2).map(|i| (o[i] - at[i]).abs() / widths[i]).fold(0.0, f64::max));
                let room = apart.fold(0.5, f64::min);
                match orbit::around_centre(flow, *at, linear, widths.map(|width| width * room)) {
                    Stability::Undecided => (Stability::Undecided, Evidence::None),
                    stability => (stability, Evidence::Orbits),
                }
            }
            _ => (Stability::Undecided, Evidence::None),
        };
        Equilibrium { at: *at, linear: finite.then_some(*linear), stability, evidence }
    };
    Ok(Equilibria { points: found.iter().map(classify).collect(), continuum })
}
