//! `slp-gen trace --tree`: the paper's tree of conjunctions and disjunctions, in DOT.

use slp_reduce::Quantifier;

use super::{Unfolding, digits, signed};
use crate::cli::common::print::count;
use crate::cli::common::status::{Failure, Result};
use crate::strategy::{Game, Play};

/// Each level doubles the leaves, and Graphviz takes seconds to lay out more than so many levels.
const DEEPEST: usize = 10;

/// A choice of the first variables, and the truth of what it leaves.
struct Node {
    play: Play,
    is_true: bool,
}

pub(super) fn check_depth(depth: usize) -> Result<()> {
    if depth <= DEEPEST {
        return Ok(());
    }
    let limit = count(1u32 << DEEPEST);
    let cause = format!("the tree has 2^{depth} leaves, which passes the limit of {limit}");
    Err(Failure::new(cause).help(format_args!("to draw its top, add `--depth {DEEPEST}`, or less")))
}

/// The nodes level by level, so that the children of node `i` are `2i + 1` and `2i + 2`.
fn nodes(unfolding: &Unfolding, game: &mut Game) -> Result<Vec<Node>> {
    let inner_count = (1 << unfolding.depth) - 1;
    let mut nodes = vec![Node { play: Play::default(), is_true: false }];
    for parent in 0..inner_count {
        for value in [false, true] {
            nodes.push(Node { play: game.extend(&nodes[parent].play, value), is_true: false });
        }
    }
    for leaf in &mut nodes[inner_count..] {
        let verdict = unfolding.watch.run(|control| game.is_true_after(&leaf.play, control));
        leaf.is_true = verdict.map_err(|error| unfolding.blame(error))?;
    }
    for parent in (0..inner_count).rev() {
        let quantifier = unfolding.formula.quantifier(nodes[parent].play.choices.len() + 1);
        let [zero, one] = [1, 2].map(|child| nodes[2 * parent + child].is_true);
        nodes[parent].is_true = quantifier.combine(zero, one);
    }
    Ok(nodes)
}

pub(super) fn dot(unfolding: &Unfolding, game: &mut Game) -> Result<String> {
    let mut lines = vec![
        "digraph formula {".to_owned(),
        "  ordering=out;".into(),
        r#"  node [style=filled, fontname="sans-serif", fontsize=11];"#.into(),
        r#"  edge [arrowhead=none, color=gray40, fontname="sans-serif", fontsize=10];"#.into(),
    ];
    for node in nodes(unfolding, game)? {
        let name = digits(&node.play.choices);
        lines.push(format!("  n{name} [{}];", attributes(unfolding, game, &node)));
        if let Some((&value, earlier)) = node.play.choices.split_last() {
            let label = format!("x{} = {}", earlier.len() + 1, u8::from(value));
            lines.push(format!(r#"  n{} -> n{name} [label=" {label} "];"#, digits(earlier)));
        }
    }
    Ok(lines.join("\n") + "\n}\n")
}

fn attributes(unfolding: &Unfolding, game: &Game, Node { play, is_true }: &Node) -> String {
    let sum = signed(&play.sum);
    let is_unfolded = play.choices.len() < unfolding.depth;
    let (label, shape) = match game.quantifier_after(play) {
        None => (format!("{sum} = {}", signed(unfolding.formula.given_target())), "shape=box"),
        Some(Quantifier::Forall) if is_unfolded => ("∧".into(), "shape=circle"),
        Some(Quantifier::Exists) if is_unfolded => ("∨".into(), "shape=circle"),
        Some(_) => (format!("the rest, from the sum {sum}"), r#"shape=box, style="filled,dashed""#),
    };
    let colour = if *is_true { "#dbeafe" } else { "#ffedd5" };
    format!(r#"label="{label}\n{is_true}", {shape}, fillcolor="{colour}""#)
}
