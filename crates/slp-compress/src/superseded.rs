//! What is kept only for programs that were written against an earlier release.

use std::cell::RefCell;
use std::ops::ControlFlow;

use slp_core::{Control, Error, Grammar, Progress};

use crate::Compressor;

impl Compressor {
    /// Superseded by [`finish_with`](Self::finish_with), which takes a [`Control`].
    pub fn finish(self) -> Result<Grammar, Error> {
        self.finish_with(Control::default())
    }

    /// Superseded by [`finish_with`](Self::finish_with), whose [`Control`] has a hook. This tells
    /// `progress` how many of how many symbols are done.
    pub fn finish_with_progress(
        self,
        progress: &mut dyn FnMut(u64, u64),
    ) -> Result<Grammar, Error> {
        let progress = RefCell::new(progress);
        let hook = |Progress { done, total, .. }| {
            progress.borrow_mut()(done, total.unwrap_or(done));
            ControlFlow::Continue(())
        };
        self.finish_with(Control::default().hook(&hook))
    }
}
