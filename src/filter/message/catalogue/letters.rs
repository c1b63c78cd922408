//! Text that does not spell a word in the letters that were asked for.

use crate::filter::message::OptionName::{Input, Letters};
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::text::list::ListError;

/// Such an error makes a record bad, or a candidate unusable.
#[derive(Clone, Debug)]
pub enum LetterError {
    NotInteger(Quoted),
    IntegerOutOfRange(Quoted),
    UnclosedBracket,
    SecondItemInItemset(Quoted),
    AfterSequence(Quoted),
    List(ListError),
}

impl LetterError {
    pub(super) fn sentence(&self) -> Sentence {
        match self {
            Self::NotInteger(token) => sentence!("{token} is not an integer", token),
            Self::IntegerOutOfRange(token) => {
                sentence!("{token} is out of the range of i64 and u64", token)
            }
            Self::UnclosedBracket => sentence!("the bracket is never closed"),
            Self::SecondItemInItemset(token) => sentence!(
                "{token} is a second item in its itemset; a word has one letter at each step, so \
                 itemsets are not words; if these are plain integers, give {ints}",
                token,
                ints = vec![Input.set_to("lines"), Letters.set_to("ints")],
            ),
            Self::AfterSequence(token) => {
                sentence!(
                    "{token} follows the -2 that ends the sequence; put each on its own line",
                    token
                )
            }
            Self::List(error) => Sentence::fixed(match error {
                ListError::EmptyItem => "the list has an empty item",
                ListError::BadEscape => "the list has a bad backslash escape",
                ListError::UnclosedQuote => "the list has a quote that is never closed",
                ListError::TextAfterQuote => "the list has text after a closing quote",
                ListError::Nested => "the list has a list inside it; flatten or quote that",
                ListError::Abridged => {
                    "the list has \"...\" for items that were left out; print it in full"
                }
                ListError::LongAndUnenclosed => {
                    "a list this long that starts with a bracket must be enclosed by it"
                }
            }),
        }
    }
}
