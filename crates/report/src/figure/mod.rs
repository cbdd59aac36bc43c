//! Figures as values. Each is laid out as a list of shapes, which plotters draws as SVG or PNG.

mod backend;
mod chart;
pub(crate) mod geometry;
mod plot;
mod scale;
mod scene;
mod stages;

pub use plot::Plot;
pub(crate) use plot::{Look, graph};
pub(crate) use stages::{Bars, Heat, LifeCycle};

use crate::Result;
use scene::Scene;

#[derive(Debug, Clone)]
pub(crate) enum Content {
    Plots(Vec<Plot>),
    LifeCycle(LifeCycle),
    Heat(Heat),
    Bars(Bars),
}

/// A figure with a file name and a caption, which is also its alternative text.
#[derive(Debug, Clone)]
pub struct Figure {
    pub(crate) name: String,
    pub(crate) caption: String,
    pub(crate) content: Content,
}

impl Figure {
    /// A figure of one plot.
    pub fn new(name: &str, caption: impl Into<String>, plot: Plot) -> Self {
        Self::panels(name, caption, [plot])
    }

    /// A figure of several plots with one legend. Curves with the same label share a colour.
    pub fn panels(
        name: &str,
        caption: impl Into<String>,
        plots: impl IntoIterator<Item = Plot>,
    ) -> Self {
        Self::of(name, caption, Content::Plots(plots.into_iter().collect()))
    }

    pub(crate) fn of(name: &str, caption: impl Into<String>, content: Content) -> Self {
        Self { name: name.to_owned(), caption: caption.into(), content }
    }

    pub(crate) fn first_plot(&self) -> Option<&Plot> {
        if let Content::Plots(plots) = &self.content { plots.first() } else { None }
    }

    fn scene(&self) -> Scene {
        match &self.content {
            Content::Plots(plots) => chart::lay_out(plots),
            Content::LifeCycle(graph) => graph.lay_out(),
            Content::Heat(grid) => grid.lay_out(),
            Content::Bars(bars) => bars.lay_out(),
        }
    }

    pub(crate) fn svg(&self) -> Result<String> {
        backend::svg(&self.scene(), &self.caption)
    }

    pub(crate) fn png(&self) -> Result<Vec<u8>> {
        backend::png(&self.scene())
    }
}
