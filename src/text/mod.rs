//! Text as people type and save it: normalisation, encodings and near misses.

mod decode;
mod fold;
mod suggest;

pub use decode::decode;
pub(crate) use fold::{BOUNDARY, Fold, Spelling};
pub(crate) use suggest::{closest, did_you_mean, near_misses, undotted};
