//! Fuzz targets: each takes any bytes, and panics only if it has found a fault.
//!
//! ```
//! for (_name, target) in slp_fuzz::TARGETS {
//!     target(b"S -> (a b)^1000");
//! }
//! ```

mod certificates;
mod engines;
mod queries;
mod readers;
mod versions;

/// A fuzz target.
pub type Target = fn(&[u8]);

/// Each target, with the name of its folder in `tests/fuzz`.
pub const TARGETS: [(&str, Target); 15] = [
    ("text", readers::text),
    ("peers", readers::peers),
    ("plain", readers::plain),
    ("table", readers::table),
    ("xes", readers::xes),
    ("times", readers::times),
    ("tar", readers::tar),
    ("append", versions::append),
    ("repair", readers::repair),
    ("binary", readers::binary),
    ("qss", readers::subset_sum),
    ("dimacs", readers::dimacs),
    ("regex", queries::regex),
    ("certificate", certificates::check_both_verdicts),
    ("engines", engines::compare),
];
