//! The instruction program, run step by step.

use dashu_int::{UBig, ops::BitTest};

use slp_core::{Control, Error};

use crate::evaluate::Evaluator;
use crate::{Instruction, Parameters, SubsetSum};

/// A state `z = B s + C_1 b_1 + ... + C_n b_n + r`, with its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// `z`.
    pub value: UBig,
    /// `s`: the sum of the weights chosen so far.
    pub partial_sum: UBig,
    /// `b_1` to `b_n`: the truth of the first branch at each variable.
    pub saved_bits: Vec<bool>,
    /// Whether `r` is 2.
    pub result: bool,
}

/// An instruction and the state it leaves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The instruction is none in the first step, which holds the initial state 1.
    pub instruction: Option<Instruction>,
    /// The state afterwards.
    pub state: State,
    /// The values of the variables on the way to this step, outermost first.
    ///
    /// A variable that was given a negative weight has its own value here. The program replaces it
    /// with its opposite, so its weight is in the partial sum while it is 0.
    pub choices: Vec<bool>,
}

/// The steps of the program `E_1`, unfolded to a chosen depth.
///
/// There are `5 * 2^depth - 3`. A subprogram below the depth is one step, whose effect is found by
/// evaluating the rest of the formula: about 2^(n/2) work in all, and more once that fills 2 GiB.
pub struct Trace<'a> {
    formula: &'a SubsetSum,
    parameters: Parameters,
    evaluator: Evaluator<'a>,
    depth: usize,
    /// The instructions that are left, with the next one last. There is no list before the initial step.
    pending: Option<Vec<Instruction>>,
    z: UBig,
    /// For each open variable, whether its weight is in the partial sum.
    added: Vec<bool>,
}

impl<'a> Trace<'a> {
    /// The trace with `E_1` to `E_depth` unfolded. A depth of `n` or more shows every instruction.
    pub fn new(formula: &'a SubsetSum, depth: usize) -> Self {
        let parameters = Parameters::of(formula);
        let depth = depth.min(parameters.n);
        Self {
            formula,
            parameters,
            evaluator: Evaluator::new(formula),
            depth,
            pending: None,
            z: UBig::ONE,
            added: Vec::new(),
        }
    }

    fn step(&self, instruction: Option<Instruction>) -> Step {
        let n = self.parameters.n;
        let state = State {
            value: self.z.clone(),
            partial_sum: &self.z >> (n + 2),
            saved_bits: (1..=n).map(|i| self.z.bit(n + 2 - i)).collect(),
            result: self.z.bit(1),
        };
        let value = |(i, &is_added): (usize, &bool)| is_added != self.formula.is_negated(i);
        let choices = (1..).zip(&self.added).map(value).collect();
        Step { instruction, state, choices }
    }

    /// The next step; none after the last. A stopped step can be asked for again.
    pub fn next_with(&mut self, control: Control) -> Result<Option<Step>, Error> {
        let Some(pending) = &mut self.pending else {
            self.pending = Some(vec![Instruction::Evaluate(1)]);
            return Ok(Some(self.step(None)));
        };
        let instruction = loop {
            match pending.pop() {
                None => return Ok(None),
                Some(Instruction::Evaluate(i)) if i <= self.depth => {
                    pending.extend(Instruction::program(i).iter().rev());
                    self.added.push(false);
                }
                Some(Instruction::Evaluate(i)) if i > self.parameters.n => break Instruction::Eq,
                Some(instruction) => break instruction,
            }
        };
        let z = match instruction {
            // The evaluation lemma: E_i adds F_i(s) to the state.
            Instruction::Evaluate(i) => {
                let partial_sum = &self.z / &self.parameters.b;
                let evaluated = self.evaluator.truth(i, &partial_sum, control);
                let truth = evaluated.inspect_err(|_| pending.push(instruction))?;
                Some(&self.z + u8::from(truth))
            }
            _ => instruction.apply(self.formula, &self.parameters, &self.z),
        };
        match instruction {
            Instruction::Add(i) => self.added[i - 1] = true,
            Instruction::Sub(i) => self.added.truncate(i - 1),
            _ => {}
        }
        Ok(z.map(|z| {
            self.z = z;
            self.step(Some(instruction))
        }))
    }
}
