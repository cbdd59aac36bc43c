//! How this chapter's tasks are marked. Each task is also a module, so that cargo checks it.
#![allow(dead_code)]

mod dialysis_diffusion;
mod gompertz_growth;
mod malthus_continuous;
mod phase_line;
mod verhulst_logistic;

use crate::practice::{Dice, Task, found, task};
use models::laws::{Exponential, Gompertz, Logistic};
use models::line::{self, Flow};
use models::solve::Solver;
use models::{Real, Result};

fn size_at(flow: &dyn Flow, start: f64, time: f64) -> Result<f64> {
    Ok(Solver::until(time).line(flow, start)?.end()[0])
}

fn time_to(flow: &dyn Flow, [start, target]: [f64; 2]) -> Result<f64> {
    found(
        Solver::until(500.0)
            .line(flow, start)?
            .crossings(|[n]| (n - target) / (target - start))
            .first()
            .copied(),
    )
}

fn dye(c0: f64, ps: f64) -> impl Flow {
    move |c: Real| ps * (c0 - 2.0 * c)
}

fn draw_growth(d: &mut Dice) -> (f64, f64, f64, f64) {
    (
        d.among(&[(1.0, 40.0), (300.0, 900.0)]),
        d.between(0.1, 0.8),
        d.between(100.0, 280.0),
        d.between(0.5, 8.0),
    )
}

fn draw_rates(d: &mut Dice) -> (f64, f64) {
    let (below, above) = d.each(&[(1.0, -1.0), (-1.0, 1.0), (1.0, 1.0), (-1.0, -1.0)]);
    (below * d.between(0.01, 2.0), above * d.between(0.01, 2.0))
}

pub(crate) fn tasks() -> Vec<Task> {
    vec![
        task!(malthus_continuous)
            .mark(
                "size_at",
                (1.0, 0.8, 0.3, 10.0),
                |d| {
                    (
                        d.between(1.0, 500.0),
                        d.between(0.1, 0.9),
                        d.between(0.1, 0.9),
                        d.between(0.5, 12.0),
                    )
                },
                |(start, b, d, time)| size_at(&Exponential { growth_rate: b - d }, start, time),
            )
            .mark(
                "half_life",
                (0.3, 0.8),
                |d| (d.between(0.01, 0.4), d.between(0.45, 1.2)),
                |(b, d)| time_to(&Exponential { growth_rate: b - d }, [2.0, 1.0]),
            ),
        task!(dialysis_diffusion)
            .mark(
                "concentration",
                (1.0, 0.25, 2.0),
                |d| (d.between(0.5, 20.0), d.between(0.05, 0.6), d.between(0.2, 5.0)),
                |(c0, ps, time)| size_at(&dye(c0, ps), 0.0, time),
            )
            .mark(
                "time_to_share",
                (0.25, 0.9),
                |d| (d.between(0.05, 0.6), d.between(0.05, 0.98)),
                |(ps, share)| time_to(&dye(2.0, ps), [0.0, share]),
            ),
        task!(verhulst_logistic)
            .mark(
                "carrying_capacity",
                (0.8, 0.3, 0.005),
                |d| (d.between(0.6, 2.0), d.between(0.05, 0.5), d.between(0.001, 0.05)),
                |(b0, d0, delta)| {
                    Ok(found(
                        line::equilibria(&|n: Real| (b0 - d0 - delta * n) * n, 0.0..=1e4)?
                            .points
                            .pop(),
                    )?
                    .at)
                },
            )
            .mark("size_at", (1.0, 0.5, 100.0, 10.0), draw_growth, |(start, r, k, time)| {
                size_at(&Logistic { growth_rate: r, carrying_capacity: k }, start, time)
            })
            .mark(
                "inflection_time",
                (1.0, 0.5, 100.0),
                |d| (d.between(1.0, 40.0), d.between(0.1, 1.5), d.between(100.0, 900.0)),
                |(start, r, k)| {
                    let model = Logistic { growth_rate: r, carrying_capacity: k };
                    time_to(&model, [start, found(line::inflections(&model, 0.0..=k)?.pop())?])
                },
            ),
        task!(phase_line)
            .mark(
                "destination",
                (10.0, 20.0, 100.0),
                |d| {
                    (
                        d.among(&[(1.0, 19.0), (41.0, 79.0), (210.0, 400.0)]),
                        d.between(20.0, 40.0),
                        d.between(80.0, 200.0),
                    )
                },
                |(start, a, k)| {
                    let allee = |n: Real| n * (n / a - 1.0) * (1.0 - n / k);
                    Ok(found(line::equilibria(&allee, 0.0..=500.0)?.destination(&allee, start))?.at)
                },
            )
            .mark("kind", (0.2, 0.2), draw_rates, |(below, above)| {
                let kinked = |x: Real| x.abs() * if x.value() < 0.0 { below } else { above };
                Ok(found(line::equilibria(&kinked, -1.0..=1.0)?.points.pop())?.kind.to_string())
            }),
        task!(gompertz_growth)
            .mark("size_at", (1.0, 0.5, 100.0, 3.0), draw_growth, |(start, r, k, time)| {
                size_at(&Gompertz { growth_rate: r, carrying_capacity: k }, start, time)
            })
            .mark(
                "inflection_size",
                (100.0,),
                |d| (d.between(10.0, 5000.0),),
                |(k,)| {
                    found(
                        line::inflections(
                            &Gompertz { growth_rate: 1.0, carrying_capacity: k },
                            0.0..=k,
                        )?
                        .pop(),
                    )
                },
            ),
    ]
}
