//! The `cover` statement: one advance for a range of entries, from pieces of other claims.

use dashu_int::IBig;

use super::{Claim, Claims, Instances, Progression, Setting};
use crate::error::{Result, require};
use crate::fields::Fields;

impl Claims<'_> {
    pub(crate) fn cover(
        &mut self,
        setting: Setting,
        text: u32,
        fields: &mut Fields,
    ) -> Result<Claim> {
        let entry = Progression { start: fields.natural()?, step: IBig::ONE };
        let instances = Instances { first: IBig::ZERO, last: fields.natural()? };
        let advance = fields.natural()?;
        let mut claim = Claim::new(setting, text, entry, instances);
        claim.exit.start += &advance;
        self.budget.earn(fields.said)?;

        let mut uncovered = claim.entry.start.clone();
        while fields.has_more()? {
            let [first, last] = self.piece(&claim, &advance, fields)?;
            require(first <= uncovered, "the pieces leave no gap")?;
            uncovered = uncovered.max(last + 1u8);
        }
        let last_entry = claim.entry.at(&claim.instances.last);
        require(uncovered > last_entry, "the pieces reach the last entry").map(|()| claim)
    }

    /// Reads a piece, and returns the first and the last entry for which it shows `advance`.
    fn piece(&mut self, claim: &Claim, advance: &IBig, fields: &mut Fields) -> Result<[IBig; 2]> {
        let cited = self.get(fields.word()?)?;
        let instance = fields.signed()?;
        let further = fields.natural()?;
        let first = fields.natural()?;
        self.budget.earn(fields.said)?;

        let (shift, own_advance) = cited.align(&instance, &first, &mut self.budget)?;
        require(cited.text == claim.text, "a piece's claim is about the same text")?;
        require(instance + &further <= cited.instances.last, "a cited instance exists")?;
        let is_dense = cited.entry.step.is_one() && cited.exit.step.is_one();
        require(further.is_zero() || is_dense, "a long piece has stride and slope 1")?;
        let is_upper = claim.setting.is_upper;
        let spare = if is_upper { advance - &own_advance } else { &own_advance - advance };
        require(spare >= IBig::ZERO, "a piece's advance is as good as the claim's")?;

        let last = &first + further;
        let end = &last + own_advance + u8::from(is_upper);
        self.carry_over(&cited, claim.setting, &shift, [&first, &end])?;
        Ok(if is_upper { [first - spare, last] } else { [first, last + spare] })
    }
}
