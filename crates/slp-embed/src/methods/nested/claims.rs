//! The certificate of a rule in a rule: a lower claim for each pair that the yes rests on.

use std::rc::Rc;

use dashu_int::IBig;
use hashbrown::HashMap;
use slp_core::UBig;

use super::attempt::{Move, Pair};
use super::search::Search;
use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::{Claim, Conclusion, Source, Writer};
use crate::decide::prover::Side;
use crate::decide::reason::Argument;
use crate::outcome::Proof;
use crate::support::normal::{Node, Normal};

/// A search has found that the pattern's start rule embeds in the text's.
pub(super) struct Nested(Search);

type Claims = HashMap<Pair, Rc<Claim>>;

impl Nested {
    pub(super) fn new(search: Search) -> Self {
        Self(search)
    }
}

impl Argument for Nested {
    fn proof(&self) -> Proof {
        Proof::Bounds
    }

    fn sentence(&self, _: bool) -> Option<&'static str> {
        Some("the pattern's rules embed in the text's, a rule in a rule")
    }

    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        let search = &self.0;
        let normal = &search.rules.normal;
        let root = search.rules.roots().expect("the search had both words");
        let mut writer = Writer::new(&route.output.lines, normal, Side::Lower);
        writer.lines.pattern(writer.setting.word);
        let mut claims = Claims::new();
        // A pair comes back with its moves once the pairs that they cite have their claims.
        let mut waiting: Vec<(Pair, Option<Vec<Move>>)> = vec![(root, None)];
        while let Some((pair, moves)) = waiting.pop() {
            let claim = match moves {
                _ if claims.contains_key(&pair) => continue,
                _ if pair[0] == pair[1] => claim_itself(normal, pair, &mut writer),
                Some(moves) => claim_moves(normal, pair, moves, &claims, &mut writer),
                None => {
                    let moves = search.moves(pair);
                    let cited = |own: &Move| {
                        if let Move::Embed(pair, _) = own { Some((*pair, None)) } else { None }
                    };
                    let cited: Vec<_> = moves.iter().filter_map(cited).collect();
                    waiting.push((pair, Some(moves)));
                    waiting.extend(cited);
                    continue;
                }
            };
            claims.insert(pair, claim);
            route.output.send()?;
        }
        Ok(Conclusion::Claim(Rc::clone(&claims[&root])))
    }
}

/// Claims that a rule embeds in itself.
fn claim_itself(normal: &Normal, [rule, _]: Pair, writer: &mut Writer) -> Rc<Claim> {
    writer.setting.word = writer.rule(normal, rule);
    writer.open();
    for _ in 0..normal.child_count(rule).max(1) {
        writer.last.source = Source::Equal;
        if let Node::Power(_, copies) = normal.node(rule) {
            writer.last.times.clone_from(copies);
        }
        writer.push();
    }
    writer.close(normal, rule, &UBig::ZERO, None);
    writer.last_claim()
}

fn claim_moves(
    normal: &Normal,
    [pattern, text]: Pair,
    moves: Vec<Move>,
    claims: &Claims,
    writer: &mut Writer,
) -> Rc<Claim> {
    writer.setting.word = writer.rule(normal, pattern);
    writer.open();
    let mut matched = UBig::ZERO;
    // The text rules that are open below the pair's own, each with its entry.
    let mut open = Vec::new();
    for own in moves {
        match own {
            Move::Embed(pair, times) => {
                matched += normal.length(pair[0]) * &times;
                writer.last.source = Source::Instance(Rc::clone(&claims[&pair]), IBig::ZERO);
                writer.last.times = times;
            }
            Move::Skip => writer.last.source = Source::Skip,
            Move::Open(rule) => {
                open.push((rule, matched.clone()));
                writer.open();
                continue;
            }
            Move::Close => {
                let (rule, entry) = open.pop().expect("a rule was opened");
                writer.close(normal, rule, &entry, None);
            }
        }
        writer.push();
    }
    writer.close(normal, text, &UBig::ZERO, None);
    writer.last_claim()
}
