//! What a plot shows, in the units of the data.

use super::geometry::Point;
use super::scale::{Axis, Scale};
use models::Stability;
use std::ops::RangeInclusive;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Look {
    Line,
    Dashed,
    Thin,
    /// A thin line with an arrowhead part of the way along.
    Orbit,
    /// Dots joined by a thin line.
    Steps,
    Dots,
    Cloud,
    Band,
    Guide,
    /// An arrowhead at the first point, facing the second.
    Arrow,
    /// A short grey arrow at the first point, facing the second.
    Field,
    Equilibrium(Stability),
    /// The label, written on the plot.
    Note,
}

#[derive(Debug, Clone)]
pub(crate) struct Mark {
    pub look: Look,
    pub label: String,
    pub points: Vec<Point>,
}

/// A pair of axes and what is drawn on them. A mark with an empty label stays out of the legend.
#[derive(Debug, Clone)]
pub struct Plot {
    pub(crate) title: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) square: bool,
    pub(crate) marks: Vec<Mark>,
}

macro_rules! marks {
    ($($(#[$doc:meta])* $name:ident => $look:ident,)*) => {$(
        $(#[$doc])*
        pub fn $name(self, label: impl Into<String>, points: impl IntoIterator<Item = Point>) -> Self {
            self.mark(Look::$look, label.into(), points.into_iter().collect())
        }
    )*};
}

impl Plot {
    /// Empty axes with these labels. Their ranges fit the data unless set.
    pub fn new(x_label: impl Into<String>, y_label: impl Into<String>) -> Self {
        let (x, y) = (Axis::new(x_label.into()), Axis::new(y_label.into()));
        Self { title: String::new(), x, y, square: false, marks: Vec::new() }
    }

    /// Names a panel.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Renames the vertical axis.
    pub fn y_label(mut self, label: impl Into<String>) -> Self {
        self.y.label = label.into();
        self
    }

    /// Fixes the horizontal range.
    pub fn x_range(mut self, range: RangeInclusive<f64>) -> Self {
        self.x.range = Some(range);
        self
    }

    /// Fixes the vertical range.
    pub fn y_range(mut self, range: RangeInclusive<f64>) -> Self {
        self.y.range = Some(range);
        self
    }

    /// Makes the vertical axis logarithmic.
    pub fn log_y(mut self) -> Self {
        self.y.log = true;
        self
    }

    /// Asks for a plot about as tall as it is wide.
    pub fn square(self) -> Self {
        Self { square: true, ..self }
    }

    pub(crate) fn mark(mut self, look: Look, label: String, points: Vec<Point>) -> Self {
        // A mark with nothing to draw must not appear in the legend.
        if !points.is_empty() {
            self.marks.push(Mark { look, label, points });
        }
        self
    }

    marks! {
        /// A solid curve.
        line => Line,
        /// A dashed curve.
        dashed => Dashed,
        /// A thin curve.
        thin => Thin,
        /// Separate points, such as observations.
        dots => Dots,
        /// Very many small points.
        cloud => Cloud,
        /// A grey reference line. It does not stretch the axes.
        guide => Guide,
    }

    /// The graph of `f` over `range`.
    pub fn function(
        self,
        label: impl Into<String>,
        range: RangeInclusive<f64>,
        f: impl Fn(f64) -> f64,
    ) -> Self {
        self.line(label, graph(range, &f))
    }

    /// The same, dashed.
    pub fn dashed_function(
        self,
        label: impl Into<String>,
        range: RangeInclusive<f64>,
        f: impl Fn(f64) -> f64,
    ) -> Self {
        self.dashed(label, graph(range, &f))
    }

    /// Values at steps 0, 1, 2 and so on, as joined dots.
    pub fn steps(self, label: impl Into<String>, values: &[f64]) -> Self {
        self.x_whole().mark(Look::Steps, label.into(), numbered(values).collect())
    }

    fn x_whole(mut self) -> Self {
        self.x.whole = true;
        self
    }

    /// A shaded band between two series of values at steps 0, 1, 2 and so on.
    pub fn band(self, label: impl Into<String>, lower: &[f64], upper: &[f64]) -> Self {
        self.mark(Look::Band, label.into(), numbered(lower).chain(numbered(upper).rev()).collect())
    }

    /// A horizontal reference line.
    pub fn level(self, label: impl Into<String>, y: f64) -> Self {
        self.guide(label, [[f64::NEG_INFINITY, y], [f64::INFINITY, y]])
    }

    /// A vertical reference line.
    pub fn upright(self, label: impl Into<String>, x: f64) -> Self {
        self.guide(label, [[x, f64::NEG_INFINITY], [x, f64::INFINITY]])
    }

    /// An equilibrium: filled if stable, hollow if unstable, and half filled if semi-stable.
    pub fn equilibrium(self, at: Point, stability: Stability) -> Self {
        self.mark(Look::Equilibrium(stability), stability.to_string(), vec![at])
    }

    /// Words written on the plot, centred on `at`.
    pub fn note(self, text: impl Into<String>, at: Point) -> Self {
        self.mark(Look::Note, text.into(), vec![at])
    }

    /// The two scales, with about `ticks` ticks each.
    pub(crate) fn scales(&self, ticks: [usize; 2]) -> [Scale; 2] {
        let counts = |mark: &&Mark| match mark.look {
            Look::Guide => mark.points.iter().flatten().any(|x| x.is_infinite()),
            look => !matches!(look, Look::Arrow | Look::Field),
        };
        let values = |axis: usize| {
            self.marks
                .iter()
                .filter(counts)
                .flat_map(move |mark| mark.points.iter().map(move |p| p[axis]))
        };
        [self.x.scale(values(0), ticks[0], false), self.y.scale(values(1), ticks[1], true)]
    }
}

fn numbered(values: &[f64]) -> impl DoubleEndedIterator<Item = Point> {
    values.iter().enumerate().map(|(step, &value)| [step as f64, value])
}

/// Samples of `f`, denser near the left end where growth laws bend most, and broken at poles.
pub(crate) fn graph(range: RangeInclusive<f64>, f: &dyn Fn(f64) -> f64) -> Vec<Point> {
    let (low, width) = (*range.start(), range.end() - range.start());
    let shares = models::evenly(0.0..=0.01, 21).take(20).chain(models::evenly(0.01..=1.0, 397));
    let mut points: Vec<Point> = Vec::new();
    for x in shares.map(|share| low + share.max(1e-12) * width) {
        let y = f(x);
        if let Some(&[last_x, last_y]) = points.last().filter(|last| last[1] * y < 0.0) {
            let crossing = models::bisect(f, last_x..=x).map_or(f64::NAN, f);
            if crossing.is_nan() || crossing.abs() > y.abs().min(last_y.abs()) * 1.001 {
                points.push([x, f64::NAN]);
            }
        }
        points.push([x, y]);
    }
    points
}
