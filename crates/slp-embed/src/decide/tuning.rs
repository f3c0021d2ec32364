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
    /// A scan is hopeless if, at its pace, its work would have to double more often than this.
    pub(crate) const MOST_DOUBLINGS: f64 = 12.0;
}

/// When methods join a check.
pub(crate) mod joining {
    /// A check has stalled once it has canonical grammars and no verdict, but not before this much work.
    /// Most ordinary pairs are decided by then, and so never pay for the methods that join later.
    pub(crate) const EARLIEST_STALL: u64 = 3 << 25;
    /// If those grammars share a long rule, the methods for related words get this much first.
    pub(crate) const RELATED_WORK: u64 = 1 << 27;
    /// After this much work it has stalled in any case, since recompression can take long or fail.
    pub(crate) const LATEST_STALL: u64 = 1 << 29;
    /// After this much work, the stream's pace tells whether a second one from the end will pay.
    pub(crate) const STREAM_SAMPLE: u64 = 1 << 19;
    /// Tables keep the lead until another scan is faster by so many bits, since they lose their memory with it.
    pub(crate) const LEAD_MARGIN: f64 = 3.0;
    /// The work that the exact scan gets whatever else is known, so that easy inputs have exact figures.
    pub(crate) const ALLOWANCE: u64 = 1 << 25;
    /// A method that only helps may take one part in so many of the memory to get ready.
    pub(crate) const SETUP_PART: usize = 4;
    /// It may always take this much, which is enough for grammars of thousands of rules.
    pub(crate) const LEAST_SETUP_MEMORY: usize = 64 << 20;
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
    pub(crate) const TRIAL_WORK: u64 = 1 << 23;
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
    /// A cell of the directory has about so many stretches, which lie in one or two lines of the cache.
    pub(crate) const STRETCHES_PER_CELL: usize = 2;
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
    pub(crate) const MOST_LEAF_WORK: u64 = 1 << 20;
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
    pub(crate) const WORK_PER_CHECK: u64 = 5;
    /// Taking a stretch through one item in a sweep.
    pub(crate) const WORK_PER_ITEM: u64 = 6;
    /// Copying a stretch into its table, and entering it in the index.
    pub(crate) const WORK_PER_INDEXED: u64 = 8;
    /// A cursor moves by at most so many stretches before it searches.
    pub(crate) const NEAR: usize = 4;
    /// A range ends in a hole after so many times the stretches that it was cut to have.
    pub(crate) const PATIENCE: usize = 16;
    /// The usual move is the widest among so many stretches.
    pub(crate) const SAMPLES: usize = 255;
    /// So many lookups are sifted by their marks before the remaining ones are read.
    pub(crate) const SIFTED: usize = 512;
}

/// A rule in a rule.
pub(crate) mod nested {
    /// The levels that each search opens. Most proofs need few, and each further one doubles a scan.
    pub(crate) const LEVELS: [u32; 3] = [2, 4, 6];
    /// Up to so many copies of a base are tried as one rule.
    pub(crate) const MOST_JOINED: usize = 4;
    /// Asking about one pair.
    pub(crate) const WORK_PER_STEP: u64 = 14;
    /// It gets a large share for this much work, which is enough where the rules correspond one to one.
    pub(crate) const SHORT_TRIAL: u64 = 1 << 23;
    /// It gets this much on words that share no long rule, since no method for related ones is waiting then.
    pub(crate) const LONG_TRIAL: u64 = 1 << 28;
    /// Beginning an attempt and remembering its answer take as long as so many questions.
    pub(crate) const STEPS_PER_PAIR: u64 = 8;
    /// Opening a leaf takes as long as so many.
    pub(crate) const STEPS_PER_LEAF: u64 = 2;
}

/// Running from the end.
pub(crate) mod reversed {
    /// Each prover gets a large share for this much work, in which it crosses an easy pair.
    pub(crate) const TRIAL_WORK: u64 = 1 << 23;
    /// Every other point of the backward scan is forgotten once there are so many.
    pub(crate) const MOST_POINTS: usize = 1 << 10;
}

/// The jump engine.
pub(crate) mod jump {
    /// A step that asks the cache, beside its arithmetic.
    pub(crate) const WORK_PER_LOOKUP: u64 = 80;
    /// That arithmetic, for each byte of a position.
    pub(crate) const WORK_PER_NUMBER_BYTE: u64 = 3;
    /// So many steps that ask no cache take as long as one that does. Large alphabets have mostly those.
    pub(crate) const STEPS_PER_LOOKUP: u64 = 5;
    /// What the normal form takes for each symbol of a grammar.
    pub(crate) const WORK_PER_SYMBOL: u64 = 60;
    /// Most powers end within this many phases, and never pay for cycle detection.
    pub(crate) const PHASES_BEFORE_CYCLES: u64 = 3;
    /// A rule that lacks the wanted letter is skipped only while its reach is this short. With a longer one it
    /// may lie in a power of the pattern, and entering it then gives a piece for the whole power.
    pub(crate) const LONGEST_SKIPPED_REACH: usize = 2;
    /// A turn has at least so many steps, so that reading the position is a small part of it.
    pub(crate) const FEWEST_STEPS: u64 = 512;
}

/// Taking turns.
pub(crate) mod schedule {
    /// A turn on all threads may be longer, since it starts them anew and each must wake a core.
    pub(crate) const LONGEST_DIVIDED_TURN: u64 = 1 << 23;
    /// A turn adds one part in so many to a prover's work, so that none overshoots by much.
    pub(crate) const TURN_PART: u64 = 4;
    /// A cache can triple in a turn, since a table that grows holds its old and its new memory at once.
    pub(crate) const GROWTH_FACTOR: usize = 3;
    /// It can also grow by so many bytes.
    pub(crate) const GROWTH_BYTES: usize = 16 << 20;
    /// A prover's first turns are this short, so that an easy question ends at once.
    pub(crate) const SHORTEST_TURN: u64 = 1 << 8;
    /// Turns grow with a prover's work, up to a few milliseconds. A check ends only when both threads'
    /// turns have.
    pub(crate) const LONGEST_TURN: u64 = 1 << 21;
    /// A prover that had no share for a while may catch up by this much, and no more.
    pub(crate) const MOST_CREDIT: f64 = (1 << 22) as f64;
    /// So many bytes are enough for the smallest budget, and for what provers allocate beside their caches.
    pub(crate) const ENOUGH_ROOM: usize = 24 << 20;
}

/// Texts with records.
pub(crate) mod records {
    /// Where one record with a match is enough, each gets this much work, and then four times as much.
    pub(crate) const FIRST_WORK_ALONE: u64 = 1 << 27;
    /// A verdict needs no best record, so telling the best ones apart may take only this much.
    pub(crate) const RANKING_WORK: u64 = 1 << 30;
    /// They are told apart by ranges of these widths.
    pub(crate) const RANKING_PERCENTS: [f64; 3] = [4.0, 1.0, 0.25];
    /// What it takes to begin on a record.
    pub(crate) const WORK_PER_RECORD: u64 = 64;
    /// What the provers of all records may spend, unless the exact scan is on course to end.
    pub(crate) const SHARED_WORK: u64 = 1 << 28;
    /// What they may spend for each symbol of the words, beside that.
    pub(crate) const WORK_PER_SYMBOL: u64 = 1 << 13;
    /// The scan has stalled if one record takes one part in so many of all that.
    pub(crate) const STALL_PART: u64 = 16;
    /// So that a hard record holds up no easy one, each gets this much work, and then four times as much.
    pub(crate) const FIRST_ROUND: u64 = 1 << 20;
    /// A rule that took fewer steps than this is cheaper to go through again than to remember.
    pub(crate) const WORTH_REMEMBERING: u64 = 32;
    /// The walk's step over one item of a record.
    pub(crate) const WORK_PER_STEP: u64 = 16;
    /// A pattern is spelled out if it has at most so many letters for each symbol of the larger grammar.
    pub(crate) const LETTERS_PER_SYMBOL: u64 = 16;
    /// So many letters always are, and more than so many never, since each takes four bytes.
    pub(crate) const SPELLED: [u64; 2] = [1 << 20, 1 << 28];
}

/// Counting letters.
pub(crate) mod letters {
    /// Counting takes this much for each symbol of the words.
    pub(crate) const WORK_PER_SYMBOL: u64 = 32;
    /// Letters are counted before anything else if that takes no more work than this.
    pub(crate) const QUICK_COUNT: u64 = 1 << 17;
}

/// The stream.
pub(crate) mod stream {
    /// The kernel reads about so many letters of the text for a unit of work.
    pub(crate) const LETTERS_PER_UNIT: u64 = 2;
    /// Two blocks of so many bytes fit in a first-level cache.
    pub(crate) const LARGEST_BLOCK: usize = 1 << 13;
    /// Reading starts with a small block, since many scans end soon.
    pub(crate) const FIRST_BLOCK: usize = 1 << 8;
    /// For a certificate, a scan that took over from the stream this early is quicker to do from the start.
    pub(crate) const SHORT_STREAM: u64 = 1 << 16;
}

/// The walk of a plain pattern.
pub(crate) mod walk {
    /// A pattern is plain if it has at most so many letters for each symbol, since reading it through is cheap then.
    pub(crate) const LETTERS_PER_SYMBOL: u64 = 16;
    /// A pattern of so many letters is plain in any grammar.
    pub(crate) const SHORT_PATTERN: u64 = 1024;
    /// With more different letters than this, a set of them for each rule of the text is too large.
    pub(crate) const MOST_LETTERS: u64 = 1024;
    /// Making a symbol's set of letters.
    pub(crate) const WORK_PER_SYMBOL: u64 = 5;
    /// Entering or leaving a rule.
    pub(crate) const WORK_PER_STEP: u64 = 32;
    /// Passing an item that lacks the wanted letter.
    pub(crate) const WORK_PER_SKIP: u64 = 8;
    /// A turn has at least this much, so that reading the position is a small part of it.
    pub(crate) const LEAST_WORK: u64 = 1 << 13;
    /// A step passes at most this many items, so that it stays short however long a rule is.
    pub(crate) const LONGEST_STEP: usize = 1 << 12;
    /// About what it takes to match a letter, unless the text's rules are long or deep.
    pub(crate) const WORK_PER_LETTER: u64 = 200;
}

/// The jump engine's cache.
pub(crate) mod cache {
    /// A rule with one user is reached only when that user misses. It pays to cache it only if a few pieces
    /// cover it, so it gets this many.
    pub(crate) const FREE_PIECES: u64 = 16;
    /// It gets one more for every so many hits.
    pub(crate) const HITS_PER_PIECE: u64 = 8;
    /// A rule whose table did not pay stores nothing for a while: this long, doubled at each failure.
    pub(crate) const SHORTEST_REST: u32 = 32;
    /// That wait doubles at most so often, since the words may change further on.
    pub(crate) const MOST_DOUBLINGS: u8 = 10;
    /// A rule may retire once it has this many pieces. Tests have short words, and would never get that
    /// far.
    pub(crate) const PIECES_TO_RETIRE: u64 = if cfg!(test) { 4 } else { 1024 };
    /// It does if it has fewer hits than one for every so many pieces.
    pub(crate) const PIECES_PER_HIT: u64 = 4;
    /// Each piece that is stored lets retired rules take this many more steps, which cost less than it did.
    pub(crate) const STEPS_PER_PIECE: u64 = 6;
    /// So many classes are tried in turn, which is quicker than hashing. Most rules have no more.
    pub(crate) const FIRST_CLASSES: usize = 4;
    /// Up to this many ranges are simply scanned.
    pub(crate) const FEW_RANGES: usize = 8;
    /// A leaf of sorted ranges may split once it has this many, so that the shifting within it stays short.
    pub(crate) const SPLIT_AT: usize = 256;
    /// It must also have a range for every so many leaves, so that the directory is seldom rebuilt.
    pub(crate) const LEAVES_PER_RANGE: usize = 32;
    /// So many ranges at each end have no say in the window of the keys.
    pub(crate) const OUTLIERS: usize = 8;
    /// A new tail is compared with this many before it is stored too.
    pub(crate) const RECENT_TAILS: usize = 8;
    /// A search walks this far from its guess before it bisects.
    pub(crate) const NEAR: usize = 6;
}

/// Finding contexts in the pattern.
pub(crate) mod finger {
    /// Any rule that covers a window names it rightly, so a deep pattern need not be followed further.
    pub(crate) const LONGEST_DESCENT: usize = 128;
    /// A shortcut over fewer levels costs more in failed attempts than it saves.
    pub(crate) const FEWEST_LEVELS: u32 = 31;
}

/// The exchanged scan.
pub(crate) mod exchange {
    /// It is tried on up to so many letters, since each letter's image names every other letter.
    pub(crate) const MOST_LETTERS: u64 = 1024;
    /// Naming one letter in one image.
    pub(crate) const WORK_PER_PAIR_OF_LETTERS: u64 = 20;
}

/// Recompression, and the search for a factor.
pub(crate) mod recompression {
    /// Going through one item in a round.
    pub(crate) const WORK_PER_ITEM: u64 = 32;
    /// Loading a pair takes as long as this many items in a round.
    pub(crate) const ITEMS_PER_PAIR: u64 = 4;
    /// A grammar is deep if it has this many levels for each bit of the text's length.
    pub(crate) const DEEP: usize = 8;
    /// The search for a factor takes about so many times as long as the words' recompression did.
    pub(crate) const RECOMPRESSIONS: u64 = 2;
}

/// Chains of factors.
pub(crate) mod chain {
    /// In each attempt, a factor of about `2^n` letters may lie `2^(n + this)` letters further on in the
    /// text. Looking far finds more factors, but may pass letters that later ones need.
    pub(crate) const LOOKAHEAD_BITS: [usize; 3] = [1, 4, 8];
    /// A factor is short if this many like it would not make up the pattern.
    pub(crate) const MOST_FACTORS: usize = 1 << 16;
    /// An attempt ends after this many short factors, and after more if long ones came before them.
    pub(crate) const SHORT_FACTORS: [usize; 2] = [16, 128];
    /// A step of a search for the next factor.
    pub(crate) const WORK_PER_STEP: u64 = 40;
}

/// The lower and upper passes.
pub(crate) mod passes {
    /// After this much work, passes that skip little get little more.
    pub(crate) const TRIAL_WORK: u64 = 1 << 23;
    /// They skip little if they take more steps than this for each result that they use again.
    pub(crate) const STEPS_PER_HIT: u64 = 16;
    /// Entering or leaving a rule.
    pub(crate) const WORK_PER_STEP: u64 = 8;
    /// Finding a context and asking the memo, beside the arithmetic on positions.
    pub(crate) const WORK_PER_LOOKUP: u64 = 48;
    /// The first pass has 2^3 cells in a window. Coarser ones decide too little to be worth their time.
    pub(crate) const FIRST_PRECISION: u32 = 3;
    /// Putting one pair of the words into normal form.
    pub(crate) const WORK_PER_PAIR: u64 = 100;
}

/// Rates.
pub(crate) mod rates {
    /// Their trial is longer by so many times their setup, since large grammars have many tables at any length.
    pub(crate) const TRIAL_SETUPS: u64 = 2;
    /// They are not converging if the work has grown so many times with no new sums.
    pub(crate) const LATE_SUMS: u64 = 3;
    /// They converge if a doubling of the work takes so many bits off their range. Ideally it takes one.
    pub(crate) const LEAST_GAIN: f64 = 0.65;
    /// It must also add so many bits to the short rules' length. Ideally it adds two.
    pub(crate) const LEAST_LENGTH_GAIN: f64 = 1.3;
    /// Rates are found anew once the scan has matched one part in so many of the letters that they are for.
    pub(crate) const OUTDATED: u8 = 8;
    /// What adding up the rates takes for each long rule.
    pub(crate) const WORK_PER_SUM: u64 = 100;
    /// They are added up again once the work has grown by one part in so many.
    pub(crate) const GROWTH: u64 = 4;
    /// Rates that do not converge after this much work get little more, since their tables are large then.
    pub(crate) const TRIAL_WORK: u64 = 1 << 22;
}
