//! The text of each example, and its behaviour when each flag in turn takes an awkward value.

use crate::support::{refusal, run, stdout, text};

/// The solution without its terminal sketch, whose dots can differ between platforms.
fn solution(name: &str) -> String {
    let printed = stdout(&run(name, "")).replace('\\', "/");
    let sketches = printed.split("\n\n").filter(|part| part.contains('└')).count();
    assert_eq!(sketches, 1, "{name} should sketch its main curve");
    printed.split("\n\n").filter(|part| !part.contains('└')).collect::<Vec<_>>().join("\n\n")
}

/// Every flag refuses what is not a number, and no extreme value gives a panic, NaN or infinity.
fn survives_awkward_flags(name: &str) {
    let help = stdout(&run(name, "--help"));
    let givens = help.split("Output:").next().unwrap().split("Givens:").nth(1).unwrap();
    let flags: Vec<&str> =
        givens.split_whitespace().filter(|word| word.starts_with("--")).collect();
    assert_eq!(flags.len(), givens.matches("[default:").count(), "every given has a default");
    for flag in flags {
        let message = refusal(&run(name, &format!("{flag} NaN")));
        assert!(message.contains(flag) && message.contains("accepts"), "{message}");
        for value in ["0", "1e12"] {
            let output = run(name, &format!("{flag} {value}"));
            if output.status.success() {
                let printed = text(&output.stdout);
                let bad = printed
                    .split(|c: char| !c.is_alphabetic())
                    .any(|word| word == "NaN" || word == "inf");
                assert!(!bad, "{name} {flag} {value} printed:\n{printed}");
            } else {
                refusal(&output);
            }
        }
    }
}

macro_rules! examples {
    ($($name:ident)*) => {
        const LISTED: &[&str] = &[$(stringify!($name)),*];
        $(mod $name {
            #[test]
            fn text() {
                insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
                    insta::assert_snapshot!(stringify!($name), super::solution(stringify!($name)));
                });
            }

            #[test]
            fn awkward_flags() {
                super::survives_awkward_flags(stringify!($name));
            }
        })*
    };
}

examples! {
    malthus_steps reindeer_growth logistic_steps cobweb_gallery nutrient_cell
    seed_eating_birds yeast_calibration gap_to_capacity ricker_chaos malthus_continuous
    dialysis_diffusion verhulst_logistic phase_line gompertz_growth growth_model_choice
    r_k_strategies fishing_quota fishing_effort gompertz_harvest herbivory insect_outbreak
    rodents_leslie perron_frobenius turtle_stages varying_environment crowded_rodents
    linear_plane false_centre lotka_volterra sardines_sharks
}

#[test]
fn every_example_is_listed() {
    let manifest = include_str!("../../exercises/Cargo.toml");
    let declared: Vec<&str> =
        manifest.split("{ name = \"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    assert_eq!(declared, LISTED);
}
