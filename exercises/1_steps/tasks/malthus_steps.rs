//! Malthusian growth in steps
//!
//! A population adds the share r of itself in every step: Y(t+1) = (1 + r) Y(t).
//! Replace each `todo!()` with your answer. `x.powf(y)` is x to the power y, and `x.ln()` is ln x.

/// The size after `steps` steps.
pub fn size_after(start: f64, r: f64, steps: f64) -> f64 {
    // BEGIN SOLUTION
    start * (1.0 + r).powf(steps)
    // END SOLUTION
    // hint: Write out Y(1) and Y(2) in terms of Y(0).
    // hint: Each step multiplies by the same factor, so t steps multiply by its tth power.
    // mistake: `(1.0 + r).powf(steps)` => `(r * steps).exp()`: exp(rt) is for continuous growth. In steps the factor is 1 + r.
    // mistake: `(1.0 + r).powf` => `r.powf`: r is the share added, so the factor is 1 + r, not r.
}

/// The number of steps, not necessarily whole, in which the population doubles. Here r > 0.
pub fn doubling_time(r: f64) -> f64 {
    // BEGIN SOLUTION
    2.0_f64.ln() / (1.0 + r).ln()
    // END SOLUTION
    // hint: You want the T for which (1 + r)^T = 2.
    // hint: Take the logarithm of both sides. In Rust, ln 2 is `2.0_f64.ln()`.
    // mistake: `(1.0 + r).ln()` => `r`: ln 2 / r is for continuous growth. In steps, divide by ln(1 + r).
}
