//! Figures whose subjects are the stages of a life cycle.

use super::backend::text_width;
use super::geometry::{Point, between, distance};
use super::scene::{INK, Lettering, PALETTE, PAPER, Scene, fitted, tint};
use crate::{about, percent};
use models::evenly;
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;
use std::f64::consts::TAU;

/// Above this many stages, a figure has no room for names and values.
const ROOMY: usize = 12;
const MOST_ARROWS: usize = 600;

/// The graph of a projection matrix.
#[derive(Debug, Clone)]
pub(crate) struct LifeCycle {
    pub names: Vec<String>,
    pub matrix: Vec<Vec<f64>>,
    pub fertility: Vec<Vec<f64>>,
}

/// A curve from `a` to `b` that bulges by `rise` to the left of its direction.
fn arc(a: Point, b: Point, rise: f64) -> Vec<Point> {
    let length = distance(a, b);
    let point = |angle: f64| {
        let (along, out) = (between(a, b, 0.5 - 0.5 * angle.cos()), rise * angle.sin() / length);
        [along[0] + out * (b[1] - a[1]), along[1] - out * (b[0] - a[0])]
    };
    evenly(0.0..=0.5 * TAU, 400).map(point).collect()
}

fn circle(centre: Point, radius: f64, start: f64) -> Vec<Point> {
    evenly(start..=start + TAU, 120)
        .map(|angle| [centre[0] + radius * angle.cos(), centre[1] + radius * angle.sin()])
        .collect()
}

impl LifeCycle {
    pub(super) fn lay_out(&self) -> Scene {
        let n = self.names.len();
        let cells = (0..n).flat_map(|to| (0..n).map(move |from| (to, from)));
        let mut arrows: Vec<_> = cells.filter(|&(to, from)| self.matrix[to][from] > 0.0).collect();
        arrows.sort_by(|a, b| self.matrix[b.0][b.1].total_cmp(&self.matrix[a.0][a.1]));
        arrows.truncate(MOST_ARROWS.max(2 * n));
        let in_a_row = n <= ROOMY;
        let spacing = (620.0 / n as f64).clamp(98.0, 170.0);
        let rise = |stages: usize| if stages == 0 { 0.0 } else { 22.0 + 24.0 * stages as f64 };
        let above =
            rise(arrows.iter().map(|&(to, from)| from.saturating_sub(to)).max().unwrap_or(0))
                .max(20.0)
                + 30.0;
        let skips = arrows
            .iter()
            .map(|&(to, from)| to.saturating_sub(from))
            .filter(|&stages| stages > 1)
            .max()
            .unwrap_or(0);
        let below = if skips > 0 {
            rise(skips + 1) + 20.0
        } else if arrows.iter().any(|a| a.0 == a.1) {
            80.0
        } else {
            36.0
        };
        let mut scene = Scene::new(if in_a_row {
            [(spacing * n as f64).max(380.0), above + below + 76.0]
        } else {
            [660.0, 690.0]
        });
        let (radius, middle) =
            (if in_a_row { 20.0 } else { (600.0 / n as f64).min(14.0) }, 0.5 * scene.size[0]);
        let round = |stage: usize, distance: f64| {
            let angle = TAU * stage as f64 / n as f64;
            [middle + distance * angle.sin(), 330.0 - distance * angle.cos()]
        };
        let place = |stage: usize| {
            if in_a_row {
                [middle + spacing * (stage as f64 - 0.5 * (n - 1) as f64), above]
            } else {
                round(stage, 270.0)
            }
        };

        let mut labels = Vec::new();
        for &(to, from) in &arrows {
            let (a, b) = (place(from), place(to));
            let path = match (to == from, in_a_row) {
                (true, true) => circle([a[0], a[1] + 32.0], 19.0, -0.25 * TAU),
                (true, false) => circle(
                    round(to, 270.0 + 1.4 * radius),
                    radius,
                    0.25 * TAU + TAU * to as f64 / n as f64,
                ),
                (false, true) if to == from + 1 => arc(a, b, 0.0),
                (false, true) => arc(a, b, -rise(to.abs_diff(from) + usize::from(to > from))),
                (false, false) => arc(a, b, 0.0),
            };
            let colour = PALETTE[usize::from(self.fertility[to][from] > 0.0)];
            // Arrowheads sit on the way, not at the end, where those of reproduction would pile up.
            let path: Vec<Point> = path
                .into_iter()
                .filter(|&p| distance(p, a) > radius && distance(p, b) > radius)
                .collect();
            let Some(last) = path.len().checked_sub(2) else { continue };
            scene.stroke(&path, if in_a_row { 1.8 } else { 0.8 }, colour, &[]);
            let straight = in_a_row && to == from + 1;
            let head = if straight {
                last * 86 / 100
            } else if to == from {
                last * 4 / 5
            } else {
                last * 33 / 100
            };
            scene.arrowhead(
                path[head],
                path[head + 1],
                if in_a_row { 12.0 } else { radius.max(5.0) * 0.7 },
                colour,
            );
            let [x, y] = path[path.len() / 2];
            let lift = if straight {
                -14.0
            } else if to == from {
                12.0
            } else {
                0.0
            };
            labels.push(([x, y + lift], about(self.matrix[to][from], 4), colour));
        }
        for (at, text, colour) in labels.into_iter().filter(|_| in_a_row) {
            let half = 0.5 * text_width(&text, 14.0) + 3.0;
            scene.rectangle([at[0] - half, at[1] - 8.0], [at[0] + half, at[1] + 8.0], PAPER);
            scene.text(at, &text, Lettering { colour, ..Lettering::centred(14.0) });
        }
        for (stage, name) in self.names.iter().enumerate() {
            let (at, number) = (place(stage), (stage + 1).to_string());
            scene.disc(at, radius, INK);
            scene.disc(at, radius * 0.92, tint(PALETTE[0], 0.12));
            if radius >= 12.0 {
                scene.text(at, &number, Lettering::centred(if in_a_row { 16.0 } else { 12.0 }));
            } else if stage % n.div_ceil(20) == 0 {
                scene.text(round(stage, 308.0), &number, Lettering::centred(13.0));
            }
            let lines = crate::render::text::wrap(name, (spacing / 8.5) as usize);
            let lines = [
                lines.first().cloned().unwrap_or_default(),
                lines.get(1..).unwrap_or_default().join(" "),
            ];
            for (line, y) in lines.iter().zip([8.0, 25.0]).filter(|_| in_a_row) {
                scene.text(
                    [at[0], above + below + y],
                    &fitted(line, 14.0, spacing - 4.0),
                    Lettering::centred(14.0),
                );
            }
        }
        let y = scene.size[1] - 16.0;
        for (x, label, colour) in
            [(middle - 150.0, "survival", PALETTE[0]), (middle - 10.0, "reproduction", PALETTE[1])]
        {
            scene.stroke(&[[x, y], [x + 24.0, y]], 1.8, colour, &[]);
            scene.arrowhead([x + 25.0, y], [x + 40.0, y], 11.0, colour);
            scene.text([x + 38.0, y], label, Lettering::anchored(14.0, HPos::Left));
        }
        scene
    }
}

fn name_width(names: &[String]) -> f64 {
    names.iter().map(|name| text_width(name, 14.0)).fold(0.0, f64::max).min(170.0)
}

/// A matrix of shares, shaded by size.
#[derive(Debug, Clone)]
pub(crate) struct Heat {
    pub names: Vec<String>,
    pub shares: Vec<Vec<f64>>,
}

impl Heat {
    pub(super) fn lay_out(&self) -> Scene {
        let n = self.names.len();
        let roomy = n <= ROOMY;
        let cell = if roomy { (420.0 / n as f64).clamp(50.0, 90.0) } else { 480.0 / n as f64 };
        let (left, side) =
            (if roomy { name_width(&self.names) + 80.0 } else { 76.0 }, cell * n as f64);
        let mut scene = Scene::new([(left + side + 20.0).max(400.0), side + 112.0]);
        let largest = self.shares.iter().flatten().fold(0.0, |a: f64, &b| a.max(b));
        let shade = |share: f64| -> RGBColor { tint(PALETTE[0], 0.06 + 0.94 * share / largest) };
        // A large matrix is shown in blocks, each shaded by its largest entry.
        let block = n.div_ceil(60);
        for (i, j) in (0..n).step_by(block).flat_map(|i| (0..n).step_by(block).map(move |j| (i, j)))
        {
            let (below, right) = ((i + block).min(n), (j + block).min(n));
            let share = self.shares[i..below]
                .iter()
                .flat_map(|row| &row[j..right])
                .fold(0.0, |a: f64, &b| a.max(b));
            let (low, high) = (
                [left + cell * j as f64, 56.0 + cell * i as f64],
                [left + cell * right as f64, 56.0 + cell * below as f64],
            );
            if share > 0.0 {
                scene.rectangle(low, high, shade(share));
                let colour = if share > 0.6 * largest { PAPER } else { INK };
                let text = if share < 0.0005 {
                    "<0.1%".to_owned()
                } else {
                    format!("{:.1}%", 100.0 * share)
                };
                scene.text(
                    between(low, high, 0.5),
                    if roomy { &text } else { "" },
                    Lettering { colour, ..Lettering::centred(13.0) },
                );
            }
        }
        for (stage, name) in
            self.names.iter().enumerate().step_by(if roomy { 1 } else { n.div_ceil(10) })
        {
            let (offset, number) = (cell * (stage as f64 + 0.5), (stage + 1).to_string());
            scene.text([left + offset, 44.0], &number, Lettering::centred(14.0));
            let label =
                if roomy { format!("{} ({number})", fitted(name, 14.0, 170.0)) } else { number };
            scene.text([left - 8.0, 56.0 + offset], &label, Lettering::anchored(14.0, HPos::Right));
        }
        scene.stroke(
            &[
                [left, 56.0],
                [left + side, 56.0],
                [left + side, 56.0 + side],
                [left, 56.0 + side],
                [left, 56.0],
            ],
            1.0,
            INK,
            &[],
        );
        scene.text([left + 0.5 * side, 18.0], "from stage", Lettering::centred(15.0));
        scene.text(
            [16.0, 56.0 + 0.5 * side],
            "to stage",
            Lettering { upright: true, ..Lettering::centred(15.0) },
        );
        let (x, y) = (scene.size[0] - 230.0, side + 86.0);
        for (step, share) in evenly(0.0..=largest, 30).enumerate() {
            scene.rectangle(
                [x + 5.0 * step as f64, y - 7.0],
                [x + 5.0 * step as f64 + 5.4, y + 7.0],
                shade(share),
            );
        }
        scene.text([x - 8.0, y], "elasticity from 0", Lettering::anchored(14.0, HPos::Right));
        scene.text([x + 158.0, y], &percent(largest), Lettering::anchored(14.0, HPos::Left));
        scene
    }
}

/// A share for each stage, as bars.
#[derive(Debug, Clone)]
pub(crate) struct Bars {
    pub names: Vec<String>,
    pub shares: Vec<f64>,
    pub label: String,
}

impl Bars {
    pub(super) fn lay_out(&self) -> Scene {
        let (left, bottom) =
            (name_width(&self.names) + 26.0, 16.0 + 32.0 * self.names.len() as f64);
        let mut scene = Scene::new([600.0, bottom + 42.0]);
        let largest = self.shares.iter().fold(f64::MIN_POSITIVE, |a, &b| a.max(b));
        for (index, (name, share)) in self.names.iter().zip(&self.shares).enumerate() {
            let (y, end) = (30.0 + 32.0 * index as f64, left + (500.0 - left) * share / largest);
            scene.rectangle([left, y - 11.0], [end, y + 11.0], PALETTE[0]);
            scene.text(
                [left - 10.0, y],
                &fitted(name, 14.0, 170.0),
                Lettering::anchored(14.0, HPos::Right),
            );
            scene.text([end + 8.0, y], &percent(*share), Lettering::anchored(14.0, HPos::Left));
        }
        scene.stroke(&[[left, 12.0], [left, bottom], [580.0, bottom]], 1.1, INK, &[]);
        scene.text([0.5 * (left + 580.0), bottom + 20.0], &self.label, Lettering::centred(15.0));
        scene
    }
}
