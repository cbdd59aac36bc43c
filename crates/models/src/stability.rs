use std::fmt;

/// What happens to a population nudged off an equilibrium.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stability {
    /// It returns.
    Stable,
    /// It moves away.
    Unstable,
    /// It returns from one side and leaves on the other.
    SemiStable,
    /// It neither returns nor leaves.
    Neutral,
    /// The tests used cannot tell.
    Undecided,
}

impl fmt::Display for Stability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Stable => "stable",
            Self::Unstable => "unstable",
            Self::SemiStable => "semi-stable",
            Self::Neutral => "neutral",
            Self::Undecided => "undecided",
        })
    }
}
