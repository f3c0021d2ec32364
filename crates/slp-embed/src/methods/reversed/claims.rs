//! The sentence and the certificate of a verdict that was found from the end.

use std::rc::Rc;

use super::meeting::Ends;
use crate::Error;
use crate::certificate::route::{LONGEST_SCAN, Route};
use crate::certificate::writer::{Claim, Conclusion, Direction, Version};
use crate::decide::reason::{Argument, Reason, Span};
use crate::methods::ends::Lengths;
use crate::outcome::Proof;
use crate::support::words::{Position, Words};

pub(super) struct Backward {
    /// The reason on the reversed words. Of a meeting, only its spans count.
    reason: Reason,
    /// Where the two scans stood, if it took both.
    ends: Option<Ends>,
    /// Whether the checker can stream the whole text, as the check nearly has.
    is_plainly_scanned: bool,
}

impl Backward {
    /// The reversed words have a verdict, for this reason.
    pub(super) fn alone(reason: Reason, is_streamed: bool, lengths: &Position) -> Self {
        let is_plainly_scanned = is_streamed && lengths.scanned <= LONGEST_SCAN.into();
        Self { reason, ends: None, is_plainly_scanned }
    }

    /// The two scans together give the verdict. The backward one has gone these `spans`.
    pub(super) fn meeting(
        ends: Ends,
        spans: Vec<Span>,
        is_streamed: bool,
        lengths: &Position,
    ) -> Self {
        let reason = Reason { spans, ..Reason::new(None, std::sync::Arc::new(Lengths)) };
        Self { ends: Some(ends), ..Self::alone(reason, is_streamed, lengths) }
    }

    /// The claim on the reversed words, over all of the text that the forward one leaves.
    fn claim_backward(&self, mut route: Route) -> Result<Rc<Claim>, Error> {
        let Some(Ends { forward, backward }) = &self.ends else {
            route.needs_claim = true;
            return match self.reason.argument.certify(&mut route)? {
                Conclusion::Claim(claim) => Ok(claim),
                _ => unreachable!("scans and passes conclude by a claim where one is needed"),
            };
        };
        route.scan_to(backward)?;
        route.skip_to(&(route.given.text.length() - &forward.scanned))?;
        route.claim()
    }
}

impl Argument for Backward {
    fn proof(&self) -> Proof {
        Proof::Bounds
    }

    fn sentence(&self, embeds: bool) -> Option<&'static str> {
        Some(match (&self.ends, embeds) {
            (Some(_), true) => "the scans from both ends together match the whole pattern",
            (Some(_), false) => "the scans from both ends together fall short of the pattern",
            (None, true) => {
                "on the reversed words, the scan or a lower bound on it reaches the pattern's end"
            }
            (None, false) => {
                "on the reversed words, the scan or an upper bound on it falls short of the pattern's end"
            }
        })
    }

    fn version(&self) -> Version {
        if self.is_plainly_scanned { Version::First } else { Version::WithBothEnds }
    }

    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        if self.is_plainly_scanned {
            return Ok(Conclusion::Scan);
        }
        let mut forward = None;
        if let Some(ends) = self.ends.as_ref().filter(|ends| !ends.forward.scanned.is_zero()) {
            route.scan_to(&ends.forward)?;
            forward = Some(route.claim()?);
        }
        let grammars = route.given.reversed(route.output.control)?;
        route.output.lines.turn(Direction::Backward);
        let backward = self.claim_backward(Route::new(
            Words::of(&grammars),
            &self.reason,
            route.side,
            route.output,
        ))?;
        route.output.lines.turn(Direction::Forward);
        Ok(Conclusion::Ends { forward, backward })
    }
}
