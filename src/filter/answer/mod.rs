//! A batch of words to columns of answers.
//!
//! Each mode asks the library and writes down its `findings`: `coverage` for candidates, `search`
//! for covers, and `streamed` for a word that comes in pieces. Then `values` works out the columns
//! that are asked for from the findings, in the same way for every mode, and `positions` those that list
//! where a word is covered. `joined` adds the input's own fields and the rows for each letter. `patterns`
//! gathers all the words, and `pattern_rows` reports on them at once.

mod answerer;
mod coverage;
mod deadline;
mod findings;
mod joined;
mod pattern_rows;
mod patterns;
mod picture;
mod positions;
mod search;
mod streamed;
mod values;

pub use answerer::Answerer;
pub use deadline::Deadline;
pub use pattern_rows::PatternReport;
pub use patterns::PatternCorpus;
pub use streamed::LongWord;
