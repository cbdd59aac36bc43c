//! Drawing a scene with plotters. It rounds to whole pixels, so everything is drawn several times
//! larger and scaled down, which keeps curves smooth.

use super::geometry::Point;
use super::scene::{Lettering, PAPER, Scene, Shape};
use crate::{Error, Result, escape_markup, plain};
use plotters::prelude::*;
use plotters::style::text_anchor::{Pos, VPos};
use std::sync::Once;

const FONT: &str = "DejaVu Sans, Verdana, sans-serif";
/// Font size over letter height, as each backend understands it.
const SVG_EM: f64 = 1.24;
const BITMAP_EM: f64 = 1.164;

fn font(size: f64) -> FontDesc<'static> {
    static REGISTER: Once = Once::new();
    // Were the built-in font unreadable, drawing any text would report it.
    REGISTER.call_once(|| {
        drop(plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans::regular()))
    });
    FontDesc::new(FontFamily::Name(FONT), size, FontStyle::Normal)
}

/// The width of `text` in pixels.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    font(10.0 * size * BITMAP_EM).box_size(text).map_or(0.0, |(width, _)| f64::from(width) / 10.0)
}

fn failed(error: impl std::fmt::Display) -> Error {
    Error::Drawing(error.to_string())
}

fn draw<B: DrawingBackend>(scene: &Scene, mut backend: B, zoom: f64, is_bitmap: bool) -> Result {
    let pixel = |p: Point| ((p[0] * zoom).round() as i32, (p[1] * zoom).round() as i32);
    let length = |x: f64| (x * zoom).round() as u32;
    backend.draw_rect((0, 0), pixel(scene.size), &PAPER, true).map_err(failed)?;
    for shape in &scene.shapes {
        match shape {
            // The bitmap backend's own joins have spikes, so each segment is drawn with round ends.
            Shape::Stroke(points, width, colour) if is_bitmap => {
                points.windows(2).try_for_each(|ends| {
                    let (a, b) = (ends[0], ends[1]);
                    let scale =
                        0.5 * (width - 1.0 / zoom) / super::geometry::distance(a, b).max(1e-9);
                    let side = |p: Point, sign: f64| {
                        pixel([
                            p[0] + sign * scale * (b[1] - a[1]),
                            p[1] - sign * scale * (b[0] - a[0]),
                        ])
                    };
                    backend.fill_polygon(
                        [side(a, 1.0), side(b, 1.0), side(b, -1.0), side(a, -1.0)],
                        colour,
                    )?;
                    backend.draw_circle(
                        pixel(b),
                        length(0.5 * width).saturating_sub(1),
                        colour,
                        true,
                    )
                })
            }
            Shape::Stroke(points, width, colour) => backend
                .draw_path(points.iter().map(|&p| pixel(p)), &colour.stroke_width(length(*width))),
            Shape::Fill(corners, colour) => {
                backend.fill_polygon(corners.iter().map(|&p| pixel(p)), colour)
            }
            Shape::Disc(centre, radius, colour) => {
                backend.draw_circle(pixel(*centre), length(*radius), colour, true)
            }
            Shape::Text(at, text, Lettering { size, colour, anchor, upright }) => {
                let turn = if *upright { FontTransform::Rotate270 } else { FontTransform::None };
                let font =
                    font(size * zoom * if is_bitmap { BITMAP_EM } else { SVG_EM }).transform(turn);
                // The bitmap backend centres the line, not the letters, which sit higher.
                let at = [at[0], at[1] + if is_bitmap && !upright { 0.13 * size } else { 0.0 }];
                backend.draw_text(
                    text,
                    &font.color(colour).pos(Pos::new(*anchor, VPos::Center)),
                    pixel(at),
                )
            }
        }
        .map_err(failed)?;
    }
    backend.present().map_err(failed)
}

pub(super) fn svg(scene: &Scene, description: &str) -> Result<String> {
    const ZOOM: u32 = 20;
    let [width, height] = scene.size.map(|x| x as u32);
    let mut drawn = String::new();
    draw(
        scene,
        SVGBackend::with_string(&mut drawn, (width * ZOOM, height * ZOOM)),
        ZOOM.into(),
        false,
    )?;
    let body = drawn.split_once('\n').map_or("", |(_, body)| body).replace(" opacity=\"1\"", "");
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {} {}\" role=\"img\" stroke-linejoin=\"round\" \
         stroke-linecap=\"round\">\n<title>{}</title>\n{body}",
        width * ZOOM,
        height * ZOOM,
        escape_markup(&plain(description)),
    ))
}

pub(super) fn png(scene: &Scene) -> Result<Vec<u8>> {
    let [width, height] = scene.size.map(|x| 2 * x as usize);
    let mut large = vec![0; 12 * width * height];
    draw(
        scene,
        BitMapBackend::with_buffer(&mut large, (2 * width as u32, 2 * height as u32)),
        4.0,
        true,
    )?;
    let mut pixels = vec![255; 3 * width * height];
    let blank = vec![255; 12 * width];
    for (rows, out) in large
        .chunks(12 * width)
        .zip(pixels.chunks_mut(3 * width))
        .filter(|(rows, _)| *rows != blank)
    {
        let (upper, lower) = rows.split_at(6 * width);
        let mut i = 0;
        while i < out.len() {
            let j = 2 * i - i % 3;
            out[i] =
                ((upper[j] as u16 + upper[j + 3] as u16 + lower[j] as u16 + lower[j + 3] as u16)
                    / 4) as u8;
            i += 1;
        }
    }
    Ok(encode_png(&pixels, [width, height]))
}

/// Wraps RGB pixels in PNG's three chunks. The `png` crate would add five seconds to the first build.
fn encode_png(pixels: &[u8], [width, height]: [usize; 2]) -> Vec<u8> {
    // Each row is stored as its difference from the row above, which is mostly zero.
    let (mut rows, top) = (Vec::with_capacity(pixels.len() + height), vec![0; 3 * width]);
    for (row, above) in
        pixels.chunks(3 * width).zip([&top[..]].into_iter().chain(pixels.chunks(3 * width)))
    {
        rows.push(2);
        rows.extend(row.iter().zip(above).map(|(byte, above)| byte.wrapping_sub(*above)));
    }
    let header =
        [&(width as u32).to_be_bytes()[..], &(height as u32).to_be_bytes(), &[8, 2, 0, 0, 0]]
            .concat();
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for (kind, data) in
        [(b"IHDR", header), (b"IDAT", fdeflate::compress_to_vec(&rows)), (b"IEND", Vec::new())]
    {
        let chunk = [kind, &data[..]].concat();
        file.extend(
            [
                &(data.len() as u32).to_be_bytes()[..],
                &chunk,
                &crc32fast::hash(&chunk).to_be_bytes(),
            ]
            .concat(),
        );
    }
    file
}
