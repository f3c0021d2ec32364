//! Why a verdict holds.

use std::sync::Arc;

use slp_core::Grammar;

use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::{Conclusion, Version};
use crate::methods::Method;
use crate::outcome::Proof;
use crate::support::words::Position;

/// How one method came to a bound or a verdict: enough to do that work again for a certificate.
pub(crate) trait Argument: Send + Sync {
    /// The kind of argument that users are told.
    fn proof(&self) -> Proof;

    /// What users are told beside that. It must be true of the whole words. There is none where the
    /// figures say it all.
    fn sentence(&self, embeds: bool) -> Option<&'static str>;

    /// The version of the certificate's format that it needs.
    fn version(&self) -> Version {
        Version::First
    }

    /// Writes the claims that the verdict rests on.
    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error>;
}

/// Why a verdict holds.
#[derive(Clone)]
pub(crate) struct Reason {
    /// There is none if the verdict was plain from the start.
    pub(crate) method: Option<Method>,
    pub(crate) argument: Arc<dyn Argument>,
    /// Together they lead from the start to every point that the argument names.
    pub(crate) spans: Vec<Span>,
    /// The canonical grammars, if they were kept. A certificate makes them again otherwise.
    pub(crate) canonical: Option<[Grammar; 2]>,
}

impl Reason {
    pub(crate) fn new(method: Option<Method>, argument: Arc<dyn Argument>) -> Self {
        Self { method, argument, spans: Vec::new(), canonical: None }
    }
}

/// A stretch of the scan's way that one prover has gone.
#[derive(Clone)]
pub(crate) struct Span {
    pub(crate) replay: Replay,
    pub(crate) from: Position,
    pub(crate) to: Position,
}

/// How a certificate goes over a span again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Replay {
    /// The checker reads it letter by letter, unless it is too long for that.
    Stream,
    /// The checker scans it, and skips the rules that lack the wanted letter.
    Walk(Parse),
    /// The jump engine writes a claim for each piece.
    Jump(Parse),
    /// The two words have the same letters there.
    Equal,
}

/// Which grammars of the two words are used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parse {
    Given,
    Canonical,
}
