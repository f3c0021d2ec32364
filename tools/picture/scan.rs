//! The greedy scan's path, and its departure from a straight line.

use dashu_int::IBig;
use slp_embed::Position;

use super::{Figure, Panel};

/// How many points of the path to ask for: about two for each pixel of the picture's width.
pub const SAMPLES: usize = 1500;

/// The picture of a scan that took `path`. The subtitle says which words it was of.
pub fn scan(path: &[Position], embeds: Option<bool>, subtitle: String) -> Figure {
    let points: Vec<[IBig; 2]> = path
        .iter()
        .map(|point| [point.scanned.clone().into(), point.matched.clone().into()])
        .collect();
    let verdict = match embeds {
        Some(true) => "embeds",
        Some(false) => "does not embed",
        None => "is undecided",
    };
    let lead = Panel {
        caption: "Letters ahead of a steady pace",
        height: 260.0,
        points: departures(&points),
        guide: Some(IBig::ZERO),
    };
    let matched =
        Panel { caption: "Letters of the pattern matched", height: 180.0, points, guide: None };
    Figure {
        title: format!("The greedy scan: the pattern {verdict}"),
        subtitle,
        x_label: "letters of the text scanned",
        step_names: Vec::new(),
        panels: vec![matched, lead],
    }
}

/// How far each point lies above the line through the first and the last. A long path looks like
/// that line, and its structure can be 2^100 times finer, so the subtraction is exact.
fn departures(points: &[[IBig; 2]]) -> Vec<[IBig; 2]> {
    let (Some([x0, y0]), Some([x1, y1])) = (points.first(), points.last()) else {
        return Vec::new();
    };
    let run = (x1 - x0).max(IBig::ONE);
    let rise = y1 - y0;
    let departure = |[x, y]: &[IBig; 2]| {
        let steady = y0 + (x - x0) * &rise / &run;
        [x.clone(), y - steady]
    };
    points.iter().map(departure).collect()
}
