//! Harvesting a Gompertz population
//!
//! The stock follows dN/dt = −rN ln(N/K) − EN. `x.exp()` is e to the power x.

/// The equilibrium above zero.
pub fn stock(r: f64, k: f64, effort: f64) -> f64 {
    // BEGIN SOLUTION
    k * (-effort / r).exp()
    // END SOLUTION
    // hint: Take N out as a factor, and set what is left to zero.
    // hint: Solve for ln(N/K), then undo the logarithm.
    // mistake: `(-effort / r).exp()` => `(1.0 - effort / r)`: That is the stock of a logistic population.
    // mistake: `-effort` => `effort`: The exponent has lost its minus sign: harvesting lowers the stock.
}

/// The effort with the largest lasting catch.
pub fn best_effort(r: f64) -> f64 {
    // BEGIN SOLUTION
    r
    // END SOLUTION
    // hint: The lasting catch is the effort times the stock.
    // hint: Differentiate it with respect to E, by the product rule.
    // mistake: `r` => `r / 2.0`: r/2 is the best effort for a logistic stock.
}

/// That largest lasting catch, per unit of time.
pub fn best_yield(r: f64, k: f64) -> f64 {
    // BEGIN SOLUTION
    r * k / std::f64::consts::E
    // END SOLUTION
    // hint: Put the best effort into your formula for the stock.
    // hint: The catch is the effort times that stock.
    // mistake: `r * k` => `k`: That is the stock. The yield is the effort times the stock.
    // mistake: `std::f64::consts::E` => `4.0`: rK/4 is the best yield of a logistic stock.
}
