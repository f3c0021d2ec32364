//! The final reduction (section 3.5).

use slp_core::{Control, Error, Grammar, Stage, Symbol};

use crate::codes::Codes;
use crate::writer::{self, once, zero};
use crate::{Instruction, Parameters, SubsetSum};

/// Two grammars, and with them the question whether one word is a subsequence of the other.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Instance {
    /// The paper's `u`.
    pub pattern: Grammar,
    /// The paper's `v`.
    pub text: Grammar,
}

/// The words `u` and `v` of the paper, from O(n) rules: `u` embeds in `v` exactly if `formula` is
/// true. Fails only if the words pass a limit.
///
/// The rules are named after the paper: `Y_i` for the program `E_i`, and `c_f` and `Z_f` for the
/// code and the block of the instruction `f`.
pub fn reduce_with(formula: &SubsetSum, control: Control) -> Result<Instance, Error> {
    let parameters = Parameters::of(formula);
    let pattern = writer::pattern(&parameters.m, parameters.program_length.clone(), 2u8.into())?;
    Ok(Instance { pattern, text: text(formula, &parameters, control)? })
}

/// `v = 0 Y_1`.
fn text(formula: &SubsetSum, parameters: &Parameters, control: Control) -> Result<Grammar, Error> {
    let mut codes = Codes::new(formula, parameters);
    let tail = codes.writer.tail(&parameters.m)?;
    // This gives an instruction's block. That of a subprogram is `inner`, the last `Y` written.
    let block = |codes: &mut Codes, instruction, inner: Symbol| {
        let code = match instruction {
            Instruction::Evaluate(_) => return Ok(inner),
            Instruction::Eq => codes.eq(),
            Instruction::Save(i) => codes.save(i),
            Instruction::Add(i) => codes.add(i),
            Instruction::Sub(i) => codes.sub(i),
            Instruction::Return(i) => codes.ret(i),
        }?;
        codes.writer.rule(&format!("Z_{instruction}"), [once(code), once(tail)])
    };
    let z_eq = block(&mut codes, Instruction::Eq, tail)?;
    let mut y = codes.writer.rule(&format!("Y_{}", parameters.n + 1), [once(z_eq)])?;
    let mut job = control.job(Stage::Building).of(64 * parameters.n as u64);
    for i in (1..=parameters.n).rev() {
        job.work(64)?;
        job.hold(codes.writer.bytes_used())?;
        let blocks =
            Instruction::program(i).map(|instruction| block(&mut codes, instruction, y).map(once));
        let blocks = blocks.into_iter().collect::<Result<Vec<_>, _>>()?;
        y = codes.writer.rule(&format!("Y_{i}"), blocks)?;
    }
    let v = codes.writer.rule("V", [zero(), once(y)])?;
    codes.writer.finish(v)
}
