//! `slp-embed --plot`: the greedy scan's path, and its departure from a straight line.

use dashu_int::IBig;
use slp_embed::Position;

use super::Question;
use crate::cli::common::figure::{Figure, Panel};

pub(super) const SAMPLES: usize = 1500;

pub(super) fn figure(question: &Question, path: &[Position], embeds: Option<bool>) -> Figure {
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
        caption: "Letters ahead of a steady pace".into(),
        height: 260.0,
        points: departures(&points),
        guide: Some(IBig::ZERO),
    };
    Figure {
        title: format!("The greedy scan: the pattern {verdict}"),
        subtitle: format!("{:.60} in {:.60}", question.pattern.name, question.text.name),
        x_label: "letters of the text scanned",
        panels: vec![
            Panel {
                caption: "Letters of the pattern matched".into(),
                height: 180.0,
                points,
                guide: None,
            },
            lead,
        ],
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
    points.iter().map(|[x, y]| [x.clone(), y - y0 - (x - x0) * &rise / &run]).collect()
}
