//! What the chart engines share: the parser and the generator both build a forest of derivations.

pub(crate) mod budget;
pub(crate) mod forest;
pub(crate) mod pool;
pub(crate) mod replay;
pub(crate) mod sizes;
pub(crate) mod walk;
