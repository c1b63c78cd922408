//! Answers, before they are given a format.

use std::borrow::Cow;

use super::chart::PatternChart;
use crate::filter::message::Message;
use crate::filter::plan::{CellType, Column, LetterKind};
use crate::filter::text::{Packed, Span};

pub enum Answer<'a> {
    /// The cells of each column. All have the same number, which is the number of rows.
    Rows(Heading<'a>, &'a [Cells<'a>]),
    /// Selected records, as they were written.
    Records(Texts<'a>),
    Picture(&'a Picture<'a>),
    Chart(&'a PatternChart),
    Message(Message),
}

/// What the rows hold: some columns, and then some fields of the input.
#[derive(Clone, Copy)]
pub struct Heading<'a> {
    pub columns: &'a [Column],
    pub kept: &'a [String],
}

impl<'a> Heading<'a> {
    pub fn of(columns: &'a [Column]) -> Self {
        Self { columns, kept: &[] }
    }

    pub fn names(self) -> impl Iterator<Item = &'a str> {
        self.columns.iter().map(|column| column.name()).chain(self.kept.iter().map(String::as_str))
    }
}

/// One column's cells, a row each.
pub enum Cells<'a> {
    Numbers(Cow<'a, [u64]>),
    /// In decimal; empty if unknown.
    Counts(Texts<'a>),
    /// Each a part and a positive whole.
    Fractions(Vec<(u64, u64)>),
    Truths(Cow<'a, [Option<bool>]>),
    Texts(Texts<'a>),
    /// All the lists' items, which of them are each row's, and what kind of letter they are.
    Lists(Packed<u8>, Vec<Span>, LetterKind),
    NumberLists(Packed<usize>),
    /// Each range's first and last position, counted from 1.
    Ranges(Packed<(usize, usize)>),
}

impl Cells<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Numbers(cells) => cells.len(),
            Self::Counts(cells) | Self::Texts(cells) => cells.spans.len(),
            Self::Fractions(cells) => cells.len(),
            Self::Truths(cells) => cells.len(),
            Self::Lists(_, cells, _) => cells.len(),
            Self::NumberLists(cells) => cells.len(),
            Self::Ranges(cells) => cells.len(),
        }
    }

    /// The cells of these rows, which may repeat. Texts are shared, and not copied.
    pub fn picked(&self, rows: &[usize]) -> Cells<'_> {
        fn pick<T: Clone>(cells: &[T], rows: &[usize]) -> Vec<T> {
            rows.iter().map(|&row| cells[row].clone()).collect()
        }
        fn lists<T: Copy>(cells: &Packed<T>, rows: &[usize]) -> Packed<T> {
            let mut picked = Packed::default();
            rows.iter().for_each(|&row| picked.push(cells.get(row)));
            picked
        }
        fn texts<'t>(cells: &'t Texts, rows: &[usize]) -> Texts<'t> {
            Texts { bytes: cells.bytes[..].into(), spans: pick(&cells.spans, rows).into() }
        }
        match self {
            Self::Numbers(cells) => Cells::Numbers(pick(cells, rows).into()),
            Self::Counts(cells) => Cells::Counts(texts(cells, rows)),
            Self::Fractions(cells) => Cells::Fractions(pick(cells, rows)),
            Self::Truths(cells) => Cells::Truths(pick(cells, rows).into()),
            Self::Texts(cells) => Cells::Texts(texts(cells, rows)),
            Self::Lists(items, cells, kind) => {
                Cells::Lists(items.clone(), pick(cells, rows), *kind)
            }
            Self::NumberLists(cells) => Cells::NumberLists(lists(cells, rows)),
            Self::Ranges(cells) => Cells::Ranges(lists(cells, rows)),
        }
    }

    pub fn are_of(&self, cell_type: CellType) -> bool {
        matches!(
            (self, cell_type),
            (Self::Numbers(_), CellType::Number | CellType::Count)
                | (Self::Counts(_), CellType::Count)
                | (Self::Fractions(_), CellType::Fraction)
                | (Self::Truths(_), CellType::Truth)
                | (Self::Texts(_), CellType::Text | CellType::Letters | CellType::Letter)
                | (Self::Lists(..), CellType::Letters)
                | (Self::NumberLists(_), CellType::Numbers)
                | (Self::Ranges(_), CellType::Ranges)
        )
    }
}

/// Texts that mostly still lie where they were read.
pub struct Texts<'a> {
    pub bytes: Cow<'a, [u8]>,
    pub spans: Cow<'a, [Span]>,
}

impl Texts<'_> {
    #[inline]
    pub fn get(&self, row: usize) -> &[u8] {
        &self.bytes[self.spans[row].clone()]
    }
}

impl From<Packed<u8>> for Texts<'_> {
    fn from(texts: Packed<u8>) -> Self {
        Self { bytes: texts.items.into(), spans: texts.spans.into() }
    }
}

impl<'a> From<crate::WordList<'a, u8>> for Texts<'a> {
    fn from(texts: crate::WordList<'a, u8>) -> Self {
        Self { bytes: texts.letters().into(), spans: texts.spans().into() }
    }
}

/// What is drawn to explain one row.
pub struct Picture<'a> {
    pub id: &'a [u8],
    pub candidate: &'a [u8],
    /// The letters that keep the candidate from occurring.
    pub missing: &'a [u8],
    /// The word's number of letters, and the spelling of the one at a position.
    pub length: usize,
    pub spelling: &'a dyn Fn(usize) -> &'a [u8],
    pub layout: Layout,
    /// The positions of one occurrence after another, `slots` for each.
    pub occurrences: &'a [usize],
    pub slots: usize,
}

/// How a picture sets out the letters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Adjacent,
    Spaced,
    OnePerLine,
}
