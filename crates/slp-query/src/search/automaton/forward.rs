//! Where the shortest match of an expression ends, given where it starts.
//!
//! The automaton reads from right to left, so this follows its edges against their direction, from
//! the node that accepts to the one in which a match is begun.

use slp_core::Error;
use slp_core::internal::Job;

use super::classes::Classes;
use super::look::{self, Neighbour};
use super::nfa::{Label, Nfa, START};

pub(super) struct Forward {
    /// For each node, the edges that lead to it, with the nodes that they come from.
    incoming: Vec<Vec<(Label, u32)>>,
    /// The node that accepts each pattern, in the order of the patterns.
    accepting: Vec<(usize, u32)>,
    /// For each node, the number of the last position at which it was reached.
    reached_at: Vec<u64>,
    positions: u64,
}

impl Forward {
    pub(super) fn new(nfa: &Nfa, job: &mut Job) -> Result<Self, Error> {
        job.hold(4 * nfa.bytes())?;
        let mut incoming = vec![Vec::new(); nfa.node_count()];
        let mut accepting = Vec::new();
        for node in 0..nfa.node_count() as u32 {
            job.work(1)?;
            for (label, to) in nfa.edges(node) {
                match label {
                    Label::Accept(target) => accepting.push((target.pattern(), node)),
                    _ => incoming[to as usize].push((label, node)),
                }
            }
        }
        accepting.sort_unstable();
        Ok(Self { incoming, accepting, reached_at: vec![0; nfa.node_count()], positions: 0 })
    }

    /// The length of the shortest match of `pattern` at the start of `letters`, which follow the
    /// letter `previous` and go on to the end of the record; none if it is longer than `longest`.
    pub(super) fn shortest_match(
        &mut self,
        classes: &Classes,
        pattern: usize,
        previous: Option<u32>,
        mut letters: impl Iterator<Item = u32>,
        longest: usize,
        job: &mut Job,
    ) -> Result<Option<usize>, Error> {
        let neighbour =
            |class: Option<u32>| class.map_or(Neighbour::Nothing, |it| classes.neighbour(it));
        let first = self.accepting.partition_point(|&(other, _)| other < pattern);
        let mut pending = Vec::from_iter(self.accepting.get(first).map(|&(_, node)| node));
        let mut next = Vec::new();
        let mut left = neighbour(previous.map(|letter| classes.of_letter(letter)));
        for length in 0..=longest {
            let class = letters.next().map(|letter| classes.of_letter(letter));
            let sets = class.map_or(&[][..], |class| classes.sets(class));
            let right = neighbour(class);
            self.positions += 1;
            while let Some(node) = pending.pop() {
                if node == START {
                    return Ok(Some(length));
                }
                if std::mem::replace(&mut self.reached_at[node as usize], self.positions)
                    == self.positions
                {
                    continue;
                }
                job.work(1)?;
                for &(label, from) in &self.incoming[node as usize] {
                    match label {
                        Label::Letter(set) if sets.binary_search(&set).is_ok() => next.push(from),
                        Label::Look(look) if look::holds(look, left, right) => pending.push(from),
                        Label::Empty => pending.push(from),
                        _ => {}
                    }
                }
            }
            if next.is_empty() {
                break;
            }
            std::mem::swap(&mut pending, &mut next);
            left = right;
        }
        Ok(None)
    }
}
