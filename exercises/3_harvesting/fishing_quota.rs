//! A fixed catch, and the fold it leads to (L 4).

use models::bifurcation;
use models::laws::{Logistic, Quota};
use models::line::Flow;
use report::prelude::*;
use views::line::Study;

const STOCK: views::Variable = views::Variable::new("stock", "N");

/// Fishing with a quota
///
/// A logistic stock is fished at a fixed quota Q per unit of time, however few fish are left.
/// Which quotas can it sustain, and what happens just beyond them?
#[derive(Parser)]
#[command(name = "fishing_quota")]
struct Givens {
    /// r, growth per fish when rare
    #[arg(long, default_value = "0.5", value_parser = given::positive)]
    growth_rate: f64,
    /// K, the unfished stock
    #[arg(long, default_value = "1000", value_parser = given::positive)]
    carrying_capacity: f64,
    /// Q, the catch per unit of time
    #[arg(long, default_value = "80", value_parser = given::positive)]
    quota: f64,
    /// N(0), the starting stocks
    #[arg(
        long,
        default_value = "150,250,600,1000",
        value_delimiter = ',',
        value_parser = given::non_negative
    )]
    starts: Vec<f64>,
    /// How long to follow them
    #[arg(long, default_value = "40", value_parser = given::positive)]
    time: f64,
}

fn main() -> ExitCode {
    report::run(solve)
}

fn solve(given: &Givens, report: &mut Report) -> Result {
    let (r, k) = (given.growth_rate, given.carrying_capacity);
    // ANCHOR: key
    let growth = Logistic { growth_rate: r, carrying_capacity: k };
    let fishery = growth.minus(Quota(given.quota));
    let study = Study::new(&fishery, 0.0..=1.1 * k, STOCK)?;
    // ANCHOR_END: key
    report.step("Balance growth against the catch");
    report.formula(text!("dN/dt = {} N (1 − N/{}) − {}", r, k, given.quota));
    report.say(
        "Setting this to zero gives a quadratic, with two roots, one or none as Δ = r² − 4rQ/K is \
         positive, zero or negative.",
    );
    let is_double = study.found.points.len() == 1;
    let discriminant = if is_double { 0.0 } else { r * r - 4.0 * r * given.quota / k };
    report.formula(text!("N* = (K/2)(1 ± √Δ / r),   with   Δ = {}", discriminant));
    report.erratum("Text L says that there is no equilibrium when Δ > 0. It means Δ < 0.");
    study.tabulate(report);
    let caption = text!("Growth and a quota of {}. Equilibria are where they cross.", given.quota);
    report.figure(Figure::new("balance", caption, study.balance(&fishery, "quota")));
    report.figure(study.phase_figure());
    report.record("discriminant", discriminant);

    report.step("Follow the stock");
    study.follow(report, &given.starts, given.time)?;
    raise_the_quota(growth, given.quota, report)?;

    report.conclude(match study.found.points[..] {
        [low, high] => text!(
            "A quota of {} is sustainable: the stock settles at {}, provided it never falls below \
             {}.",
            given.quota,
            high.at,
            low.at
        ),
        [only] => text!(
            "A quota of {} is on the edge: the stock can hold at {}, but the slightest dip below \
             that ends in collapse.",
            given.quota,
            only.at
        ),
        _ => text!(
            "A quota of {} is more than the stock can ever replace: it collapses from any start.",
            given.quota
        ),
    });
    Ok(())
}

fn raise_the_quota(growth: Logistic, quota: f64, report: &mut Report) -> Result {
    let sizes = 0.0..=1.1 * growth.carrying_capacity;
    let peak = models::line::best_yield(&growth, Quota, sizes.clone())?.catch;
    let diagram =
        bifurcation::of_flow(|q| growth.minus(Quota(q)), 0.0..=1.3 * peak, sizes.clone())?;
    report.step("Raise the quota");
    let (mut rows, mut plots) = (Vec::new(), Vec::new());
    for q in [0.64 * peak, peak, 1.2 * peak] {
        let fishery = growth.minus(Quota(q));
        let study = Study::new(&fishery, sizes.clone(), STOCK)?;
        rows.push(row![q, study.summary()]);
        plots.push(study.phase_line().title(text!("Q = {}", q)).y_range(-1.4 * peak..=0.6 * peak));
    }
    report.table(Table::new(row!["Q", "equilibria"], rows));
    report.figure(Figure::panels(
        "regimes",
        "The three regimes: a larger quota lowers the whole curve.",
        plots,
    ));
    for fold in &diagram.folds {
        report.say(text!(
            "The two equilibria meet and vanish at Q = rK/4 = {}, where N = K/2 = {}. This is a \
             fold.",
            fold.parameter,
            fold.at
        ));
    }
    let plot = views::branches(&diagram, "quota Q", STOCK, 0)
        .x_range(0.0..=1.3 * peak)
        .upright("this quota", quota);
    report.figure(Figure::new(
        "branches",
        "The equilibria against the quota. Beyond the fold there is none.",
        plot,
    ));
    report.record("folds", views::folds(&diagram));
    Ok(())
}
