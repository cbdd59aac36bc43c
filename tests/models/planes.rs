use crate::{close, decades, seeded};
use models::laws::LotkaVolterra;
use models::plane::{self, Evidence, Kind, PlaneFlow, Window};
use models::solve::Solver;
use models::{Real, Stability, bifurcation};
use proptest::prelude::*;

fn square(low: f64, high: f64) -> Window {
    Window { x: low..=high, y: low..=high }
}

fn verdicts(flow: &dyn PlaneFlow, window: &Window) -> Vec<(Kind, Stability)> {
    plane::equilibria(flow, window)
        .unwrap()
        .points
        .iter()
        .map(|p| (p.linear.unwrap().kind, p.stability))
        .collect()
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn lotka_volterra_has_a_true_centre_in_any_units(
        a in decades(-3.0, 3.0),
        ratio in 0.1..10.0,
        n in decades(-6.0, 12.0),
        p in decades(-6.0, 12.0),
    ) {
        let model = LotkaVolterra {
            prey_growth: a,
            predation: a / p,
            conversion: a * ratio / n,
            predator_death: a * ratio,
        };
        let window = Window { x: 0.0..=2.7 * n, y: 0.0..=31.0 * p };
        prop_assert_eq!(
            verdicts(&model, &window),
            [(Kind::Saddle, Stability::Unstable), (Kind::Centre, Stability::Neutral)]
        );
        let orbit =
            plane::closed_orbit(&model, [0.4 * n, p], Solver::until(1e3 / a)).unwrap().unwrap();
        close(orbit.average[0], n, 1e-8);
        close(orbit.average[1], p, 1e-8);
    }

    #[test]
    fn competition_has_four_equilibria(k in decades(-6.0, 12.0), a in 0.1..0.95, b in 0.1..0.95) {
        let model =
            |x: Real, y: Real| [x * (1.0 - (x + a * y) / k), 0.3 * y * (1.0 - (y + b * x) / k)];
        let found = plane::equilibria(&model, &square(0.0, 1.5 * k)).unwrap().points;
        let stable: Vec<_> = found.iter().filter(|p| p.stability == Stability::Stable).collect();
        prop_assert_eq!((found.len(), stable.len()), (4, 1));
        close(stable[0].at[0], k * (1.0 - a) / (1.0 - a * b), 1e-10);
    }
}

#[test]
fn the_centre_that_finite_differences_call_a_focus() {
    let model = |x: Real, y: Real| [0.1 * x - 0.01 * x * y, 0.01 * x * y - 0.2 * y];
    assert_eq!(verdicts(&model, &square(0.0, 50.0))[1], (Kind::Centre, Stability::Neutral));
}

#[test]
fn a_linear_centre_needs_orbits_to_decide() {
    for (a, stability) in
        [(1.0, Stability::Stable), (-1.0, Stability::Unstable), (1e-4, Stability::Stable)]
    {
        let model = |x: Real, y: Real| [-y - a * x * (x * x + y * y), x - a * y * (x * x + y * y)];
        let found = plane::equilibria(&model, &square(-1.0, 1.0)).unwrap().points;
        assert_eq!(
            (found.len(), found[0].stability, found[0].evidence),
            (1, stability, Evidence::Orbits)
        );
        assert!(
            plane::closed_orbit(&model, [0.1, 0.0], Solver::until(20.0).signed())
                .unwrap()
                .is_none()
        );
    }
}

#[test]
fn a_zero_eigenvalue_is_undecided() {
    assert_eq!(
        verdicts(&|x: Real, y: Real| [-x * x * x, -y], &square(-1.0, 2.0)),
        [(Kind::Degenerate, Stability::Undecided)]
    );
    let fold = |x: Real, y: Real| [0.5 * x * (1.0 - x / 1000.0) - 125.0, x - y];
    assert_eq!(verdicts(&fold, &square(0.0, 1300.0)), [(Kind::Degenerate, Stability::Undecided)]);
}

#[test]
fn a_line_of_equilibria_is_not_a_list_of_points() {
    let epidemic = |s: Real, i: Real| [-0.3 * s * i, 0.3 * s * i - 0.1 * i];
    let found = plane::equilibria(&epidemic, &square(0.0, 1.0)).unwrap();
    assert_eq!(found.points, []);
    assert!(found.continuum.len() > 5 && found.continuum.iter().all(|at| at[1] == 0.0));
    let twins = |x: Real, y: Real| [x * (1.0 - x - y), 2.0 * y * (1.0 - x - y)];
    let found = plane::equilibria(&twins, &square(0.0, 2.0)).unwrap();
    assert_eq!(found.points.iter().map(|p| p.at).collect::<Vec<_>>(), [[0.0, 0.0]]);
}

#[test]
fn nullclines_have_every_branch_and_no_poles() {
    let model = |x: Real, y: Real| [x * (x * x + y * y - 1.0), (y - 0.5) / (x - 0.77)];
    let [first, second] = plane::nullclines(&model, &square(0.0, 2.0)).unwrap();
    assert_eq!(first.len(), 2);
    assert!(first.iter().flatten().all(|&[x, y]| x == 0.0 || (x.hypot(y) - 1.0).abs() < 1e-9));
    assert!(
        second.iter().flatten().count() > 90
            && second.iter().flatten().all(|at| (at[1] - 0.5).abs() < 1e-9)
    );
}

#[test]
fn a_fold_is_found_in_the_plane() {
    let family = |q: f64| move |x: Real, y: Real| [x * (1.0 - x) - q, x - y];
    let folds = bifurcation::of_plane(family, 0.0..=0.4, &square(0.0, 1.2)).unwrap().folds;
    assert_eq!(folds.len(), 1);
    close(folds[0].parameter, 0.25, 1e-8);
}
