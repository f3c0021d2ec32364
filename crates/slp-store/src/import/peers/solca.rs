//! SOLCA's bare pairs, the last of which is the start.

use slp_core::{Control, Grammar};

use super::numbered::Numbered;
use crate::diagnostic::Fault;

pub(crate) fn read(
    bytes: &[u8],
    control: Control,
    warnings: &mut Vec<Fault>,
) -> Result<Grammar, Fault> {
    let mut rules = Numbered::new(256, &[], control);
    rules.read_words(bytes, 0, true)?;
    rules.finish(warnings)
}
