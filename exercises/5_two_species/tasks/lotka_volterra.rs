//! Predators and prey
//!
//! Prey follow dN/dt = N(α − βP), and predators dP/dt = P(γN − δ).

/// The equilibrium `[N, P]` at which both are present.
pub fn coexistence(alpha: f64, beta: f64, gamma: f64, delta: f64) -> [f64; 2] {
    // BEGIN SOLUTION
    [delta / gamma, alpha / beta]
    // END SOLUTION
    // hint: Neither N nor P is zero, so both brackets must be.
    // hint: The prey's equation fixes the number of predators, and the other way round.
    // mistake: `[delta / gamma, alpha / beta]` => `[alpha / beta, delta / gamma]`: They are swapped: the prey's equation fixes P, not N.
}

/// The Jacobian at `[N, P]`, by rows: `[[a, b], [c, d]]`.
pub fn jacobian(alpha: f64, beta: f64, gamma: f64, delta: f64, at: [f64; 2]) -> [[f64; 2]; 2] {
    // BEGIN SOLUTION
    let [n, p] = at;
    [[alpha - beta * p, -beta * n], [gamma * p, gamma * n - delta]]
    // END SOLUTION
    // hint: The first row holds the derivatives of dN/dt.
    // hint: The first column holds derivatives with respect to N.
    // mistake: `-beta * n], [gamma * p` => `gamma * p], [-beta * n`: The matrix is transposed: each row belongs to one equation.
}

/// The period of very small cycles. In Rust, π is `std::f64::consts::PI`.
pub fn small_period(alpha: f64, delta: f64) -> f64 {
    // BEGIN SOLUTION
    2.0 * std::f64::consts::PI / (alpha * delta).sqrt()
    // END SOLUTION
    // hint: Find the eigenvalues of the Jacobian at the equilibrium. They are ±iω.
    // hint: One turn takes 2π/ω.
    // mistake: `2.0 * std::f64::consts::PI / ` => ``: That is the angular frequency ω. The period is 2π/ω.
}
