//! Newton's method from many starts.

use super::{Kind, Linearisation, PlaneFlow, Window};
use crate::real::{Real, Sign};
use crate::roots::evenly;
use crate::{Error, Result};
use std::ops::RangeInclusive;

type Point = [f64; 2];
/// The isolated equilibria, then samples of any curves of them.
type Located = (Vec<(Point, Linearisation)>, Vec<Point>);

#[derive(Clone, Copy)]
struct Search<'a> {
    /// Always step straight towards the nearest zero, as on a curve of them.
    nearest: bool,
    flow: &'a dyn PlaneFlow,
    widths: [f64; 2],
}

/// Even starts, more towards zero, and zero itself: a species is often absent at an equilibrium.
fn starts(range: &RangeInclusive<f64>) -> Vec<f64> {
    let reach = range.start().abs().max(range.end().abs());
    let small = [0.0, 2e-2, 3e-3, 1e-4, 1e-6, 1e-9, 1e-13]
        .into_iter()
        .flat_map(|x| [x * reach, -x * reach]);
    let mut values: Vec<f64> = evenly(range.clone(), 12)
        .chain(small.filter(|x| range.contains(x)))
        .map(|x| x + 0.0)
        .collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}

impl Search<'_> {
    fn evaluate(&self, at: Point) -> [Real; 2] {
        self.flow.rates(Real::variable(at[0], 0), Real::variable(at[1], 1))
    }

    /// The rates, with the limit taken on an axis where a law such as `x ln x` has no value.
    fn rates(&self, at: Point) -> [Real; 2] {
        let rates = self.evaluate(at);
        if !at.contains(&0.0) || rates.iter().all(|rate| !rate.value().is_nan()) {
            return rates;
        }
        let nudged = |share: f64| {
            self.evaluate([0, 1].map(|i| if at[i] == 0.0 { share * self.widths[i] } else { at[i] }))
        };
        let (near, nearer) = (nudged(1e-40), nudged(1e-80));
        [0, 1].map(|i| {
            if nearer[i].value().abs() <= 1e-10 * near[i].value().abs() {
                0.0.into()
            } else {
                nearer[i]
            }
        })
    }

    fn is_root(&self, at: Point) -> bool {
        self.rates(at).iter().all(|rate| rate.sign() == Sign::Zero)
    }

    /// Newton's step, or the shortest least-squares step where the Jacobian is singular.
    fn step(&self, rates: [Real; 2]) -> Option<Point> {
        let [[a, b, f], [c, d, g]] = rates.map(|rate| {
            let [x, y] = [0, 1].map(|i| rate.partials()[i] * self.widths[i]);
            let size = x.abs().max(y.abs());
            if size == 0.0 { [0.0; 3] } else { [x / size, y / size, rate.value() / size] }
        });
        let determinant = a * d - b * c;
        let step = if !self.nearest && determinant.abs() > 1e-14 * ((a * d).abs() + (b * c).abs()) {
            [(b * g - d * f) / determinant, (c * f - a * g) / determinant]
        } else {
            let norm = a * a + b * b + c * c + d * d;
            [-(a * f + c * g) / norm, -(b * f + d * g) / norm]
        };
        let length = step[0].abs().max(step[1].abs());
        let usable = step.iter().all(|x| x.is_finite()) && length > 0.0;
        usable.then(|| [0, 1].map(|i| step[i] * self.widths[i] / length.max(1.0)))
    }

    fn newton(&self, mut at: Point) -> Option<Point> {
        for _ in 0..100 {
            let rates = self.rates(at);
            if rates.iter().all(|rate| rate.sign() == Sign::Zero) {
                return Some(self.polished(at));
            }
            let step = self.step(rates)?;
            let mut shares = [1.0, 0.5, 0.1, 0.01]
                .into_iter()
                .map(|share| [0, 1].map(|i| at[i] + share * step[i]));
            let next =
                shares.find(|next| self.flow.rates_at(*next).iter().all(|x| x.is_finite()))?;
            // Rounding never hides a value on its way to zero, so zero has to be tried outright.
            let vanishing = |i: usize| {
                next[i].abs() < 1e-9 * at[i].abs() || next[i].abs() < 1e-17 * self.widths[i]
            };
            let snapped = [0, 1]
                .map(|i| if vanishing(i) && next[i].abs() < at[i].abs() { 0.0 } else { next[i] });
            if snapped == at {
                return None;
            }
            at = snapped;
        }
        None
    }

    /// One last step, and an exact zero for a coordinate that only rounding keeps from it.
    fn polished(&self, mut at: Point) -> Point {
        if let Some(step) = self.step(self.rates(at)) {
            let next = [at[0] + step[0], at[1] + step[1]];
            if self.same(at, next) && self.is_root(next) {
                at = next;
            }
        }
        for zeroed in [[0.0, 0.0], [0.0, at[1]], [at[0], 0.0]] {
            if self.is_root(zeroed) && self.same(at, zeroed) {
                return zeroed;
            }
        }
        at
    }

    /// Two roots are one if they are close and the flow is zero between them too.
    fn same(&self, a: Point, b: Point) -> bool {
        let within = |share: f64, scale: &dyn Fn(usize) -> f64| {
            (0..2).all(|i| (a[i] - b[i]).abs() <= share * scale(i))
        };
        within(1e-7, &|i| a[i].abs())
            || (within(1e-4, &|i| self.widths[i])
                && self.is_root([0, 1].map(|i| 0.5 * (a[i] + b[i]))))
    }

    /// The Jacobian, doubted by as much as it changes over the root's own uncertainty.
    fn linearise(&self, at: Point, spread: Point) -> Linearisation {
        let matrix = self.flow.jacobian(at);
        let mut doubt = [[0.0; 2]; 2];
        for axis in 0..2 {
            let mut moved = at;
            moved[axis] += (1e-12 * at[axis].abs()).max(2.0 * spread[axis]);
            let other = self.flow.jacobian(moved);
            for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                doubt[i][j] += (other[i][j] - matrix[i][j]).abs();
            }
        }
        let defined = self.flow.rates_at(at).iter().all(|rate| rate.is_finite());
        Linearisation::within(if defined { matrix } else { [[f64::NAN; 2]; 2] }, doubt)
    }

    /// Whether other roots lie at every small distance from this one.
    fn on_a_curve(&self, at: Point) -> bool {
        // A curve runs at right angles to the rows of the Jacobian; the axes serve if those vanish.
        let tangents = self.flow.jacobian(at).map(|[a, b]| {
            let (a, b) = (a * self.widths[0], b * self.widths[1]);
            [b, -a].map(|x| x / a.hypot(b))
        });
        let directions = tangents.into_iter().chain([[1.0, 0.0], [0.0, 1.0]]);
        directions.flat_map(|[x, y]| [[x, y], [-x, -y]]).any(|direction| {
            [3e-3, 1e-2].iter().all(|share| {
                let root = Self { nearest: true, ..*self }
                    .newton([0, 1].map(|i| at[i] + share * direction[i] * self.widths[i]));
                let distance = |root: Point| {
                    (0..2).map(|i| (root[i] - at[i]).abs() / self.widths[i]).fold(0.0, f64::max)
                };
                root.is_some_and(|root| (0.2 * share..2.0 * share).contains(&distance(root)))
            })
        })
    }
}

pub(crate) fn locate(flow: &dyn PlaneFlow, window: &Window) -> Result<Located> {
    let search = Search { nearest: false, flow, widths: window.widths()? };
    let inside = |x: f64, range: &RangeInclusive<f64>| {
        (range.start() - 1e-12 * range.start().abs()..=range.end() + 1e-12 * range.end().abs())
            .contains(&x)
    };
    let mut roots: Vec<(Point, Point)> = Vec::new();
    let mut defined = false;
    let ys = starts(&window.y);
    for start in starts(&window.x).into_iter().flat_map(|x| ys.iter().map(move |&y| [x, y])) {
        defined |= flow.rates_at(start).iter().all(|rate| rate.is_finite());
        let Some(at) =
            search.newton(start).filter(|at| inside(at[0], &window.x) && inside(at[1], &window.y))
        else {
            continue;
        };
        match roots.iter_mut().find(|root| search.same(root.0, at)) {
            Some((known, spread)) => {
                *spread = [0, 1].map(|i| spread[i].max((known[i] - at[i]).abs()))
            }
            None => roots.push((at, [0.0; 2])),
        }
    }
    if !defined {
        return Err(Error::Undefined);
    }
    // Rounded, so that equilibria above one another are ordered by y and not by rounding in x.
    let column = |x: f64| x as f32;
    roots.sort_by(|a, b| column(a.0[0]).total_cmp(&column(b.0[0])).then(a.0[1].total_cmp(&b.0[1])));
    let (mut isolated, mut continuum) = (Vec::new(), Vec::new());
    for (at, spread) in roots {
        let linear = search.linearise(at, spread);
        let may_be_flat = linear.kind == Kind::Degenerate || linear.determinant.is_nan();
        if may_be_flat && search.on_a_curve(at) {
            continuum.push(at)
        } else {
            isolated.push((at, linear))
        }
    }
    Ok((isolated, continuum))
}
