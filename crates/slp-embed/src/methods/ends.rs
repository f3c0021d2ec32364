//! Verdicts from what is left of the words: at the scan's end, by their lengths, or by their common ends.
//!
//! This method has no prover. Recompression finds the common ends, and a check compares what is left
//! whenever a scan has come further.

use super::Module;
use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::Conclusion;
use crate::decide::reason::Argument;
use crate::decide::schedule::Change;
use crate::options::Engine;
use crate::outcome::Proof;
use crate::support::words::Position;

pub(super) const MODULE: Module = Module { engine: Engine::Bounds, join: |_, _| Change::default() };

/// The whole pattern is longer than the whole text.
pub(crate) struct Lengths;

impl Argument for Lengths {
    fn proof(&self) -> Proof {
        Proof::Lengths
    }

    fn sentence(&self, _: bool) -> Option<&'static str> {
        Some("the pattern is longer than the text")
    }

    fn certify(&self, _: &mut Route) -> Result<Conclusion, Error> {
        Ok(Conclusion::Lengths)
    }
}

/// What is left of the pattern at a point on the scan's way is nothing, is longer than what is left of
/// the text, or is how the text ends.
pub(crate) struct Rest {
    pub(crate) from: Position,
    /// Whether a scan has come to the end of either word there.
    pub(crate) has_ended: bool,
}

impl Argument for Rest {
    fn proof(&self) -> Proof {
        if self.has_ended { Proof::Scan } else { Proof::Bounds }
    }

    fn sentence(&self, embeds: bool) -> Option<&'static str> {
        let sentence = match embeds {
            true if self.from.is_on_main_diagonal() => {
                "the words have common ends, and nothing of the pattern is left between them"
            }
            true => "what the scan has left of the pattern is how the text ends",
            false => "the scan has left more of the pattern than of the text",
        };
        (!self.has_ended).then_some(sentence)
    }

    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        if !route.needs_claim && route.is_plainly_scanned(&self.from) {
            return Ok(Conclusion::Scan);
        }
        route.scan_to(&self.from)?;
        route.finish()
    }
}
