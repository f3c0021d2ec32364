//! Counting and listing places in a word during a [fold](crate::fold), however many there are.
//!
//! The places must not nest, as occurrences of a string and minimal windows do not. Those of two
//! words in a row are then, in order, the left word's, those across the seam, and the right word's.

mod list;

use std::ops::Range;
use std::sync::Arc;

use dashu_int::UBig;

use self::list::Node;
#[doc(hidden)]
pub use self::list::Progression;
pub use self::list::Spans;

/// The places within one word. The default has none.
#[derive(Clone, Debug, Default)]
pub struct Tally(Option<Arc<Found>>);

#[derive(Clone, Debug)]
struct Found {
    count: UBig,
    first: UBig,
    node: usize,
}

impl Tally {
    /// How many places there are.
    pub fn count(&self) -> UBig {
        self.0.as_ref().map_or(UBig::ZERO, |found| found.count.clone())
    }

    /// Where the first place starts.
    pub fn first(&self) -> Option<UBig> {
        self.0.as_ref().map(|found| found.first.clone())
    }

    /// Whether there is no place.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    fn node(&self) -> Option<usize> {
        self.0.as_ref().map(|found| found.node)
    }
}

/// The places within all the words of a grammar.
#[doc(hidden)]
pub struct Total {
    pub count: UBig,
    /// How many words have a place.
    pub words: usize,
    /// The first word that has one, and where it starts there.
    pub first: Option<(usize, UBig)>,
    pub spans: Spans,
}

/// Joins tallies, and remembers how if the places are to be listed.
#[derive(Debug)]
pub struct Recorder {
    nodes: Option<Vec<Node>>,
    bytes: usize,
}

impl Recorder {
    /// A recorder that can list the places, or that saves the memory and only counts.
    pub fn new(listing: bool) -> Self {
        Self { nodes: listing.then(Vec::new), bytes: 0 }
    }

    /// The tally of two words that meet at `seam`, with the places `across` it in order.
    pub fn join(
        &mut self,
        left: &Tally,
        right: &Tally,
        seam: &UBig,
        across: &[Range<UBig>],
    ) -> Tally {
        self.join_progressions(left, right, seam, &Progression::of(across))
    }

    /// The same, for many places that are shifts of a few.
    #[doc(hidden)]
    pub fn join_progressions(
        &mut self,
        left: &Tally,
        right: &Tally,
        seam: &UBig,
        across: &[Progression],
    ) -> Tally {
        if right.is_empty() && across.is_empty() {
            return left.clone();
        }
        let first = (left.first())
            .or_else(|| across.first().map(|places| places.first.start.clone()))
            .or_else(|| right.first().map(|first| first + seam));
        let node = self.record(|| Node {
            left: left.node(),
            right: right.node(),
            seam: seam.clone(),
            across: across.into(),
            end: None,
        });
        let count =
            left.count() + right.count() + across.iter().map(|places| places.count).sum::<usize>();
        Tally(first.map(|first| Arc::new(Found { count, first, node })))
    }

    /// The tally of `copies` of a word of `period` letters. The places `across` start in the first
    /// copy and end after it, and recur for as long as they fit.
    #[doc(hidden)]
    pub fn repeat(
        &mut self,
        base: &Tally,
        period: &UBig,
        copies: &UBig,
        across: &[Range<UBig>],
    ) -> Tally {
        let end = period * copies;
        let across = &across[..across.partition_point(|place| place.end <= end)];
        let Some(first) = base.first().or_else(|| across.first().map(|place| place.start.clone()))
        else {
            return Tally::default();
        };
        let crossing: UBig = across.iter().map(|place| (&end - &place.end) / period + 1u8).sum();
        let node = self.record(|| Node {
            left: base.node(),
            right: None,
            seam: period.clone(),
            across: Progression::of(across),
            end: Some(end),
        });
        Tally(Some(Arc::new(Found { count: base.count() * copies + crossing, first, node })))
    }

    fn record(&mut self, node: impl FnOnce() -> Node) -> usize {
        let Some(nodes) = &mut self.nodes else { return 0 };
        let node = node();
        self.bytes += node.bytes();
        nodes.push(node);
        nodes.len() - 1
    }

    /// The bytes kept for listing.
    #[doc(hidden)]
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The places of `tally`; none if this recorder only counts.
    pub fn into_spans(self, tally: &Tally) -> Spans {
        self.total(&[Some(tally.clone())]).spans
    }

    /// The places of a grammar's words, given the tally of each.
    #[doc(hidden)]
    pub fn total(self, words: &[Option<Tally>]) -> Total {
        let found = || {
            words
                .iter()
                .enumerate()
                .filter_map(|(index, tally)| Some((index, tally.as_ref()?.0.as_ref()?)))
        };
        let roots = found()
            .filter(|_| self.nodes.is_some())
            .map(|(index, found)| (index, found.node))
            .collect();
        Total {
            count: found().map(|(_, found)| &found.count).sum(),
            words: found().count(),
            first: found().next().map(|(index, found)| (index, found.first.clone())),
            spans: Spans::new(self.nodes.unwrap_or_default(), roots),
        }
    }
}
