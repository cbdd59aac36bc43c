//! How equilibria move, meet and vanish as a parameter changes.

use crate::line::{self, Flow};
use crate::map::{FixedPoint, Map};
use crate::plane::{self, PlaneFlow, Window};
use crate::real::Sign;
use crate::roots::{self, Scan};
use crate::{Error, Result, Stability};
use std::ops::RangeInclusive;

const PARAMETER_VALUES: usize = 121;
const MOST_SLICES: usize = 3000;

/// An equilibrium of a model with `N` variables, at one value of the parameter.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Point<const N: usize> {
    /// The parameter's value.
    pub parameter: f64,
    /// The equilibrium.
    pub at: [f64; N],
}

/// A curve of equilibria that share one stability.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Branch<const N: usize> {
    /// Their stability.
    pub stability: Stability,
    /// The curve, by increasing parameter.
    pub points: Vec<Point<N>>,
}

/// A bifurcation diagram.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Diagram<const N: usize> {
    /// The curves of equilibria.
    pub branches: Vec<Branch<N>>,
    /// Where two equilibria meet and vanish, by increasing parameter. Two that pass through each
    /// other make no fold, and neither does one that leaves the range.
    pub folds: Vec<Point<N>>,
}

#[derive(Clone, Copy)]
struct Found<const N: usize> {
    at: [f64; N],
    stability: Stability,
    /// Its slope or determinant is zero, as at a fold.
    singular: bool,
}

/// What a model looks like at one value of the parameter.
#[derive(Clone)]
struct Slice<const N: usize> {
    parameter: f64,
    found: Vec<Found<N>>,
    /// The signs at the turning points, which reveal two folds too close to change the count.
    turns: Vec<Sign>,
}

impl<const N: usize> Slice<N> {
    fn looks_like(&self, other: &Self) -> bool {
        let stable =
            |slice: &Self| slice.found.iter().filter(|f| f.stability == Stability::Stable).count();
        self.found.len() == other.found.len()
            && self.turns == other.turns
            && stable(self) == stable(other)
    }
}

fn line_slice(parameter: f64, scan: Scan, stability: fn(&roots::Root) -> Stability) -> Slice<1> {
    let found = scan.roots.iter().map(|r| Found {
        at: [r.at],
        stability: stability(r),
        singular: r.slope == 0.0,
    });
    Slice {
        parameter,
        found: found.collect(),
        turns: scan.turns.iter().map(|turn| turn.1).collect(),
    }
}

/// The equilibria in `range` of the flows that `family` builds from each parameter.
pub fn of_flow<F: Flow>(
    family: impl Fn(f64) -> F,
    parameters: RangeInclusive<f64>,
    range: RangeInclusive<f64>,
) -> Result<Diagram<1>> {
    let slice = |parameter| {
        let flow = family(parameter);
        let scan = roots::scan(&|n| flow.rate(n), &range)?;
        Ok(line_slice(parameter, scan, |root| line::Equilibrium::from_root(root).stability()))
    };
    trace_line(&slice, &parameters, &range)
}

/// The fixed points in `range` of the maps that `family` builds from each parameter.
pub fn of_map<M: Map>(
    family: impl Fn(f64) -> M,
    parameters: RangeInclusive<f64>,
    range: RangeInclusive<f64>,
) -> Result<Diagram<1>> {
    let slice = |parameter| {
        let map = family(parameter);
        let scan = roots::scan(&|n| map.next(n) - n, &range)?;
        Ok(line_slice(parameter, scan, |root| FixedPoint::from_root(root).stability))
    };
    trace_line(&slice, &parameters, &range)
}

/// The equilibria in `window` of the planar flows that `family` builds, with their linear stability.
pub fn of_plane<F: PlaneFlow>(
    family: impl Fn(f64) -> F,
    parameters: RangeInclusive<f64>,
    window: &Window,
) -> Result<Diagram<2>> {
    let slice = |parameter| {
        let (points, _) = plane::search::locate(&family(parameter), window)?;
        let found = points.iter().map(|(at, linear)| Found {
            at: *at,
            stability: linear.hyperbolic_stability().unwrap_or(Stability::Undecided),
            singular: linear.determinant == 0.0,
        });
        Ok(Slice { parameter, found: found.collect(), turns: Vec::new() })
    };
    trace(&slice, &parameters, window.widths()?)
}

type Slicer<'a, const N: usize> = &'a dyn Fn(f64) -> Result<Slice<N>>;

fn trace_line(
    slice: Slicer<1>,
    parameters: &RangeInclusive<f64>,
    range: &RangeInclusive<f64>,
) -> Result<Diagram<1>> {
    let (low, high) = roots::ends(range)?;
    trace(slice, parameters, [high - low])
}

fn trace<const N: usize>(
    slice: Slicer<N>,
    parameters: &RangeInclusive<f64>,
    widths: [f64; N],
) -> Result<Diagram<N>> {
    let (low, high) = roots::ends(parameters)?;
    // A model may have no meaning at one value of the parameter, such as K = 0.
    let slice = |parameter| match slice(parameter) {
        Err(Error::Undefined) => Ok(None),
        other => other.map(Some),
    };
    let mut pending = Vec::new();
    for parameter in roots::evenly(high..=low, PARAMETER_VALUES) {
        pending.extend(slice(parameter)?);
    }
    let mut slices = vec![pending.pop().ok_or(Error::Undefined)?];
    let mut folds: Vec<Point<N>> = Vec::new();

    // Halve each step over which the picture changes, until the change is pinned to one value.
    while let Some(next) = pending.pop() {
        let last = &slices[slices.len() - 1];
        if !last.looks_like(&next) {
            let finest = 1e-15 * next.parameter.abs().max(1e-3 * (high - low));
            if slices.len() + pending.len() > MOST_SLICES {
                return Err(Error::NoConvergence("the folds"));
            } else if next.parameter - last.parameter <= finest {
                folds.extend(vanishing(last, &next, widths).chain(vanishing(&next, last, widths)));
            } else if let Some(middle) = slice(0.5 * (last.parameter + next.parameter))? {
                pending.extend([next, middle]);
                continue;
            }
        }
        slices.push(next);
    }
    folds.dedup_by(|a, b| {
        (a.parameter - b.parameter).abs() < 1e-9 * (high - low) && gap(a.at, b.at, widths) < 1e-4
    });
    Ok(Diagram { branches: link(&slices, widths), folds })
}

fn gap<const N: usize>(a: [f64; N], b: [f64; N], widths: [f64; N]) -> f64 {
    (0..N).map(|i| (a[i] - b[i]).abs() / widths[i]).fold(0.0, f64::max)
}

/// The double equilibria of `here` that have nothing near them in `beyond`.
fn vanishing<const N: usize>(
    here: &Slice<N>,
    beyond: &Slice<N>,
    widths: [f64; N],
) -> impl Iterator<Item = Point<N>> {
    here.found.iter().filter_map(move |point| {
        // Nearness is judged against the point's own size, so that a wide range hides no fold.
        let scale: [f64; N] =
            std::array::from_fn(|i| point.at[i].abs().max(1e-4 * widths[i]).min(widths[i]));
        let near = |slice: &Slice<N>| {
            slice.found.iter().filter(|f| gap(f.at, point.at, scale) < 1e-3).count()
        };
        let double = point.singular || near(here) == 2;
        let isolated = !beyond.found.is_empty() || here.found.len() <= 2;
        (double && isolated && near(beyond) == 0)
            .then_some(Point { parameter: here.parameter, at: point.at })
    })
}

/// Joins each equilibrium to its nearest like neighbour in the slice before.
fn link<const N: usize>(slices: &[Slice<N>], widths: [f64; N]) -> Vec<Branch<N>> {
    let mut branches: Vec<Branch<N>> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    for slice in slices {
        let mut pairs = Vec::new();
        for (index, found) in slice.found.iter().enumerate() {
            for &id in open.iter().filter(|&&id| branches[id].stability == found.stability) {
                let tip = branches[id].points.last().map_or(found.at, |tip| tip.at);
                pairs.push((gap(tip, found.at, widths), index, id));
            }
        }
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut owner = vec![None; slice.found.len()];
        for (distance, index, id) in pairs {
            if distance < 0.25 && owner[index].is_none() && !owner.contains(&Some(id)) {
                owner[index] = Some(id);
            }
        }
        open.clear();
        for (found, owner) in slice.found.iter().zip(owner) {
            let id = owner.unwrap_or_else(|| {
                branches.push(Branch { stability: found.stability, points: Vec::new() });
                branches.len() - 1
            });
            branches[id].points.push(Point { parameter: slice.parameter, at: found.at });
            open.push(id);
        }
    }
    // What lasts only as long as rounding blurs a bifurcation is no branch.
    let span = slices[slices.len() - 1].parameter - slices[0].parameter;
    branches
        .retain(|b| b.points[b.points.len() - 1].parameter - b.points[0].parameter > 1e-8 * span);
    branches
}
