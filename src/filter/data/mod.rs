//! The plain data that passes between the stages, so that no stage needs to know another.
//!
//! A [`Batch`] of records goes from `input` to `letters`. An [`Answer`] goes from `answer` to
//! `output`. An [`Output`] goes from there to `run`, which writes it when its turn has come.

mod answer;
mod batch;
mod chart;
pub mod kept;
mod output;
mod values;

pub use answer::{Answer, Cells, Heading, Layout, Picture, Texts};
pub use batch::{Batch, LineNumbers, Marker, Portion, SharedTexts};
pub use chart::{CountedLetter, Luck, PatternChart, PatternRow};
pub use output::{Output, Sink, Tally};
pub use values::{NamedValues, Strings, Values};
