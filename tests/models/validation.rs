//! Against published data, which is not ours to distribute. To run these, put the files in
//! ../shared/data, or name their folder in POPDYN_DATA, and add `-- --ignored`.

use crate::close;
use crate::support::{ROOT, assert_printed};
use models::fit::{self, Fit, Model, Rejection, Series};
use models::matrix::Projection;
use std::path::PathBuf;

fn path(name: &str) -> PathBuf {
    std::env::var_os("POPDYN_DATA")
        .map_or(PathBuf::from(ROOT).join("../shared/data"), PathBuf::from)
        .join(format!("{name}.csv"))
}

fn rows(name: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(path(name))
        .unwrap_or_else(|error| panic!("{}: {error}", path(name).display()));
    text.lines().skip(1).map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

fn numbers(name: &str, skip: usize) -> Vec<Vec<f64>> {
    rows(name)
        .iter()
        .map(|row| row[skip..].iter().map(|cell| cell.parse().unwrap()).collect())
        .collect()
}

fn series(name: &str) -> Series {
    Series::new(numbers(name, 0).iter().map(|row| [row[0], row[1]])).unwrap()
}

/// NIST's b2 = ln((K/N0)^ν − 1) + r t₀, with its standard error by the delta method.
fn b2(fit: &Fit, origin: f64) -> (f64, f64) {
    let value = |name| fit.parameter(name).map_or(1.0, |parameter| parameter.value);
    let (n0, k, nu) = (value("N0"), value("K"), value("nu"));
    let power = (k / n0).powf(nu);
    let weight = power / (power - 1.0);
    let gradient = [-weight * nu / n0, origin, weight * nu / k, weight * (k / n0).ln()];
    let terms = fit
        .covariance
        .iter()
        .zip(gradient)
        .flat_map(|(row, a)| row.iter().zip(gradient).map(move |(c, b)| a * b * c));
    ((power - 1.0).ln() + value("r") * origin, terms.sum::<f64>().sqrt())
}

#[test]
#[ignore = "needs the validation data"]
fn nist_certified_values() {
    let mut checked = 0;
    for row in rows("nist_certified") {
        let data = series(&format!("nist_{}", row[0]));
        let fit =
            fit::fit(if row[0] == "rat42" { Model::Logistic } else { Model::Richards }, &data)
                .unwrap();
        let named = |name| fit.parameter(name).map(|p| (p.value, p.standard_error)).unwrap();
        let freedom = (data.points().len() - fit.parameters.len()) as f64;
        let (value, error) = match row[1].as_str() {
            "b1" => named("K"),
            "b2" => b2(&fit, data.origin()),
            "b3" => named("r"),
            "b4" => named("nu"),
            "rss" => (fit.rss, 0.0),
            "residual_sd" => ((fit.rss / freedom).sqrt(), 0.0),
            _ => continue,
        };
        close(value, row[2].parse().unwrap(), 1e-8);
        close(error, row[3].parse().unwrap_or(0.0), 1e-6);
        checked += 1;
    }
    assert_eq!(checked, 11);
}

#[test]
#[ignore = "needs the validation data"]
fn scipy_reference_fits() {
    let references = [
        ("gause_aurelia_alone", Model::Logistic, "K 543.5211 r 0.7628276 rss 27694.946"),
        ("gause_aurelia_alone", Model::Gompertz, "K 545.1039 r 0.5507253 rss 34915.542"),
        ("us_census", Model::Logistic, "K 4.839482e8 r 0.0208286"),
        // The listed fit, K 1.360701e9, stops short of the minimum; this is from 40-digit arithmetic.
        ("us_census", Model::Gompertz, "K 1.3607048e9 r 0.006142052"),
        ("pseudomonas_od", Model::Logistic, "K 0.4522035 r 0.4019401"),
        ("pseudomonas_od", Model::Gompertz, "K 0.4617169 r 0.2671691"),
        ("yellowstone_grizzly", Model::Exponential, "r 0.0250106 N0 29.57211"),
    ];
    for (name, model, expected) in references {
        let fit = fit::fit(model, &series(name)).unwrap();
        for pair in expected.split(' ').collect::<Vec<_>>().chunks(2) {
            assert_printed(
                fit.parameter(pair[0]).map_or(fit.rss, |p| p.value),
                pair[1],
                &format!("{name}, {model}, {}", pair[0]),
            );
        }
    }
    assert_eq!(
        fit::fit(Model::Logistic, &series("yellowstone_grizzly")),
        Err(Rejection::NoCapacity)
    );
    let ranking = fit::rank(&[Model::Logistic, Model::Gompertz], &series("pseudomonas_od"));
    assert_eq!(ranking.fits[0].curve.model(), Model::Gompertz);
}

#[test]
#[ignore = "needs the validation data"]
fn numpy_matrix_values() {
    let references = rows("matrix_values");
    assert!(references.len() > 100);
    for row in references {
        let name = format!("matrix_{}", row[0]);
        let mut matrix = Projection::from_rows(&numbers(&name, 1)).unwrap();
        if path(&format!("{name}_F")).exists() {
            matrix = matrix.with_fertility(&numbers(&format!("{name}_F"), 1)).unwrap();
        }
        let analysis = matrix.analyse().unwrap();
        let [i, j] = [2, 3].map(|column| row[column].parse::<usize>().map_or(0, |index| index - 1));
        let actual = match row[1].as_str() {
            "irreducible" => Some(f64::from(analysis.is_irreducible())),
            "period" => analysis.period.map(|period| period as f64),
            "lambda" => Some(analysis.lambda),
            "R0" => analysis.renewal.net_reproductive_rate,
            "T_R0" => analysis.renewal.time_to_grow_by_r0,
            "T_a" => analysis.renewal.mean_age_of_mothers,
            "damping" => analysis.damping_ratio,
            "w" => analysis.stable_distribution.map(|w| w[i]),
            "v" => analysis.reproductive_value.map(|v| v[i]),
            "elasticity" => analysis.elasticity.map(|e| e[i][j]),
            other => panic!("unknown quantity {other}"),
        };
        let expected: f64 = row[4].parse().unwrap();
        assert!(
            approx::relative_eq!(actual.unwrap(), expected, max_relative = 1e-9, epsilon = 1e-12),
            "{row:?}: got {actual:?}"
        );
    }
}
