//! Going through recorded places in order.

use std::ops::Range;

use dashu_int::{UBig, ops::BitTest};

/// Places that are shifts of one another. The occurrences of a string across one seam always are.
#[derive(Clone, Debug)]
pub struct Progression {
    /// The first place.
    pub first: Range<UBig>,
    /// How far each lies after the one before.
    pub step: UBig,
    /// How many there are, at least one.
    pub count: usize,
}

impl Progression {
    pub(super) fn of(mut places: &[Range<UBig>]) -> Box<[Self]> {
        let mut progressions = Vec::new();
        while let [first, rest @ ..] = places {
            let step = rest
                .first()
                .map_or(UBig::ZERO, |second| (&second.start).max(&first.start) - &first.start);
            let follows = |pair: &&[Range<UBig>]| {
                &pair[0].start + &step == pair[1].start && &pair[0].end + &step == pair[1].end
            };
            let count = 1 + places.windows(2).take_while(follows).count();
            progressions.push(Self { first: first.clone(), step, count });
            places = &places[count..];
        }
        progressions.into()
    }
}

/// Two words in a row, or a power.
#[derive(Debug)]
pub(super) struct Node {
    pub(super) left: Option<usize>,
    pub(super) right: Option<usize>,
    pub(super) seam: UBig,
    pub(super) across: Box<[Progression]>,
    /// The length of a power, whose base is `left`.
    pub(super) end: Option<UBig>,
}

impl Node {
    pub(super) fn bytes(&self) -> usize {
        let number = self.seam.bit_len() / 8;
        size_of::<Self>() + number + self.across.len() * (size_of::<Progression>() + 3 * number)
    }
}

/// Places in a word, from left to right, each found when it is asked for. In a grammar with records,
/// they come record by record, and count from their record's start.
#[derive(Debug)]
pub struct Spans {
    nodes: Vec<Node>,
    /// Each word that has places and is still to come, with its node.
    roots: std::vec::IntoIter<(usize, usize)>,
    record: usize,
    stack: Vec<Visit>,
}

#[derive(Debug)]
struct Visit {
    node: usize,
    origin: UBig,
    /// Where a power ends.
    end: Option<UBig>,
    /// The progression and the member to come, once the left side has been entered.
    next: Option<(usize, usize)>,
}

impl Spans {
    pub(super) fn new(nodes: Vec<Node>, roots: Vec<(usize, usize)>) -> Self {
        Self { nodes, roots: roots.into_iter(), record: 0, stack: Vec::new() }
    }

    /// The next place, with the index of its record; 0 if there are no records.
    pub fn next_with_record(&mut self) -> Option<(usize, Range<UBig>)> {
        self.next().map(|place| (self.record, place))
    }

    fn enter(&mut self, node: Option<usize>, origin: UBig) {
        self.stack.extend(node.map(|node| {
            let end = self.nodes[node].end.as_ref().map(|end| end + &origin);
            Visit { node, origin, end, next: None }
        }));
    }
}

impl Iterator for Spans {
    type Item = Range<UBig>;

    fn next(&mut self) -> Option<Range<UBig>> {
        loop {
            let Some(visit) = self.stack.last_mut() else {
                let (record, node) = self.roots.next()?;
                self.record = record;
                self.enter(Some(node), UBig::ZERO);
                continue;
            };
            let node = &self.nodes[visit.node];
            let Some((index, member)) = visit.next else {
                visit.next = Some((0, 0));
                let origin = visit.origin.clone();
                self.enter(node.left, origin);
                continue;
            };
            if let Some(Progression { first, step, count }) = node.across.get(index) {
                visit.next =
                    Some(if member + 1 < *count { (index, member + 1) } else { (index + 1, 0) });
                let shift = &visit.origin + step * member;
                let place = &shift + &first.start..shift + &first.end;
                if visit.end.as_ref().is_none_or(|end| place.end <= *end) {
                    return Some(place);
                }
                // No later place of this power fits either.
                self.stack.pop();
                continue;
            }
            visit.origin += &node.seam;
            visit.next = None;
            if visit.end.as_ref().is_none_or(|end| visit.origin == *end) {
                let origin = self.stack.pop()?.origin;
                self.enter(node.right, origin);
            }
        }
    }
}
