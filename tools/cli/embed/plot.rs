//! `slp-embed --plot`.

use slp_embed::Position;

use super::Question;
pub(super) use crate::picture::SAMPLES;
use crate::picture::{self, Figure};

pub(super) fn figure(question: &Question, path: &[Position], embeds: Option<bool>) -> Figure {
    let subtitle = format!("{:.60} in {:.60}", question.pattern.name, question.text.name);
    picture::scan(path, embeds, subtitle)
}
