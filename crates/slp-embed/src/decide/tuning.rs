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

/// When methods join a check.
pub(crate) mod joining {
    /// A check has stalled after this much work. Most ordinary pairs are decided by then, and so never
    /// pay for the methods that join later.
    pub(crate) const STALL_WORK: u64 = 3 << 25;
    /// After this much work, the stream's pace tells whether a second one from the end will pay.
    pub(crate) const STREAM_SAMPLE: u64 = 1 << 19;
    /// Tables keep the lead until another scan is faster by so many bits, since they lose their memory with it.
    pub(crate) const LEAD_MARGIN: f64 = 3.0;
}

/// The scan on tables, of either kind.
pub(crate) mod tables {
    /// A level is built once the walk has cost one part in so many of it. A larger part makes the scan
    /// slower, and a smaller one builds tables for a walk that may end at any time.
    pub(crate) const RENT_PART: u64 = 8;
    /// Less walking than this between two levels says nothing of the speed.
    pub(crate) const SHORTEST_WALK: u64 = 1 << 10;
    /// Tables get a large share for this much work, by which they have overtaken the jump engine if
    /// they ever will.
    pub(crate) const TRIAL_WORK: u64 = 1 << 24;
    /// The walk over exits takes seconds on a text of so many bits, and never ends on a much longer one.
    pub(crate) const LONGEST_FOR_VERDICT: f64 = 64.0;
    /// Starting a thread takes about a third of this.
    pub(crate) const WORK_PER_THREAD: u64 = 1 << 17;
}

/// Tables of exits.
pub(crate) mod exits {
    /// A rule of up to so many letters is scanned from each entry, which is quicker than merging.
    pub(crate) const TINY: i64 = 32;
    /// A half that is so many times shorter than its rule has too many stretches to go through.
    pub(crate) const FAR_SHORTER: i64 = 32;
    /// Copying a stretch, merging it and joining it with the next.
    pub(crate) const WORK_PER_STRETCH: u64 = 8;
    /// Going down in the pattern, and bisecting a table.
    pub(crate) const WORK_PER_SEARCH: u64 = 30;
    /// A table's allocations.
    pub(crate) const WORK_PER_TABLE: u64 = 250;
    /// A table's fields, and what the allocator adds.
    pub(crate) const BYTES_PER_TABLE: usize = 128;
    /// Naming the context of a node.
    pub(crate) const WORK_PER_NODE: u64 = 30;
    /// The walk's lookup, which mostly waits for memory.
    pub(crate) const WORK_PER_LOOKUP: u64 = 100;
    /// Going up or down one rule, in either word.
    pub(crate) const WORK_PER_MOVE: u64 = 8;
}

/// Tables of moves.
pub(crate) mod moves {
    /// A power of the pattern with fewer copies left is not worth tables.
    pub(crate) const FEWEST_COPIES: u128 = if cfg!(test) { 2 } else { 64 };
    /// A rule that unfolds into no more letters and powers than this is left to the jump engine, since
    /// its parts are seldom translations. Tests have short words, and need tables for those.
    pub(crate) const HEAVIEST_LEAF: u64 = if cfg!(test) { 4 } else { 128 };
    /// A power of the text with up to so many copies is swept as a row of them.
    pub(crate) const MOST_UNROLLED: usize = 8;
    /// A leaf's table has up to so many pieces on each side of the offset that was met.
    pub(crate) const MOST_LEAF_PIECES: usize = 64;
    /// It ends after so many single offsets in a row, since the rule is no translation there.
    pub(crate) const MOST_POINTS: usize = 2;
    /// A leaf that takes the jump engine longer than this is not one with few pieces.
    pub(crate) const MOST_LEAF_WORK: u64 = 1 << 22;
    /// The cache of that engine, which only leaves fill.
    pub(crate) const LEAF_MEMORY: usize = 1 << 19;
    /// A rule's tables are tried in turn, so it gets no more than so many.
    pub(crate) const MOST_CLASSES: usize = 16;
    /// A table of more stretches gets an index, and its moves are guessed.
    pub(crate) const SMALL_TABLE: usize = if cfg!(test) { 3 } else { 48 };
    /// A table of up to so many stretches is kept when its users have theirs, to answer for their holes.
    pub(crate) const KEPT_STRETCHES: usize = if cfg!(test) { 8 } else { 1 << 12 };
    /// A thread takes so many stretches of each item at a time, whose results stay in its cache.
    pub(crate) const STRETCHES_PER_RANGE: usize = if cfg!(test) { 3 } else { 1 << 13 };
    /// A table has room for so many stretches beyond what its items foretell.
    pub(crate) const SPARE_STRETCHES: usize = if cfg!(test) { 8 } else { 512 };
    /// The least number of marks for each stretch. With fewer, more checks must read the table itself.
    pub(crate) const CELLS_PER_STRETCH: usize = 16;
    /// So many stretches at each end have no say in where the cells lie.
    pub(crate) const OUTLIERS: usize = 16;
    /// A guess stands for at most so many steps, so that its distances stay in the processor's cache.
    pub(crate) const GUESSED_STEPS: usize = 1 << 14;
    /// A rule gets at most so many guesses, for different classes and ranges of entries.
    pub(crate) const MOST_GUESSES: usize = 8;
    /// A rule is no longer guessed once so many more of its guesses were wrong than right.
    pub(crate) const TOLERATED_MISSES: isize = 4;
    /// A guess of fewer lookups is checked at once, since keeping the place would cost as much.
    pub(crate) const FEWEST_DEFERRED: usize = if cfg!(test) { 3 } else { 256 };
    /// The walk's step from one rule to the next.
    pub(crate) const WORK_PER_STEP: u64 = 30;
    /// Checking one lookup of a guess.
    pub(crate) const WORK_PER_CHECK: u64 = 4;
    /// Taking a stretch through one item in a sweep.
    pub(crate) const WORK_PER_ITEM: u64 = 6;
    /// Copying a stretch into its table, and entering it in the index.
    pub(crate) const WORK_PER_INDEXED: u64 = 8;
}

/// A rule in a rule.
pub(crate) mod nested {
    /// The levels that each search opens. Most proofs need few, and each further one doubles a scan.
    pub(crate) const LEVELS: [u32; 3] = [2, 4, 6];
    /// Up to so many copies of a base are tried as one rule.
    pub(crate) const MOST_JOINED: usize = 4;
    /// Asking about one pair.
    pub(crate) const WORK_PER_STEP: u64 = 14;
    /// It gets a large share for this much work, which is enough for grammars of thousands of rules.
    pub(crate) const TRIAL_WORK: u64 = 1 << 27;
}

/// Running from the end.
pub(crate) mod reversed {
    /// Each prover gets a large share for this much work, as the forward scan does in the opening.
    pub(crate) const TRIAL_WORK: u64 = 1 << 25;
}

/// The jump engine.
pub(crate) mod jump {
    /// A step that asks the cache, beside its arithmetic.
    pub(crate) const WORK_PER_LOOKUP: u64 = 80;
    /// That arithmetic, for each byte of a position.
    pub(crate) const WORK_PER_NUMBER_BYTE: u64 = 3;
    /// So many steps that ask no cache take as long as one that does. Large alphabets have mostly those.
    pub(crate) const STEPS_PER_LOOKUP: u64 = 5;
}
