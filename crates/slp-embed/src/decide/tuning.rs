//! The tuning values, each with its reason. None of them can change an answer.
//!
//! *Work* is counted in units of very roughly a nanosecond. How the work is divided stands in the
//! table of `schedule/shares.rs`.

/// Choosing between the stream and the scans that skip rules.
pub(crate) mod lead {
    /// The stream's pace is trusted once it has done one part in so many of what skipping would cost.
    pub(crate) const WARM_UP_PART: f64 = 16.0;
    /// Skipping gets one part in so many of the stream's remaining time, whatever its pace.
    pub(crate) const SKIPPING_PART: f64 = 4.0;
    /// The jump engine's time cannot be predicted, so its setup counts this many times.
    pub(crate) const JUMP_MARGIN: f64 = 4.0;
    /// The walk's setup overlaps with a cursor's own, so only one part in so many counts.
    pub(crate) const WALK_SETUP_PART: f64 = 4.0;
    /// A cursor is slow until its table has filled, and the scan of a plain pattern seldom gets further.
    pub(crate) const PLAIN_STREAMING_WEIGHT: f64 = 4.0;
}
