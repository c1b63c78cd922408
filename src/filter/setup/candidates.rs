//! The candidates for every word, as written.

use std::sync::Arc;

use bstr::ByteSlice;

use super::options::Options;
use crate::Cancellation;
use crate::filter::input::{Input, InputFormat, Reader};
use crate::filter::letters::Lexer;
use crate::filter::message::{Message, ReadNote, UsageError};
use crate::filter::plan::{
    CandidateList, LetterKind, Letters, Queries, Query, ReadOptions, RecordKind,
};
use crate::filter::text::{Packed, tsv};
use crate::vector::WINDOW;

#[derive(Default)]
pub(super) struct Candidates {
    texts: Arc<Packed<u8>>,
    files: Vec<String>,
    /// For each that comes from a file, that file's index and its line.
    origins: Vec<Option<(usize, u64)>>,
}

impl Candidates {
    /// `None` if no option gives any.
    pub(super) fn read(
        options: &mut Options,
        inputs: &[Input],
        read_options: &ReadOptions,
        notes: &mut Vec<Message>,
    ) -> Result<Option<Self>, Message> {
        if options.candidate.is_empty() && options.candidates.is_empty() {
            return Ok(None);
        }
        let mut candidates = Self::default();
        for candidate in &options.candidate {
            candidates.push(candidate, None);
        }
        let letters = letters_of_lists(options, inputs, read_options)?;
        for list in &mut options.candidates {
            if list.name() == b"-" && inputs.iter().any(|input| input.name() == b"-") {
                return Err(UsageError::StandardInputTwice.into());
            }
            candidates.add_list(list, &letters, read_options, notes)?;
        }
        // With padding after the last, every candidate can be copied a window at a time.
        Arc::make_mut(&mut candidates.texts).items.extend([0; WINDOW]);
        Ok(Some(candidates))
    }

    fn push(&mut self, text: &[u8], origin: Option<(usize, u64)>) {
        Arc::make_mut(&mut self.texts).push(text);
        self.origins.push(origin);
    }

    fn add_list(
        &mut self,
        input: &mut Input,
        letters: &Letters,
        read_options: &ReadOptions,
        notes: &mut Vec<Message>,
    ) -> Result<(), Message> {
        let is_printed = input.format() == Some(InputFormat::Tsv) && !read_options.binary;
        input.set_format(if letters.is_spmf { InputFormat::Spmf } else { InputFormat::Lines });
        let list_options = list_options(read_options, is_printed);
        let queries = Queries::new(|_| Ok(Query { letters: letters.clone(), ..Query::default() }));
        let list = Reader::new(&list_options, &queries, Cancellation::new()).read_list(input)?;

        let mut looks_printed = false;
        for (line, text) in &list {
            let unescaped = as_printed(text);
            // In a list, a single backslash may belong to a quoted item.
            looks_printed |= unescaped.is_some()
                && (letters.kind != LetterKind::List || text.contains_str(br"\\"));
            let text = unescaped.as_ref().filter(|_| is_printed).unwrap_or(text);
            self.push(text, Some((self.files.len(), *line)));
        }

        let found = [
            (looks_printed && !is_printed && !read_options.binary)
                .then_some(ReadNote::BackslashesInList),
            list.is_empty().then_some(ReadNote::EmptyList),
        ];
        notes.extend(
            found.into_iter().flatten().map(|note| Message::from(note).in_file(input.name())),
        );
        self.files.push(String::from_utf8_lossy(input.name()).into_owned());
        Ok(())
    }

    pub(super) fn readable_as(&self, letters: &Letters) -> Result<Arc<Packed<u8>>, UsageError> {
        let mut lexer = Lexer::new(letters);
        let mut numbers = Vec::<u8>::new();
        lexer.freeze();
        for (text, origin) in self.texts.list().iter().zip(&self.origins) {
            numbers.clear();
            lexer.read_candidate(text, &mut numbers).map_err(|error| match *origin {
                Some((file, line)) => {
                    UsageError::BadListedCandidate { file: self.files[file].clone(), line, error }
                }
                None => UsageError::BadCandidate(error),
            })?;
        }
        Ok(Arc::clone(&self.texts))
    }
}

/// The letters decide which lines are blank, and SPMF's lists may have comments.
fn letters_of_lists(
    options: &Options,
    inputs: &[Input],
    read_options: &ReadOptions,
) -> Result<Letters, UsageError> {
    let kind = inputs.first().map_or(RecordKind::Words, |input| input.record_kind(read_options));
    let is_spmf =
        !inputs.is_empty() && inputs.iter().all(|input| input.format() == Some(InputFormat::Spmf));
    Ok(Letters { is_spmf, ..options.letters_of(kind)? })
}

fn list_options(of_words: &ReadOptions, is_printed: bool) -> ReadOptions {
    ReadOptions {
        candidate_list: Some(if is_printed {
            CandidateList::Printed
        } else {
            CandidateList::Literal
        }),
        trusts_lines: of_words.trusts_lines && !is_printed,
        refuses_nul: of_words.refuses_nul,
        max_record: usize::MAX,
        encoding: of_words.encoding,
        binary: of_words.binary,
        keep_empty: of_words.keep_empty,
        ..ReadOptions::default()
    }
}

/// The text that TSV prints as `line`, if that has backslashes and each starts one of its escapes.
fn as_printed(line: &[u8]) -> Option<Vec<u8>> {
    let unescaped = tsv::unescape(line);
    (unescaped.text.len() < line.len() && !unescaped.has_stray_backslash).then_some(unescaped.text)
}
