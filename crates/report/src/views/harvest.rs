//! Views of a stock harvested at constant effort.

use super::{Variable, branches};
use crate::{Figure, Plot, Report, Result, about, percent, record, text};
use models::laws::Effort;
use models::line::{BestYield, Flow};
use models::{Stability, bifurcation};

/// Draws the lasting yield and the equilibria for efforts up to `most`, around the present
/// `[effort, stock]`, and records `stock`, `yield` and `best`.
pub fn yield_curve<G: Flow + Copy>(
    report: &mut Report,
    growth: G,
    capacity: f64,
    best: &BestYield,
    [effort, stock]: [f64; 2],
    most: f64,
) -> Result {
    let efforts = 0.0..=most.max(effort.min(10.0 * most));
    let diagram =
        bifurcation::of_flow(|e| growth.minus(Effort(e)), efforts.clone(), 0.0..=1.1 * capacity)?;
    let stable = diagram.branches.iter().filter(|branch| branch.stability == Stability::Stable);
    let yields =
        stable.flat_map(|branch| &branch.points).map(|p| [p.parameter, p.parameter * p.at[0]]);
    let plot = Plot::new("effort E", "lasting yield")
        .x_range(efforts)
        .line("yield", yields)
        .upright("best effort", best.setting);
    let caption = text!("The lasting yield against the effort, with the point for E = {}.", effort);
    report.figure(Figure::new(
        "yield",
        caption,
        plot.dots("this effort", [[effort, effort * stock]]),
    ));
    let plot = branches(&diagram, "effort E", Variable::new("stock", "N"), 0)
        .upright("this effort", effort);
    report.figure(Figure::new("branches", "The equilibria against the effort.", plot));
    report.record("stock", stock);
    report.record("yield", effort * stock);
    report.record(
        "best",
        record! { "effort": best.setting, "stock": best.stock, "yield": best.catch },
    );
    Ok(())
}

/// How the present `[effort, stock]` compares with the best.
pub fn advice(best: &BestYield, [effort, stock]: [f64; 2]) -> String {
    let (catch, share) = (effort * stock, percent(effort * stock / best.catch));
    let comparison = if (effort - best.setting).abs() <= 1e-9 * best.setting {
        "That is the maximum sustainable yield.".to_owned()
    } else if effort < best.setting {
        text!("That is {} of the best yield, which needs more effort ({}).", share, best.setting)
    } else {
        text!(
            "The stock is overfished: that is {} of the best yield, which needs less effort ({}).",
            share,
            best.setting
        )
    };
    text!(
        "At effort {} the stock settles at {}, and yields {} per unit of time. {}",
        effort,
        about(stock, 4),
        about(catch, 4),
        comparison
    )
}
