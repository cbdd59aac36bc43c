//! Reindeer on an island
//!
//! A herd is counted twice, some years apart: 21 animals, then 2000 after 27 years. Suppose that
//! it adds the same share r of itself every year. Your functions must work for any counts.
//! `x.powf(y)` is x to the power y, `x.ln()` is ln x, and `x.exp()` is e to the power x.

/// The yearly rate r, as a share: 0.05 means 5% a year.
pub fn growth_rate(first: f64, last: f64, years: f64) -> f64 {
    // BEGIN SOLUTION
    (last / first).powf(1.0 / years) - 1.0
    // END SOLUTION
    // hint: The model says that last = first × (1 + r)^years.
    // hint: Divide by first, and undo the power by raising both sides to 1 / years.
    // hint: That gives 1 + r. One step remains.
    // mistake: `.powf(1.0 / years) - 1.0` => `.ln() / years`: That is ln(1 + r), the continuous rate, and not r.
    // mistake: ` - 1.0` => ``: That is the yearly factor 1 + r, and not r.
}

/// The years that a herd growing at rate r takes to go from `first` to `target`.
pub fn years_to_reach(first: f64, target: f64, r: f64) -> f64 {
    // BEGIN SOLUTION
    (target / first).ln() / (1.0 + r).ln()
    // END SOLUTION
    // hint: Solve target = first × (1 + r)^t for t.
    // hint: A logarithm brings t down from the exponent.
    // mistake: `(1.0 + r).ln()` => `r`: You have used r where ln(1 + r) belongs.
}
