//! How this chapter's tasks are marked. Each task is also a module, so that cargo checks it.
#![allow(dead_code)]

mod linear_plane;
mod lotka_volterra;
mod sardines_sharks;

use crate::practice::{Dice, Task, found, task};
use models::laws::LotkaVolterra;
use models::plane::{self, Linearisation, PlaneFlow, Window};
use models::solve::Solver;
use models::{Result, Stability};

type Rates = (f64, f64, f64, f64);

fn model((prey_growth, predation, conversion, predator_death): Rates) -> LotkaVolterra {
    LotkaVolterra { prey_growth, predation, conversion, predator_death }
}

fn draw_rates(d: &mut Dice) -> Rates {
    (d.between(0.8, 3.0), d.between(0.2, 2.0), d.between(0.2, 2.0), d.between(0.5, 4.0))
}

fn draw_point(d: &mut Dice) -> (f64, f64, f64, f64, [f64; 2]) {
    let (alpha, beta, gamma, delta) = draw_rates(d);
    (alpha, beta, gamma, delta, [d.between(0.5, 9.0), d.between(0.5, 9.0)])
}

/// A matrix from each region of the trace–determinant chart in turn, well clear of the boundaries.
fn draw_matrix(d: &mut Dice) -> ([[f64; 2]; 2],) {
    let (sign, ratio) = d.each(&[
        (-1.0, -0.5),
        (-1.0, 0.12),
        (-1.0, 0.4),
        (1.0, -0.5),
        (1.0, 0.12),
        (1.0, 0.4),
        (-1.0, 2.0),
    ]);
    let (trace, a, b) = (sign * d.between(1.0, 3.0), d.between(-1.0, 1.0), d.between(0.5, 2.0));
    let last = Dice::round(trace - a);
    ([[a, b], [Dice::round((a * last - ratio * trace * trace) / b), last]],)
}

fn averages(rates: Rates, fishing: f64) -> Result<[f64; 2]> {
    Ok(found(plane::closed_orbit(&model(rates).fished(fishing), [0.3, 2.0], Solver::until(1e4))?)?
        .average)
}

pub(crate) fn tasks() -> Vec<Task> {
    vec![
        task!(linear_plane)
            .mark("is_stable", ([[-1.0, 0.0], [0.0, -2.0]],), draw_matrix, |(a,)| {
                Ok(Linearisation::new(a).stability() == Stability::Stable)
            })
            .mark("kind", ([[-1.0, 0.0], [0.0, -2.0]],), draw_matrix, |(a,)| {
                Ok(Linearisation::new(a).kind.to_string())
            }),
        task!(lotka_volterra)
            .mark("coexistence", (1.5, 1.0, 1.0, 3.0), draw_rates, |rates| {
                Ok(found(
                    plane::equilibria(&model(rates), &Window { x: 0.01..=50.0, y: 0.01..=50.0 })?
                        .points
                        .pop(),
                )?
                .at)
            })
            .mark(
                "jacobian",
                (1.5, 1.0, 1.0, 3.0, [3.0, 1.5]),
                draw_point,
                |(alpha, beta, gamma, delta, at)| {
                    Ok(model((alpha, beta, gamma, delta)).jacobian(at))
                },
            )
            .mark(
                "small_period",
                (1.5, 3.0),
                |d| (d.between(0.2, 3.0), d.between(0.2, 4.0)),
                |(alpha, delta)| {
                    let centre = Linearisation::new(
                        model((alpha, 1.0, 1.0, delta)).jacobian([delta, alpha]),
                    );
                    Ok(std::f64::consts::TAU / centre.eigenvalues[0].im)
                },
            ),
        task!(sardines_sharks)
            .mark(
                "mean_sardines",
                (1.0, 3.0, 0.5),
                |d| (d.between(0.2, 2.0), d.between(1.0, 4.0), d.between(0.05, 0.7)),
                |(gamma, delta, fishing)| Ok(averages((1.5, 1.0, gamma, delta), fishing)?[0]),
            )
            .mark(
                "mean_sharks",
                (1.5, 1.0, 0.5),
                |d| (d.between(0.9, 3.0), d.between(0.2, 2.0), d.between(0.05, 0.7)),
                |(alpha, beta, fishing)| Ok(averages((alpha, beta, 1.0, 3.0), fishing)?[1]),
            ),
    ]
}
