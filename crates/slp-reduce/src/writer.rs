//! Writing binary words as the paper does: products of powers (section 3.1).

use dashu_int::UBig;
use slp_core::{Builder, Error, Grammar, Symbol};

/// A symbol and how often it repeats.
pub(crate) struct Power(Symbol, UBig);

pub(crate) fn power(symbol: Symbol, exponent: impl Into<UBig>) -> Power {
    Power(symbol, exponent.into())
}

pub(crate) fn once(symbol: Symbol) -> Power {
    power(symbol, 1u8)
}

pub(crate) fn zeros(count: impl Into<UBig>) -> Power {
    power(b'0'.into(), count)
}

pub(crate) fn ones(count: impl Into<UBig>) -> Power {
    power(b'1'.into(), count)
}

pub(crate) fn zero() -> Power {
    zeros(1u8)
}

pub(crate) fn one() -> Power {
    ones(1u8)
}

/// A grammar under construction whose rules all have names.
#[derive(Default)]
pub(crate) struct Writer(Builder);

impl Writer {
    pub(crate) fn rule(
        &mut self,
        name: &str,
        powers: impl IntoIterator<Item = Power>,
    ) -> Result<Symbol, Error> {
        let powers: Vec<_> =
            powers.into_iter().filter(|Power(_, exponent)| !exponent.is_zero()).collect();
        let symbol = match &powers[..] {
            [Power(base, exponent)] if !exponent.is_one() => {
                self.0.power(*base, exponent.clone())?
            }
            _ => {
                let symbols = powers.into_iter().map(|Power(base, exponent)| {
                    if exponent.is_one() { Ok(base) } else { self.0.power(base, exponent) }
                });
                let symbols = symbols.collect::<Result<Vec<_>, _>>()?;
                self.0.concat(&symbols)?
            }
        };
        self.0.name(name, symbol)
    }

    pub(crate) fn literal(&mut self, name: &str, letters: &str) -> Result<Symbol, Error> {
        self.rule(name, letters.bytes().map(|letter| once(letter.into())))
    }

    /// `(01)^(M-1) 0`, which turns a code `c_M(f)` into the block `b_M(f)`.
    pub(crate) fn tail(&mut self, m: &UBig) -> Result<Symbol, Error> {
        let zero_one = self.literal("ZeroOne", "01")?;
        self.rule("Tail", [power(zero_one, m - 1u8), zero()])
    }

    pub(crate) fn bytes_used(&self) -> usize {
        self.0.bytes_used()
    }

    pub(crate) fn finish(self, start: Symbol) -> Result<Grammar, Error> {
        self.0.finish(start)
    }
}

/// `u = (0^M 1^M)^ℓ 0^threshold`.
pub(crate) fn pattern(m: &UBig, program_length: UBig, threshold: UBig) -> Result<Grammar, Error> {
    let mut writer = Writer::default();
    let period = writer.rule("Period", [zeros(m.clone()), ones(m.clone())])?;
    let u = writer.rule("U", [power(period, program_length), zeros(threshold)])?;
    writer.finish(u)
}
