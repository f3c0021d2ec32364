//! The picture of a trace: the state over the instruction sequence, and its parts.

use slp_reduce::{IBig, State, Step};

use super::{Unfolding, steps};
use crate::cli::common::print::counted;
use crate::picture::{Figure, Panel};

pub(super) fn figure(unfolding: &Unfolding, steps: &[Step]) -> Figure {
    let Unfolding { formula, origin, depth, .. } = unfolding;
    let panel = |caption, height, value: &dyn Fn(&State) -> IBig| {
        let mut points = Vec::new();
        for (index, step) in steps.iter().enumerate() {
            // Each value holds until the next instruction.
            points.extend([index, index + 1].map(|x| [x.into(), value(&step.state)]));
        }
        Panel { caption, height, points, guide: None }
    };
    let mut sum =
        panel("Partial sum s, and the target", 140.0, &|state| state.partial_sum.clone().into());
    sum.guide = Some(formula.target().clone().into());
    let saved = |state: &State| state.saved_bits.iter().filter(|&&bit| bit).count().into();
    let verdict = steps.last().is_some_and(|step| step.state.result);
    let size = counted(formula.variables().len(), "variable");
    Figure {
        title: format!("The instruction program finds the formula {verdict}"),
        subtitle: format!("{origin:.80}: {size}, unfolded to depth {depth}"),
        x_label: "step",
        step_names: steps.iter().map(steps::name).collect(),
        panels: vec![
            panel("State z", 140.0, &|state| state.value.clone().into()),
            sum,
            panel("Saved bits that are set", 60.0, &saved),
            panel("Result (1 is true)", 40.0, &|state| state.result.into()),
        ],
    }
}
