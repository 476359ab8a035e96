//! Text as people type and save it: normalisation, encodings and near misses.

mod cleaned;
mod decode;
mod fold;
mod suggest;

pub(crate) use cleaned::Cleaned;
pub use decode::decode;
pub(crate) use decode::guessed_letter;
pub(crate) use fold::{BOUNDARY, Fold, Spelling, capitalised};
pub(crate) use suggest::{closest, did_you_mean, near_misses, undotted};
