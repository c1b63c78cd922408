//! The candidates for every word, as written.

use std::sync::Arc;

use bstr::ByteSlice;

use super::options::Options;
use crate::Cancellation;
use crate::filter::input::{Input, InputFormat, Reader};
use crate::filter::letters::Lexer;
use crate::filter::message::{CandidateListNote, Message, OptionName, UsageError};
use crate::filter::plan::{LetterKind, Letters, Queries, Query, ReadOptions, RecordKind};
use crate::filter::text::Packed;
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
        read_options: &mut ReadOptions,
        notes: &mut Vec<Message>,
    ) -> Result<Option<Self>, Message> {
        if options.candidate.is_empty() && options.candidates.is_empty() {
            return Ok(None);
        }
        let (mut candidates, mut texts) = (Self::default(), Packed::default());
        for candidate in &options.candidate {
            texts.push(candidate);
            candidates.origins.push(None);
        }
        // The letters decide which lines are blank, and SPMF's lists may have comments.
        let kind =
            inputs.first().map_or(RecordKind::Words, |input| input.record_kind(read_options));
        let are_spmf = !inputs.is_empty()
            && inputs.iter().all(|input| input.format() == Some(InputFormat::Spmf));
        let letters = Letters { is_spmf: are_spmf, ..options.letters_of(kind)? };
        let queries = Queries::new(|_| Ok(Query { letters: letters.clone(), ..Query::default() }));
        let ReadOptions { encoding, binary, keep_empty, .. } = *read_options;
        let list_options = ReadOptions {
            are_candidates: true,
            max_record: usize::MAX,
            encoding,
            binary,
            keep_empty,
            ..ReadOptions::default()
        };
        for (index, list) in options.candidates.iter_mut().enumerate() {
            // A list that is named as TSV is read as the filter has printed it.
            let (is_tsv, mut has_escapes) =
                (list.format() == Some(InputFormat::Tsv) && !binary, false);
            list.set_format(if are_spmf { InputFormat::Spmf } else { InputFormat::Lines });
            if list.name() == b"-" && inputs.iter().any(|input| input.name() == b"-") {
                return Err(UsageError::StandardInputTwice.into());
            }
            let (before, name) = (texts.len(), String::from_utf8_lossy(list.name()).into_owned());
            let found = Reader::new(&list_options, &queries, Cancellation::new()).read_list(
                list,
                |line, mut text| {
                    if let Some(rest) =
                        text.strip_prefix("\u{feff}".as_bytes()).filter(|_| line == 1 && !binary)
                    {
                        let is_kept =
                            *read_options.is_candidate_mark_kept.insert(is_tsv && !rest.is_empty());
                        text = if is_kept { text } else { rest };
                        if text.is_empty() && !keep_empty {
                            return;
                        }
                    }
                    let unescaped = unescaped(text);
                    has_escapes |= unescaped.is_some()
                        && (letters.kind != LetterKind::List || text.contains_str(br"\\"));
                    texts.push(unescaped.as_deref().filter(|_| is_tsv).unwrap_or(text));
                    candidates.origins.push(Some((index, line)));
                },
            )?;
            // What the letters look like is said of the words, where the same advice is right.
            notes.extend(
                found
                    .into_iter()
                    .filter(|note| note.settings().all(|at| at.option != OptionName::Letters)),
            );
            if has_escapes && !is_tsv && !binary {
                notes.push(Message::from(CandidateListNote::Backslashes).in_file(list.name()));
            }
            if texts.len() == before {
                notes.push(CandidateListNote::Empty { file: name.clone() }.into());
            }
            candidates.files.push(name);
        }
        // With padding after the last, every candidate can be copied a window at a time.
        texts.items.extend([0; WINDOW]);
        Ok(Some(Self { texts: Arc::new(texts), ..candidates }))
    }

    pub(super) fn readable_as(&self, letters: &Letters) -> Result<Arc<Packed<u8>>, UsageError> {
        let (mut lexer, mut numbers) = (Lexer::new(letters), Vec::<u8>::new());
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

/// The text that TSV prints as `field`, if that has backslashes and each starts one of its escapes.
fn unescaped(field: &[u8]) -> Option<Vec<u8>> {
    let (mut text, mut rest) = (Vec::new(), field);
    while let Some((plain, after)) = rest.split_once_str("\\") {
        let escape = br"tnr\".find_byte(*after.first()?)?;
        text.extend(plain.iter().chain([&b"\t\n\r\\"[escape]]));
        rest = &after[1..];
    }
    (rest.len() < field.len()).then(|| [&text, rest].concat())
}
