//! Views of fitted growth curves.

use crate::{Data, Figure, Plot, Report, Table, about, record, row, text};
use models::fit::{Fit, Model, Ranking, Series};

/// The most observations drawn; beyond it, they are thinned evenly.
const DRAWN: usize = 1500;

fn key(model: Model) -> String {
    model.to_string().to_lowercase()
}

/// Adds the ranking and the parameters, and records `fits` and `rejected`.
pub fn tabulate(report: &mut Report, ranking: &Ranking) {
    let best = ranking.fits.first().and_then(|fit| fit.aicc);
    if !ranking.fits.is_empty() {
        let score = |fit: &Fit| {
            row![
                fit.curve.model(),
                fit.rss,
                fit.aicc.map(|x| about(x, 5)),
                fit.aicc.zip(best).map(|(a, b)| about(a - b, 3))
            ]
        };
        report.table(Table::new(
            row!["model", "RSS", "AICc", "above the best"],
            ranking.fits.iter().map(score),
        ));
        let estimates = ranking.fits.iter().flat_map(|fit| {
            fit.parameters.iter().map(|p| {
                row![fit.curve.model(), p.name, about(p.value, 5), about(p.standard_error, 2)]
            })
        });
        report
            .table(Table::new(row!["model", "parameter", "estimate", "standard error"], estimates));
    }
    if ranking.fits.iter().any(|fit| fit.aicc.is_none()) {
        report.say(
            "A dash means too few observations for AICc. Such a model is listed last, and is not \
             ranked against the others.",
        );
    }
    for (model, reason) in &ranking.rejected {
        report.say(text!(
            "The {} model is rejected, because {}.",
            model,
            reason.to_string().replace("too few", "there are too few")
        ));
    }
    let describe = |fit: &Fit| {
        let parameters = fit
            .parameters
            .iter()
            .map(|p| (p.name.to_owned(), record! { "value": p.value, "se": p.standard_error }));
        record! {
            "model": key(fit.curve.model()),
            "parameters": Data::Record(parameters.collect()),
            "rss": fit.rss,
            "aicc": fit.aicc,
        }
    };
    report.record("fits", ranking.fits.iter().map(describe).collect::<Data>());
    report.record(
        "rejected",
        ranking
            .rejected
            .iter()
            .map(|(model, why)| record! { "model": key(*model), "reason": why.to_string() })
            .collect::<Data>(),
    );
}

/// Adds the figures of the data with the curves, and of the residuals.
pub fn draw(report: &mut Report, ranking: &Ranking, series: &Series, [time, size]: [&str; 2]) {
    let stride = series.points().len().div_ceil(DRAWN);
    let points: Vec<[f64; 2]> = series.points().step_by(stride).collect();
    let thinned =
        if stride > 1 { text!(" One observation in {} is drawn.", stride) } else { String::new() };
    let top = 1.25 * points.iter().map(|p| p[1]).fold(0.0, f64::max);
    let mut curves = Plot::new(time, size).y_range(0.0..=top).x_range(0.0..=series.span());
    curves = curves.dots("observed", points.clone());
    let mut residuals = Vec::new();
    for (rank, fit) in ranking.fits.iter().enumerate() {
        let (label, curve) = (fit.curve.model().to_string(), |t| fit.curve.at(t));
        let span = 0.0..=series.span();
        curves = if rank == 0 {
            curves.function(&label, span, curve)
        } else {
            curves.dashed_function(&label, span, curve)
        };
        let misses = points.iter().map(|&[t, n]| [t, n - curve(t)]);
        residuals.push(
            Plot::new(time, "observed − fitted").title(label).level("", 0.0).dots("", misses),
        );
    }
    report.figure(Figure::new(
        "fits",
        text!("The observations and the fitted curves; the solid one ranks first.{}", thinned),
        curves,
    ));
    if !residuals.is_empty() {
        let caption = text!(
            "Residuals, each on its own scale. A good model leaves small ones with no pattern.{}",
            thinned
        );
        report.figure(Figure::panels("residuals", caption, residuals));
    }
}

/// Which model the data favour, and how clearly.
pub fn verdict(ranking: &Ranking) -> String {
    let Some(best) = ranking.fits.first() else {
        return "None of the models can be determined from these data.".to_owned();
    };
    let value = |name: &str| {
        best.parameter(name)
            .map(|p| text!("{} = {} ± {}", name, about(p.value, 4), about(p.standard_error, 2)))
    };
    let values = ["r", "K"].into_iter().filter_map(value).collect::<Vec<_>>().join(" and ");
    let rival =
        ranking.fits.get(1).and_then(|next| Some((next.curve.model(), next.aicc? - best.aicc?)));
    let (model, margin) = (
        best.curve.model(),
        match rival {
            Some((rival, gap)) if gap < 2.0 => text!(
                " The {} model is within 2 of it in AICc, so these data cannot tell the two apart.",
                rival
            ),
            Some((rival, gap)) => {
                text!(" The next best, the {} model, is {} higher in AICc.", rival, about(gap, 3))
            }
            None => String::new(),
        },
    );
    match (best.aicc, ranking.fits.len()) {
        (_, 1) => text!("The {} model gives {}.", model, values),
        (None, _) => text!(
            "There are too few observations to rank the models. The {} model comes closest, with \
             {}.",
            model,
            values
        ),
        _ => text!("The {} model ranks first, with {}.{}", model, values, margin),
    }
}
