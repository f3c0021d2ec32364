//! The verdict from two scans that come from opposite ends.
//!
//! Cut the text anywhere. The pattern embeds exactly if the longest prefix that embeds before the cut
//! and the longest suffix that embeds after it are together at least as long as the pattern.

use slp_core::UBig;

use crate::decide::tuning::reversed::MOST_POINTS;
use crate::support::words::Position;

/// A point of each scan. Together they have read no more than the text.
pub(super) struct Ends {
    pub(super) forward: Position,
    pub(super) backward: Position,
}

pub(super) enum Comparison {
    /// The letters between the scans could still give either verdict.
    Apart,
    Verdict(bool, Ends),
    /// The scans have passed each other. The backward one must go again from an earlier point, and stop
    /// after `end` letters, where the forward one stands.
    GoBack {
        from: Position,
        end: UBig,
    },
}

#[derive(Default)]
pub(super) struct Meeting {
    /// Earlier points of the backward scan, in order.
    points: Vec<Position>,
    /// The forward scan's point at the cut, once that is chosen.
    cut: Option<Position>,
}

impl Meeting {
    pub(super) fn is_under_way(&self) -> bool {
        self.cut.is_some()
    }

    /// Compares the points that the two scans have reached, in words of these `lengths`.
    pub(super) fn compare(
        &mut self,
        forward: Position,
        backward: Position,
        lengths: &Position,
    ) -> Comparison {
        let forward = self.cut.clone().unwrap_or(forward);
        let after_forward = &lengths.scanned - &forward.scanned;
        if backward.scanned > after_forward {
            let earlier = self.points.iter().rfind(|point| point.scanned < after_forward);
            self.cut = Some(forward);
            return Comparison::GoBack {
                from: earlier.cloned().unwrap_or_default(),
                end: after_forward,
            };
        }
        let matched = &forward.matched + &backward.matched;
        let unread = after_forward - &backward.scanned;
        let embeds = matched >= lengths.matched;
        if embeds || matched + unread < lengths.matched {
            return Comparison::Verdict(embeds, Ends { forward, backward });
        }
        if self.points.len() >= MOST_POINTS {
            self.points = self.points.drain(..).step_by(2).collect();
        }
        self.points.push(backward);
        Comparison::Apart
    }
}
