//! Counting and listing places in a word during a [fold](crate::fold), however many there are.
//!
//! The places must not nest, as occurrences of a string and minimal windows do not. Those of two
//! words in a row are then, in order, the left word's, those across the seam, and the right word's.

use std::ops::Range;

use dashu_int::UBig;

/// The places within one word. The default has none.
#[derive(Clone, Debug, Default)]
pub struct Tally(Option<Box<Found>>);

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

#[derive(Debug)]
struct Node {
    left: Option<usize>,
    right: Option<usize>,
    seam: UBig,
    across: Box<[Range<UBig>]>,
}

/// Joins tallies, and remembers how if the places are to be listed.
#[derive(Debug)]
pub struct Recorder {
    nodes: Option<Vec<Node>>,
}

impl Recorder {
    /// A recorder that can list the places, or that saves the memory and only counts.
    pub fn new(listing: bool) -> Self {
        Self { nodes: listing.then(Vec::new) }
    }

    /// The tally of two words that meet at `seam`, with the places `across` it in order.
    pub fn join(
        &mut self,
        left: &Tally,
        right: &Tally,
        seam: &UBig,
        across: &[Range<UBig>],
    ) -> Tally {
        if right.is_empty() && across.is_empty() {
            return left.clone();
        }
        let first = (left.first())
            .or_else(|| across.first().map(|place| place.start.clone()))
            .or_else(|| right.first().map(|first| first + seam));
        let node = self.nodes.as_mut().map_or(0, |nodes| {
            nodes.push(Node {
                left: left.node(),
                right: right.node(),
                seam: seam.clone(),
                across: across.into(),
            });
            nodes.len() - 1
        });
        let count = left.count() + right.count() + across.len();
        Tally(first.map(|first| Box::new(Found { count, first, node })))
    }

    /// The places of `tally`; none if this recorder only counts.
    pub fn into_spans(self, tally: &Tally) -> Spans {
        let root = tally.node().filter(|_| self.nodes.is_some());
        let stack = root.map(|node| Visit { node, origin: UBig::ZERO, next: None });
        Spans { nodes: self.nodes.unwrap_or_default(), stack: stack.into_iter().collect() }
    }
}

/// Places in a word, from left to right, each found when it is asked for.
#[derive(Debug)]
pub struct Spans {
    nodes: Vec<Node>,
    stack: Vec<Visit>,
}

#[derive(Debug)]
struct Visit {
    node: usize,
    origin: UBig,
    /// The next place across the seam, once the left side has been entered.
    next: Option<usize>,
}

impl Iterator for Spans {
    type Item = Range<UBig>;

    fn next(&mut self) -> Option<Range<UBig>> {
        loop {
            let visit = self.stack.last_mut()?;
            let node = &self.nodes[visit.node];
            let (child, origin) = match visit.next {
                None => {
                    visit.next = Some(0);
                    (node.left, visit.origin.clone())
                }
                Some(index) if index < node.across.len() => {
                    visit.next = Some(index + 1);
                    let place = &node.across[index];
                    return Some(&visit.origin + &place.start..&visit.origin + &place.end);
                }
                Some(_) => (node.right, self.stack.pop()?.origin + &node.seam),
            };
            self.stack.extend(child.map(|node| Visit { node, origin, next: None }));
        }
    }
}
