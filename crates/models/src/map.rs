//! Maps: one population in steps, `N(t+1) = F(N(t))`.

use crate::error::require;
use crate::roots::{self, Root};
use crate::{Error, Real, Result, Stability};
use rayon::prelude::*;
use std::ops::RangeInclusive;

/// How close |F′| must be to 1 for the slope test to be silent.
const ON_THE_EDGE: f64 = 1e-10;
const SETTLING_STEPS: usize = 20_000;
const LONGEST_CYCLE: usize = 64;

/// The rule `F` of `N(t+1) = F(N(t))`. Any `|n: Real| …` closure is one.
pub trait Map {
    /// The size one step after `n`.
    fn next(&self, n: Real) -> Real;

    /// The same, as a plain number.
    #[inline]
    fn next_at(&self, n: f64) -> f64 {
        self.next(n.into()).value()
    }

    /// The exact derivative `F′(n)`.
    fn slope_at(&self, n: f64) -> f64 {
        self.next(Real::variable(n, 0)).slope()
    }
}

impl<F: Fn(Real) -> Real> Map for F {
    #[inline(always)]
    fn next(&self, n: Real) -> Real {
        self(n)
    }
}

/// The sizes at times 0 to `steps`.
pub fn orbit(map: &dyn Map, start: f64, steps: usize) -> Result<Vec<f64>> {
    follow(map, start, steps, f64::NEG_INFINITY)
}

/// Like [`orbit`], but ends at the first negative size, where the model stops meaning anything.
pub fn population_orbit(map: &dyn Map, start: f64, steps: usize) -> Result<Vec<f64>> {
    follow(map, start, steps, 0.0)
}

fn follow(map: &dyn Map, start: f64, steps: usize, floor: f64) -> Result<Vec<f64>> {
    require(start.is_finite(), "the start", "a finite number")?;
    let (mut sizes, mut size) = (vec![start], start);
    while sizes.len() <= steps && size >= floor {
        let time = sizes.len() as f64;
        let next = map.next(size.into());
        // A result that only rounding makes negative is zero, and the population has not failed.
        size = if next.value() < 0.0 && next.sign() == crate::real::Sign::Zero {
            0.0
        } else {
            next.value()
        };
        if size.is_nan() {
            return Err(Error::Stalled { time: time - 1.0 });
        } else if size.abs() > 1e300 {
            return Err(Error::Overflow { time });
        }
        sizes.push(size);
    }
    Ok(sizes)
}

/// The corners of an orbit's cobweb: to the curve, across to the diagonal, and so on.
pub fn cobweb(orbit: &[f64]) -> Vec<[f64; 2]> {
    let corners = orbit.windows(2).flat_map(|step| [[step[0], step[1]], [step[1], step[1]]]);
    orbit.first().map(|&start| [start, start]).into_iter().chain(corners).collect()
}

fn slope_test(slope: f64) -> Stability {
    if slope.abs() < 1.0 - ON_THE_EDGE {
        Stability::Stable
    } else if slope.abs() > 1.0 + ON_THE_EDGE {
        Stability::Unstable
    } else {
        Stability::Undecided
    }
}

/// A size that the map leaves unchanged.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct FixedPoint {
    /// The size.
    pub at: f64,
    /// `F′` there.
    pub slope: f64,
    /// Stable if |F′| < 1, unstable if |F′| > 1, and undecided at |F′| = 1.
    pub stability: Stability,
}

impl FixedPoint {
    pub(crate) fn from_root(root: &Root) -> Self {
        let slope = root.slope + 1.0;
        Self { at: root.at, slope, stability: slope_test(slope) }
    }
}

/// All the fixed points in a range.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct FixedPoints {
    /// The isolated ones, in increasing order.
    pub points: Vec<FixedPoint>,
    /// Stretches in which every size is fixed.
    pub stretches: Vec<RangeInclusive<f64>>,
}

/// Finds every solution of `F(N) = N` in `range`.
pub fn fixed_points(map: &dyn Map, range: RangeInclusive<f64>) -> Result<FixedPoints> {
    let scan = roots::scan(&|n| map.next(n) - n, &range)?;
    let points = scan.roots.iter().map(FixedPoint::from_root).collect();
    Ok(FixedPoints { points, stretches: scan.stretches })
}

/// Sizes that follow one another for ever. A fixed point is a cycle of length 1.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Cycle {
    /// The sizes in the order visited, from the smallest.
    pub points: Vec<f64>,
    /// The product of `F′` around the cycle.
    pub multiplier: f64,
    /// The slope test, applied to the multiplier.
    pub stability: Stability,
}

impl Cycle {
    fn through(map: &dyn Map, mut points: Vec<f64>) -> Self {
        let smallest = (0..points.len()).min_by(|&i, &j| points[i].total_cmp(&points[j]));
        points.rotate_left(smallest.unwrap_or(0));
        let multiplier = points.iter().map(|&n| map.slope_at(n)).product();
        Self { points, multiplier, stability: slope_test(multiplier) }
    }
}

fn close(a: f64, b: f64, tolerance: f64) -> bool {
    (a - b).abs() <= tolerance * a.abs().max(b.abs())
}

/// Finds the isolated cycles of exactly `period` steps whose smallest size is in `range`.
pub fn cycles(map: &dyn Map, period: usize, range: RangeInclusive<f64>) -> Result<Vec<Cycle>> {
    require((1..=LONGEST_CYCLE).contains(&period), "the period", "from 1 to 64")?;
    let gap = |n: Real| (0..period).fold(n, |n, _| map.next(n)) - n;
    let starts = roots::scan(&gap, &range)?.roots;
    let orbits = starts.iter().filter_map(|root| orbit(map, root.at, period - 1).ok());
    let proper = orbits.filter(|o| o[1..].iter().all(|&n| n > o[0] && !close(n, o[0], 1e-5)));
    Ok(proper.map(|points| Cycle::through(map, points)).collect())
}

/// The parameter in `parameters` at which a cycle of `period` steps hands over to one twice as
/// long, which is where its multiplier passes −1. The cycle must exist throughout `parameters`.
pub fn period_doubling<M: Map>(
    family: impl Fn(f64) -> M,
    period: usize,
    parameters: RangeInclusive<f64>,
    range: RangeInclusive<f64>,
) -> Option<f64> {
    let margin = |parameter: f64| {
        let found = cycles(&family(parameter), period, range.clone()).unwrap_or_default();
        found.iter().map(|cycle| cycle.multiplier + 1.0).fold(f64::NAN, f64::min)
    };
    roots::bisect(margin, parameters)
}

/// The mean of ln|F′| along an orbit, after it has settled. Positive means chaos.
///
/// It is −∞ for an orbit that passes through a point of zero slope.
pub fn lyapunov_exponent(map: &dyn Map, start: f64, steps: usize) -> Result<f64> {
    require(steps > 0, "the number of steps", "at least 1")?;
    let settling = steps.div_ceil(4);
    let mut size = start;
    let mut sum = 0.0;
    for step in 0..settling + steps {
        let next = map.next(Real::variable(size, 0));
        size = next.value();
        if !size.is_finite() {
            return Err(Error::Overflow { time: step as f64 });
        } else if step >= settling {
            sum += next.slope().abs().ln();
        }
    }
    Ok(sum / steps as f64)
}

/// Where an orbit ends up.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Fate {
    /// It reaches a fixed point or a cycle.
    Repeats(Cycle),
    /// It never repeats, and nearby orbits part at this Lyapunov exponent.
    Chaotic(f64),
    /// It gives a negative size at this step.
    Negative(usize),
    /// It grows without bound.
    Unbounded,
    /// None of these shows in 20,000 steps, as happens very near a bifurcation, or the rule has
    /// no value at a size that the orbit reaches.
    Undecided,
}

/// Follows a population from `start` until its long-run behaviour shows.
pub fn fate(map: &dyn Map, start: f64) -> Fate {
    fate_above(map, start, 0.0)
}

/// Like [`fate`], for a variable that is allowed to be negative.
pub fn signed_fate(map: &dyn Map, start: f64) -> Fate {
    fate_above(map, start, f64::NEG_INFINITY)
}

fn fate_above(map: &dyn Map, start: f64, floor: f64) -> Fate {
    let sizes = match follow(map, start, SETTLING_STEPS, floor) {
        Ok(sizes) => sizes,
        Err(Error::Overflow { .. }) => return Fate::Unbounded,
        Err(_) => return Fate::Undecided,
    };
    let end = sizes.len() - 1;
    if sizes[end] < floor {
        return Fate::Negative(end);
    }
    let fading = sizes[end].abs() < 1e-6 * start.abs() && map.slope_at(0.0).abs() < 1.0;
    if fading && map.next_at(0.0) == 0.0 {
        return Fate::Repeats(Cycle::through(map, vec![0.0]));
    }
    if let Some(period) = (1..=LONGEST_CYCLE).find(|&p| close(sizes[end], sizes[end - p], 1e-11)) {
        // A slow alternating approach to a short cycle repeats sooner at twice its period.
        let shorter = (1..period).any(|p| close(sizes[end], sizes[end - p], 1e-6));
        let cycle = Cycle::through(map, sizes[end + 1 - period..].to_vec());
        return if shorter { Fate::Undecided } else { Fate::Repeats(cycle) };
    }
    let turns_back = sizes[end - 1000..].windows(2).any(|step| step[1].abs() < step[0].abs());
    match lyapunov_exponent(map, sizes[end], SETTLING_STEPS) {
        Ok(exponent) if exponent > 0.005 && turns_back => Fate::Chaotic(exponent),
        Ok(exponent) if exponent > 1e-4 && !turns_back => Fate::Unbounded,
        Err(_) => Fate::Unbounded,
        _ => Fate::Undecided,
    }
}

/// How each orbit of an orbit diagram is run.
#[derive(Debug, Clone, Copy)]
pub struct Sampling {
    /// The size every orbit starts from.
    pub start: f64,
    /// Steps thrown away while the orbit settles.
    pub dropped: usize,
    /// Steps kept.
    pub kept: usize,
}

/// The long-run sizes for each parameter: `kept` values for the first, then for the second, and
/// so on. An orbit that escapes gives values that are not finite.
pub fn orbit_diagram<M: Map>(
    family: impl Fn(f64) -> M + Sync,
    parameters: &[f64],
    sampling: Sampling,
) -> Vec<f64> {
    // One orbit must wait for each step to finish. Many side by side keep the processor busy.
    const LANES: usize = 16;
    let Sampling { start, dropped, kept } = sampling;
    let mut sizes = vec![0.0; parameters.len() * kept];
    let blocks = sizes.par_chunks_mut(LANES * kept.max(1)).zip(parameters.par_chunks(LANES));
    blocks.for_each(|(block, parameters)| {
        let maps: [M; LANES] = std::array::from_fn(|i| family(parameters[i % parameters.len()]));
        let step =
            |state: [f64; LANES]| std::array::from_fn(|lane| maps[lane].next_at(state[lane]));
        let mut state = (0..dropped).fold([start; LANES], |state, _| step(state));
        for column in 0..kept {
            state = step(state);
            for (lane, &size) in state.iter().enumerate().take(parameters.len()) {
                block[lane * kept + column] = size;
            }
        }
    });
    sizes
}
