use crate::{close, decades, seeded};
use models::laws::LogisticMap;
use models::map::{self, Fate, Sampling};
use models::{Real, Stability};
use proptest::prelude::*;

fn classic(r: f64) -> impl Fn(Real) -> Real {
    move |x| r * x * (1.0 - x)
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn the_logistic_two_cycle_matches_its_formula(r in 2.01..2.44f64, k in decades(-6.0, 12.0)) {
        let model = LogisticMap { growth_rate: r, carrying_capacity: k };
        let cycles = map::cycles(&model, 2, 0.0..=2.0 * k).unwrap();
        prop_assert_eq!(cycles.len(), 1);
        close(cycles[0].points[0], k * (r + 2.0 - (r * r - 4.0).sqrt()) / (2.0 * r), 1e-10);
        approx::assert_abs_diff_eq!(cycles[0].multiplier, 5.0 - r * r, epsilon = 1e-9);
        prop_assert!(
            matches!(map::fate(&model, 0.3 * k), Fate::Repeats(cycle) if cycle.points.len() == 2)
        );
    }

    #[test]
    fn the_slope_test_is_silent_at_one_in_any_units(k in decades(-6.0, 12.0)) {
        let found = map::fixed_points(
            &LogisticMap { growth_rate: 2.0, carrying_capacity: k },
            0.0..=1.3 * k,
        )
        .unwrap();
        prop_assert_eq!(found.points[1].stability, Stability::Undecided);
    }
}

#[test]
fn the_fully_chaotic_logistic_map_has_exponent_ln_2() {
    close(map::lyapunov_exponent(&classic(4.0), 0.3, 20_000).unwrap(), 2f64.ln(), 1e-3);
    assert!(matches!(map::fate(&classic(3.9), 0.3), Fate::Chaotic(_)));
    assert_eq!(map::cycles(&classic(4.0), 3, 0.0..=1.0).unwrap().len(), 2);
}

#[test]
fn slow_convergence_is_not_mistaken_for_a_cycle_or_chaos() {
    for r in [2.999, 2.9999, 3.0] {
        let fate = map::fate(&classic(r), 0.3);
        assert!(
            fate == Fate::Undecided
                || matches!(&fate, Fate::Repeats(cycle) if cycle.points.len() == 1),
            "{r}: {fate:?}"
        );
    }
    assert_eq!(map::fate(&|n: Real| 1.01 * n, 1.0), Fate::Unbounded);
}

#[test]
fn an_orbit_diagram_holds_each_orbit_in_turn() {
    let rates: Vec<f64> = models::evenly(2.5..=4.0, 37).collect();
    let diagram =
        map::orbit_diagram(classic, &rates, Sampling { start: 0.2, dropped: 20, kept: 5 });
    for (kept, &r) in diagram.chunks(5).zip(&rates) {
        let expected: Vec<f64> = std::iter::successors(Some(0.2), |x| Some(r * x * (1.0 - x)))
            .skip(21)
            .take(5)
            .collect();
        assert_eq!(kept, expected);
    }
}
