//! Progressions of entries whose exits are known, and how they compose.

use crate::support::finger::{Context, Finger};
use crate::support::number::{Number, Stride};

/// What a piece says beyond its own entry: entering `k` strides later leaves `k` slopes later, for
/// each whole `k` with `-below <= k * stride <= above`.
///
/// The bounds are distances and not counts, so that two translations compose without a division.
/// No exit is the pattern's end: the scan gets there only by a letter, which tells where in the
/// text it is.
#[derive(Clone, Debug)]
pub(super) struct Spread<N> {
    pub(super) stride: Stride<N>,
    /// A translation has none, since its slope is its stride.
    pub(super) slope: Option<N>,
    pub(super) below: N,
    pub(super) above: N,
}

impl<N: Number> Spread<N> {
    #[inline]
    pub(super) fn translation(stride: Stride<N>, below: N, above: N) -> Self {
        Self { stride, slope: None, below, above }
    }

    /// In a power of the pattern, the spread that any piece has: a shift by the period changes nothing.
    #[inline]
    pub(super) fn periodic(finger: &Finger<N>, context: &Context<N>, advance: &N) -> Option<Self> {
        let (period, length) = finger.pattern.period(context.power?);
        let below = length.minus(&context.room).minus(&N::ONE);
        Some(Self::translation(period, below, context.room.minus(advance))).filter(Self::is_wide)
    }

    /// Whether it holds more than its own entry.
    #[inline]
    pub(super) fn is_wide(&self) -> bool {
        self.below >= self.stride.value || self.above >= self.stride.value
    }

    /// How far the exit moves when the entry moves by `distance`, a multiple of the stride.
    #[inline]
    pub(super) fn exit_shift(stride: &Stride<N>, slope: Option<&N>, distance: &N) -> N {
        slope.map_or_else(|| distance.clone(), |slope| stride.count_in(distance).times(slope))
    }

    /// Keeps the entries whose exits are at most `room` later than this one's.
    #[inline]
    pub(super) fn limit_exits(&mut self, room: &N) {
        match &self.slope {
            None => self.above.cap(room),
            Some(slope) if slope.is_zero() => {}
            Some(slope) => {
                if let Some(above) = room.over(slope).checked_times(&self.stride.value) {
                    self.above.cap(&above);
                }
            }
        }
    }

    /// Extends the spread of a piece by that of the piece that follows it.
    #[inline(always)]
    pub(super) fn chain(first: &mut Option<Self>, second: Option<&Self>) {
        if first.as_mut().is_some_and(|first| first.then(second).is_none()) {
            *first = None;
        }
    }

    #[inline(always)]
    fn then(&mut self, second: Option<&Self>) -> Option<()> {
        match (&self.slope, second) {
            // All entries meet in one exit, and stay together whatever follows.
            (Some(slope), _) if slope.is_zero() => Some(()),
            (_, None) => None,
            (None, Some(second @ Self { slope: None, .. })) => {
                self.below.cap(&second.below);
                self.above.cap(&second.above);
                self.stride.align(&second.stride)?;
                self.is_wide().then_some(())
            }
            (_, Some(second)) => self.then_scaled(second),
        }
    }

    #[inline(never)]
    fn then_scaled(&mut self, second: &Self) -> Option<()> {
        // The least move of the position between the two pieces that both can follow.
        let first_slope = self.slope.take().unwrap_or_else(|| self.stride.value.clone());
        let mut between = Stride::new(first_slope.clone());
        between.align(&second.stride)?;
        self.stride =
            Stride::new(self.stride.value.checked_times(&between.value.over(&first_slope))?);
        for (bound, other) in [(&mut self.below, &second.below), (&mut self.above, &second.above)] {
            if let Some(distance) = other.over(&between.value).checked_times(&self.stride.value) {
                bound.cap(&distance);
            }
        }
        self.is_wide().then(|| {
            let slope = Self::exit_shift(&second.stride, second.slope.as_ref(), &between.value);
            self.slope = Some(slope).filter(|slope| *slope != self.stride.value);
        })
    }
}
