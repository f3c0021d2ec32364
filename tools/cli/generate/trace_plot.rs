//! The picture of a trace: the state over the instruction sequence, and its parts.

use slp_reduce::{IBig, State, Step, SubsetSum};

use crate::cli::common::figure::{Figure, Panel};
use crate::cli::common::print::counted;

pub(super) fn figure(
    formula: &SubsetSum,
    origin: &str,
    depth: usize,
    steps: impl Iterator<Item = Step>,
) -> Figure {
    let states: Vec<_> = steps.map(|step| step.state).collect();
    let panel = |caption: &str, height, value: &dyn Fn(&State) -> IBig| {
        // Each value holds until the next instruction.
        let level =
            |(index, state): (usize, _)| [index, index + 1].map(|x| [x.into(), value(state)]);
        let points = states.iter().enumerate().flat_map(level).collect();
        Panel { caption: caption.into(), height, points, guide: None }
    };
    let mut sum =
        panel("Partial sum s, and the target", 140.0, &|state| state.partial_sum.clone().into());
    sum.guide = Some(formula.target().clone().into());
    let saved = |state: &State| state.saved_bits.iter().filter(|&&bit| bit).count().into();
    let verdict = states.last().is_some_and(|state| state.result);
    let size = counted(formula.variables().len(), "variable");
    Figure {
        title: format!("The instruction program finds the formula {verdict}"),
        subtitle: format!("{origin:.80}: {size}, unfolded to depth {depth}"),
        x_label: "step",
        panels: vec![
            panel("State z", 140.0, &|state| state.value.clone().into()),
            sum,
            panel("Saved bits that are set", 60.0, &saved),
            panel("Result (1 is true)", 40.0, &|state| state.result.into()),
        ],
    }
}
