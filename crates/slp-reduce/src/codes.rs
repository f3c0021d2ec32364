//! The closed forms of the instructions' codes `c_M(f)` (section 3.4).

use dashu_int::UBig;
use slp_core::{Error, Symbol};

use crate::writer::{Writer, once, one, ones, power, zero, zeros};
use crate::{Parameters, SubsetSum};

/// Adds the codes of one formula's instructions to a grammar.
pub(crate) struct Codes<'a> {
    pub(crate) writer: Writer,
    formula: &'a SubsetSum,
    parameters: &'a Parameters,
    one_zero: Option<Symbol>,
}

impl<'a> Codes<'a> {
    pub(crate) fn new(formula: &'a SubsetSum, parameters: &'a Parameters) -> Self {
        Self { writer: Writer::default(), formula, parameters, one_zero: None }
    }

    /// `L_0^((S-t)A) L_1^A L_0^(tA)`. A target above `S` is never met, which leaves only `L_0`.
    pub(crate) fn eq(&mut self) -> Result<Symbol, Error> {
        let s = &self.parameters.s;
        let t = self.formula.target();
        let a = self.parameters.a();
        let l0 = self.writer.literal("L_0", "11100010")?;
        if t > s {
            return self.writer.rule("c_Eq", [power(l0, (s + 1u8) * a)]);
        }
        let l1 = self.writer.literal("L_1", "11000110")?;
        self.writer.rule("c_Eq", [power(l0, (s - t) * &a), power(l1, a.clone()), power(l0, t * a)])
    }

    /// `10 0^a (10)^(M-a-2) 1^(a+1) 0`, where `a = B w_i`.
    pub(crate) fn add(&mut self, i: usize) -> Result<Symbol, Error> {
        let one_zero = self.one_zero()?;
        let m = &self.parameters.m;
        let a = self.shift(i);
        let code = [
            once(one_zero),
            zeros(a.clone()),
            power(one_zero, m - &a - 2u8),
            ones(a + 1u8),
            zero(),
        ];
        self.writer.rule(&format!("c_Add_{i}"), code)
    }

    /// `1^(a+1) 0 (10)^(M-a-2) 0^a 10`, where `a = B w_i`.
    pub(crate) fn sub(&mut self, i: usize) -> Result<Symbol, Error> {
        let one_zero = self.one_zero()?;
        let m = &self.parameters.m;
        let a = self.shift(i);
        let code =
            [ones(&a + 1u8), zero(), power(one_zero, m - &a - 2u8), zeros(a), once(one_zero)];
        self.writer.rule(&format!("c_Sub_{i}"), code)
    }

    /// `c_D(σ_i)^(M/D)`, where `c_D(σ_i) = 1^(C-1) 0^(D-2) 1^C 0 10`.
    pub(crate) fn save(&mut self, i: usize) -> Result<Symbol, Error> {
        let c = self.parameters.c(i);
        let d = self.parameters.d(i);
        let code = [ones(&c - 1u8), zeros(&d - 2u8), ones(c), zero(), one(), zero()];
        let sigma = self.writer.rule(&format!("c_sigma_{i}"), code)?;
        self.writer.rule(&format!("c_Save_{i}"), [power(sigma, &self.parameters.m / d)])
    }

    /// `c_D(τ_i)^(M/D)`, where `c_D(τ_i) = 1^(D-2) 0^(D-θ) 1 0^(θ-1) 10`.
    pub(crate) fn ret(&mut self, i: usize) -> Result<Symbol, Error> {
        let d = self.parameters.d(i);
        let theta = self.parameters.theta(i, self.formula.quantifier(i));
        let code = [ones(&d - 2u8), zeros(&d - &theta), one(), zeros(theta - 1u8), one(), zero()];
        let tau = self.writer.rule(&format!("c_tau_{i}"), code)?;
        self.writer.rule(&format!("c_Return_{i}"), [power(tau, &self.parameters.m / d)])
    }

    fn shift(&self, i: usize) -> UBig {
        &self.parameters.b * self.formula.weight(i)
    }

    fn one_zero(&mut self) -> Result<Symbol, Error> {
        let symbol = self.one_zero.map_or_else(|| self.writer.literal("OneZero", "10"), Ok)?;
        Ok(*self.one_zero.insert(symbol))
    }
}

#[cfg(test)]
mod tests;
