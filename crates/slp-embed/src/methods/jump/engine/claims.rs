//! What the engine tells a certificate. Each frame becomes a claim, whose instances are its spread.

use super::Jump;
use crate::certificate::writer::{Instances, Writer, Writing};
use crate::methods::jump::cycle::Laps;
use crate::support::normal::{Id, Normal};
use crate::support::number::Number;

impl<N: Number, L: Writing> Jump<N, L> {
    /// Claims the last piece, which is that of the frame at `depth`.
    #[inline(always)]
    pub(super) fn claim_frame(&mut self, depth: usize) {
        self.writer.write(|writer| {
            let instances = self.spread.as_ref().map(|spread| Instances {
                stride: spread.stride.value.to_big(),
                below: spread.stride.count_in(&spread.below).to_big(),
                above: spread.stride.count_in(&spread.above).to_big(),
            });
            let frame = &self.frames[depth];
            writer.close(&self.text, frame.node, &frame.entry.to_big(), instances);
        });
    }

    /// Completes the phases of the power at `depth`.
    #[inline(always)]
    pub(super) fn claim_power(&mut self, depth: usize, is_shifted: bool) {
        self.writer.write(|writer| {
            let node = self.frames[depth].node;
            let uncounted = self.text.unfold(node).1 - self.exponents[node as usize].to_big();
            writer.end_phases(uncounted, is_shifted);
        });
    }
}

impl<N: Number> Jump<N, Writer> {
    /// Claims each rule in which the pattern has ended, so that the last step is that of the whole leg.
    pub(crate) fn claim_unfinished(&mut self) {
        for frame in self.frames.drain(..).rev() {
            self.writer.push();
            self.writer.close(&self.text, frame.node, &frame.entry.to_big(), None);
        }
    }
}

/// Claims the lap before those that were just skipped up to `at`, and repeats it.
pub(super) fn laps<N: Number>(
    writer: &mut Writer,
    text: &Normal,
    base: Id,
    laps: &Laps<N>,
    at: &N,
) {
    let end = at.minus(&laps.count.times(&laps.distance));
    let lap = end.minus(&laps.distance).to_big()..end.to_big();
    writer.push_laps(text, base, lap, laps.copies.to_big(), laps.count.to_big());
}
