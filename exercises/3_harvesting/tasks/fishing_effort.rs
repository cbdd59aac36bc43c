//! Fishing at constant effort
//!
//! The stock follows dN/dt = rN(1 − N/K) − EN. `x.max(y)` is the larger of x and y.

/// The stock in the long run, for any effort.
pub fn stock(r: f64, k: f64, effort: f64) -> f64 {
    // BEGIN SOLUTION
    (k * (1.0 - effort / r)).max(0.0)
    // END SOLUTION
    // hint: Take N out as a factor, and set what is left to zero.
    // hint: What happens when the effort exceeds r?
    // mistake: `.max(0.0)` => ``: A stock cannot be negative. From E = r on, it dies out.
}

/// The effort with the largest lasting catch.
pub fn best_effort(r: f64) -> f64 {
    // BEGIN SOLUTION
    r / 2.0
    // END SOLUTION
    // hint: The lasting catch is the effort times the stock.
    // hint: That is a parabola in E. Where is its top?
    // mistake: `r / 2.0` => `r`: E = r is best for a Gompertz stock, but wipes out a logistic one.
}
