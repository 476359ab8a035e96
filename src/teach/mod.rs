//! What teachers see: attributes in plain words, paradigm tables and drills. The grammar's guide
//! says what goes in them.

mod drill;
mod labels;
mod lookup;
mod paradigm;

pub use drill::{Drill, DrillItem};
pub use lookup::{FoundBy, Lookup};
pub use paradigm::{Paradigm, ParadigmCell};

use crate::grammar::guide::Conditions;
use crate::grammar::query::Allowed;
use crate::{Attributes, Error, Query};

fn meets(attributes: &Attributes, conditions: &Conditions) -> bool {
    conditions
        .iter()
        .all(|(name, values)| attributes.get(name).is_some_and(|value| values.iter().any(|own| own == value)))
}

impl Query<'_> {
    /// Keeps only phrases in which the named attributes are as in `model`: equal, or unset in both.
    fn like(mut self, model: &Attributes, names: &[String]) -> Result<Self, Error> {
        for name in names {
            let (key, value) = (self.key(name)?, model.get(name));
            let values = self.values(key, value.as_slice())?;
            self.filter.restrict(key, Allowed { values, unset: value.is_none() });
        }
        Ok(self)
    }
}
