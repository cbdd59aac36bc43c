//! The closed forms of the four growth laws.

use std::fmt;

/// ln N0, r, ln K and ln ν. Logarithms keep the sizes positive, and make the search well behaved.
pub(super) type Parameters = [f64; 4];

/// A growth law that can be fitted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// `dN/dt = rN`.
    Exponential,
    /// `dN/dt = rN(1 − N/K)`.
    Logistic,
    /// `dN/dt = rN ln(K/N)`.
    Gompertz,
    /// `dN/dt = (r/ν)N(1 − (N/K)^ν)`: logistic at ν = 1, and Gompertz as ν tends to 0.
    Richards,
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Exponential => "exponential",
            Self::Logistic => "logistic",
            Self::Gompertz => "Gompertz",
            Self::Richards => "Richards",
        })
    }
}

impl Model {
    /// All four, simplest first.
    pub const ALL: &[Self] = &[Self::Exponential, Self::Logistic, Self::Gompertz, Self::Richards];

    pub(super) fn parameter_count(self) -> usize {
        match self {
            Self::Exponential => 2,
            Self::Logistic | Self::Gompertz => 3,
            Self::Richards => 4,
        }
    }

    /// The size at a time, with its derivatives by each parameter.
    ///
    /// These are written out because a fit has four parameters and may have a million rows.
    pub(super) fn solution(self, parameters: Parameters) -> impl Fn(f64) -> (f64, Parameters) {
        let [log_start, r, log_capacity, log_shape] = parameters;
        let nu = if self == Self::Richards { log_shape.exp() } else { 1.0 };
        let (capacity, gap) = (log_capacity.exp(), log_capacity - log_start);
        let excess = (nu * gap).exp_m1();
        move |t| {
            if self == Self::Exponential {
                let n = (log_start + r * t).exp();
                return (n, [n, n * t, 0.0, 0.0]);
            }
            let decay = (-r * t).exp();
            if self == Self::Gompertz {
                let n = (log_capacity - gap * decay).exp();
                return (n, [n * decay, n * gap * decay * t, n * (1.0 - decay), 0.0]);
            }
            let base = 1.0 + excess * decay;
            let log_base = if self == Self::Richards { (excess * decay).ln_1p() / nu } else { 0.0 };
            let n = if self == Self::Richards {
                (log_capacity - log_base).exp()
            } else {
                capacity / base
            };
            let memory = (1.0 + excess) * decay / base;
            (
                n,
                [
                    n * memory,
                    n * excess * decay * t / (nu * base),
                    n * (1.0 - memory),
                    n * (log_base - gap * memory),
                ],
            )
        }
    }
}

/// A growth law with values for its parameters.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Curve {
    model: Model,
    parameters: Parameters,
}

impl Curve {
    pub(super) fn unscaled(
        model: Model,
        [log_start, r, log_capacity, log_shape]: Parameters,
        span: f64,
        largest: f64,
    ) -> Self {
        Self {
            model,
            parameters: [
                log_start + largest.ln(),
                r / span,
                log_capacity + largest.ln(),
                log_shape,
            ],
        }
    }

    /// The growth law.
    pub fn model(&self) -> Model {
        self.model
    }

    /// The size at `time` after the earliest observation.
    pub fn at(&self, time: f64) -> f64 {
        self.model.solution(self.parameters)(time).0
    }

    pub(super) fn parameters(&self) -> [f64; 4] {
        let [log_start, r, log_capacity, log_shape] = self.parameters;
        [log_start.exp(), r, log_capacity.exp(), log_shape.exp()]
    }
}
