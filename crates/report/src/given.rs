//! Checks for flags. Each refuses an impossible value at once, and says what it accepts.

use crate::Show;

type Checked<T> = Result<T, String>;

/// Reads a number, or a fraction such as `1/3`.
pub fn parse(text: &str) -> Option<f64> {
    let number =
        |text: &str| text.trim().replace('−', "-").parse::<f64>().ok().filter(|x| x.is_finite());
    let value = match text.split_once('/') {
        Some((top, bottom)) => number(top)? / number(bottom)?,
        None => number(text)?,
    };
    value.is_finite().then_some(value)
}

fn check(text: &str, allowed: impl Fn(f64) -> bool, accepts: &str) -> Checked<f64> {
    parse(text).filter(|&x| allowed(x)).ok_or_else(|| format!("it accepts {accepts}"))
}

fn ordinary(x: f64) -> bool {
    (1e-30..=1e30).contains(&x)
}

/// A number above zero.
pub fn positive(text: &str) -> Checked<f64> {
    check(text, ordinary, "a positive number, from 1e-30 to 1e30")
}

/// A count or rate that may be zero.
pub fn non_negative(text: &str) -> Checked<f64> {
    check(text, |x| x == 0.0 || ordinary(x), "zero or a positive number, from 1e-30 to 1e30")
}

/// A number of either sign.
pub fn any(text: &str) -> Checked<f64> {
    check(
        text,
        |x| x == 0.0 || ordinary(x.abs()),
        "zero, or a number of either sign from 1e-30 to 1e30 in size",
    )
}

/// A share or probability.
pub fn probability(text: &str) -> Checked<f64> {
    check(text, |x| x == 0.0 || (1e-30..=1.0).contains(&x), "a share from 0 to 1")
}

/// A number from `low` to `high`.
pub fn between(low: f64, high: f64) -> impl Fn(&str) -> Checked<f64> + Clone {
    move |text| {
        check(
            text,
            |x| (low..=high).contains(&x),
            &format!("a number from {}", (low..=high).show()),
        )
    }
}

/// A whole number from `low` to `high`.
pub fn whole(low: usize, high: usize) -> impl Fn(&str) -> Checked<usize> + Clone {
    move |text| {
        let allowed = |x: f64| x.fract() == 0.0 && (low as f64..=high as f64).contains(&x);
        check(text, allowed, &format!("a whole number from {low} to {high}")).map(|x| x as usize)
    }
}

/// A number of steps that can be tabulated and drawn.
pub fn steps(text: &str) -> Checked<usize> {
    whole(1, 10_000)(text)
}

/// Refuses a list that does not hold `length` values.
pub fn length(flag: &'static str, values: &[f64], length: usize, reason: &str) -> crate::Result {
    if values.len() == length {
        return Ok(());
    }
    crate::refuse(
        flag,
        format!("{} ({reason}), but got {}", crate::counted(length, "value"), values.len()),
    )
}

/// Refuses a population with nobody in it.
pub fn someone(flag: &'static str, counts: &[f64]) -> crate::Result {
    if counts.iter().any(|&count| count > 0.0) {
        Ok(())
    } else {
        crate::refuse(flag, "counts that are not all zero")
    }
}

/// Checks that `--fecundities`, `--survivals` and `--start` describe the same classes.
pub fn age_classes(fecundities: &[f64], survivals: &[f64], start: &[f64]) -> crate::Result {
    length("--survivals", survivals, fecundities.len() - 1, "one fewer than --fecundities")?;
    length("--start", start, fecundities.len(), "one for each of --fecundities")?;
    someone("--start", start)
}
