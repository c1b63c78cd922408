//! The question that the flags ask about one kind of record.

use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};

use super::args::Args;
use crate::input::{self, Input, Reader};
use crate::letters::Lexer;
use crate::output;
use crate::plan::{Column, LetterKind, Letters, Mode, Question, Questions, Reading, RecordKind};
use crate::text::Packed;
use crate::text::scan::WINDOW;

pub(super) fn question(
    args: &Args,
    kind: RecordKind,
    candidates: Option<&Candidates>,
    format: output::Format,
) -> Result<Question> {
    let mode = match () {
        _ if args.coverage || candidates.is_some() => Mode::Coverage,
        _ if args.primitive => Mode::Primitive,
        _ if args.reduce => Mode::Reduce,
        _ if args.min_fraction.is_some() => Mode::Partial,
        _ => Mode::Shortest,
    };
    ensure!(
        !args.select || matches!(mode, Mode::Coverage | Mode::Primitive),
        "--select needs a verdict: add -c, --coverage or --primitive"
    );
    ensure!(
        args.select || mode != Mode::Coverage || args.min_fraction.is_none(),
        "with a candidate, --min-fraction needs --select"
    );
    let letters = letters(args, kind)?;
    Ok(Question {
        mode,
        candidates: candidates
            .map(|candidates| candidates.readable_as(&letters, args))
            .transpose()?,
        letters,
        best_only: args.best,
        effort: args.effort.unwrap_or_default(),
        limit: args.all.then(|| args.limit.unwrap_or(1000)),
        columns: columns(args, mode, kind)?,
        selection: args.select.then_some(!args.invert_match),
        min_fraction: args.min_fraction,
        explain: args.explain,
        itemizes_lists: format.itemizes_lists(),
    })
}

pub(super) fn columns(args: &Args, mode: Mode, kind: RecordKind) -> Result<Vec<Column>> {
    let mut columns = mode.default_columns().to_vec();
    match &args.columns {
        Some(list) => return mode.pick_columns(list),
        None if args.select || args.explain => columns.clear(),
        None if args.id_field.is_some() && kind != RecordKind::Cases => {
            columns.insert(0, Column::Id)
        }
        None if matches!(kind, RecordKind::Sequences | RecordKind::Cases) => {
            columns[0] = Column::Id
        }
        None => {}
    }
    Ok(columns)
}

fn letters(args: &Args, records: RecordKind) -> Result<Letters> {
    let asked_for = match (args.letters, &args.separator) {
        (None | Some(LetterKind::List), Some(_)) => Some(LetterKind::List),
        (_, Some(_)) => bail!("--separator belongs to -l list"),
        (kind, None) => kind,
    };
    let kind = match (records, asked_for) {
        (RecordKind::Itemsets, None | Some(LetterKind::Ints | LetterKind::Tokens)) => {
            LetterKind::Ints
        }
        (RecordKind::Itemsets, _) => bail!("the letters of spmf input are ints"),
        (RecordKind::Cases, _) => LetterKind::List,
        (_, kind) => kind.unwrap_or_default(),
    };
    let separator = match kind {
        LetterKind::Bytes | LetterKind::Chars => "",
        LetterKind::Ints | LetterKind::Tokens => " ",
        LetterKind::List => args.separator.as_deref().unwrap_or(","),
    };
    let is_spmf = records == RecordKind::Itemsets;
    Ok(Letters { kind, ignore_case: args.ignore_case, is_spmf, separator: separator.into() })
}

/// The candidates for every word, as written.
#[derive(Default)]
pub(super) struct Candidates {
    texts: Arc<Packed<u8>>,
    /// Where each comes from: its index among the `--candidates` files and its line, unless from `-c`.
    origins: Vec<Option<(usize, u64)>>,
    pub(super) notes: Vec<String>,
}

impl Candidates {
    /// `None` if no flag gives any.
    pub(super) fn read(args: &Args, inputs: &[Input], reading: &Reading) -> Result<Option<Self>> {
        if args.candidate.is_empty() && args.candidates.is_empty() {
            return Ok(None);
        }
        let (mut candidates, mut texts) = (Self::default(), Packed::default());
        for candidate in &args.candidate {
            texts.push(candidate.as_encoded_bytes());
            candidates.origins.push(None);
        }
        // The letters decide which lines are blank, and SPMF's lists may have comments.
        let kind = inputs[0].format.record_kind(reading);
        let are_spmf = inputs.iter().all(|input| input.format == input::Format::Spmf);
        let format = if are_spmf { input::Format::Spmf } else { input::Format::Lines };
        let letters = Letters { is_spmf: are_spmf, ..letters(args, kind)? };
        let questions =
            Questions::new(|_| Ok(Question { letters: letters.clone(), ..Question::default() }));
        let reading = Reading { terminator: b'\n', max_record: usize::MAX, ..reading.clone() };
        for (index, path) in args.candidates.iter().enumerate() {
            let list = Input { path: path.clone(), format };
            ensure!(
                list.name() != b"-" || inputs.iter().all(|input| input.name() != b"-"),
                "standard input cannot hold both the candidates and the words"
            );
            let before = texts.len();
            Reader::new(&reading, &questions).read_list(&list, |line, text| {
                texts.push(text);
                candidates.origins.push(Some((index, line)));
            })?;
            if texts.len() == before {
                candidates.notes.push(format!("--candidates {} is empty", path.display()));
            }
        }
        // With padding after the last, every candidate can be copied a window at a time.
        texts.items.extend([0; WINDOW]);
        Ok(Some(Self { texts: Arc::new(texts), ..candidates }))
    }

    fn readable_as(&self, letters: &Letters, args: &Args) -> Result<Arc<Packed<u8>>> {
        let (mut lexer, mut numbers) = (Lexer::new(letters), Vec::<u8>::new());
        lexer.freeze();
        for (text, origin) in self.texts.list().iter().zip(&self.origins) {
            numbers.clear();
            lexer.read_candidate(text, &mut numbers).with_context(|| match origin {
                Some((index, line)) => format!("{}:{line}", args.candidates[*index].display()),
                None => "--candidate".to_owned(),
            })?;
        }
        Ok(Arc::clone(&self.texts))
    }
}
