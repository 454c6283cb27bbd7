//! The curves and markers of an SVG plot. The plotting library would draw each dash as a shape of its own, and
//! put each corner on a whole pixel.

use super::Pen;
use itertools::Itertools;
use std::f64::consts::TAU;

type Pixel = (i32, i32);

/// In pixels.
const WIDTH: f64 = 1.6;
const RADIUS: f64 = 5.2;

#[derive(Default)]
pub struct Ink(String);

fn css(colour: [u8; 3]) -> String {
    format!("#{}", hex::encode(colour))
}

impl Ink {
    fn path(&mut self, commands: String, attributes: String) {
        if !commands.is_empty() {
            self.0 += &format!("<path d=\"{commands}\" {attributes}/>\n");
        }
    }

    /// Thin lines, each between two points.
    pub fn strokes(&mut self, colour: [u8; 3], lines: impl IntoIterator<Item = [Pixel; 2]>) {
        let commands =
            lines.into_iter().map(|[(x0, y0), (x1, y1)]| format!("M{x0} {y0}L{x1} {y1}"));
        self.path(commands.collect(), format!("stroke=\"{}\"", css(colour)));
    }

    pub fn curve(&mut self, pen: Pen, points: impl IntoIterator<Item = Pixel>) {
        let command = |(at, (x, y))| format!("{}{x} {y}", if at == 0 { 'M' } else { 'L' });
        let dashes =
            pen.dashes.map(|(on, off)| format!(" stroke-dasharray=\"{} {}\"", 2 * on, 2 * off));
        self.path(
            points.into_iter().enumerate().map(command).collect(),
            attributes(pen, "none") + &dashes.unwrap_or_default(),
        );
    }

    pub fn markers(&mut self, pen: Pen, centres: impl IntoIterator<Item = Pixel>) {
        let marker = |(x, y): Pixel| {
            let corner = |number: u8| {
                // A square lies on a side, and the others have a corner at the top.
                let turn = TAU
                    * (f64::from(number) + if pen.shape == "square" { 0.5 } else { 0.0 })
                    / f64::from(pen.corners);
                format!(
                    "{:.1} {:.1}",
                    f64::from(x) + RADIUS * turn.sin(),
                    f64::from(y) - RADIUS * turn.cos()
                )
            };
            match pen.corners {
                0 => format!("M{} {y}a4 4 0 0 0 8 0a4 4 0 0 0-8 0z", x - 4),
                corners => format!("M{}z", (0..corners).map(corner).join("L")),
            }
        };
        let fill = css(if pen.is_filled { pen.colour } else { [255; 3] });
        self.path(centres.into_iter().map(marker).collect(), attributes(pen, &fill));
    }

    /// The whole picture, from one with the axes and the texts.
    pub fn over(self, svg: &str) -> String {
        format!("{}{}</svg>\n", svg.trim_end().trim_end_matches("</svg>"), self.0)
    }
}

fn attributes(pen: Pen, fill: &str) -> String {
    format!("fill=\"{fill}\" stroke=\"{}\" stroke-width=\"{WIDTH}\"", css(pen.colour))
}
