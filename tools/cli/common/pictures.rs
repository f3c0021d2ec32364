//! Writing a picture to its file.

use std::path::Path;

use slp_core::display::Escaped;
use slp_store::Batch;

use super::print::Remark;
use super::status::{Failure, Result};
use super::watch::Watch;
use crate::picture::{Figure, Language};

pub(crate) fn save(content: &str, language: Language, path: &Path, watch: &Watch) -> Result<()> {
    let mut batch = Batch::default();
    let written = batch.add_bytes(content.as_bytes(), path).map_err(Failure::from);
    match written.and_then(|()| watch.commit(batch)) {
        // A reader that wants no more of the picture must not cost the answer that is still to come.
        Err(Failure::ClosedPipe) => return Ok(()),
        saved => saved?,
    }
    if let Some(doubt) = language.doubt_about(path) {
        Remark::Warning.say(Escaped(&doubt));
    }
    Ok(())
}

impl Figure {
    pub(crate) fn save(&self, path: &Path, watch: &Watch) -> Result<()> {
        save(&self.to_string(), Language::Svg, path, watch)
    }
}
