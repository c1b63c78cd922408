//! The columns, and which mode has which.

use anyhow::{Result, anyhow};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    File,
    Line,
    Id,
    Word,
    Length,
    Alphabet,
    Candidate,
    Covered,
    Fraction,
    IsCover,
    Uncovered,
    Witness,
    Cover,
    CoverLength,
    LowerBound,
    Exact,
    Count,
    Primitive,
}

use Column::*;

impl Column {
    pub fn name(self) -> &'static str {
        match self {
            File => "file",
            Line => "line",
            Id => "id",
            Word => "word",
            Length => "length",
            Alphabet => "alphabet",
            Candidate => "candidate",
            Covered => "covered",
            Fraction => "fraction",
            IsCover => "is_cover",
            Uncovered => "uncovered",
            Witness => "witness",
            Cover => "cover",
            CoverLength => "cover_length",
            LowerBound => "lower_bound",
            Exact => "exact",
            Count => "count",
            Primitive => "primitive",
        }
    }
}

/// The columns of one mode.
pub struct Menu {
    flag: &'static str,
    pub defaults: &'static [Column],
    offered: [&'static [Column]; 2],
}

const OF_RECORDS: &[Column] = &[File, Line, Id, Word, Length, Alphabet];

pub const SHORTEST: Menu = Menu {
    flag: "--shortest",
    defaults: &[Word, Cover, Length, CoverLength, Exact],
    offered: [OF_RECORDS, &[Cover, CoverLength, LowerBound, Exact, Count, Witness]],
};
pub const COVERAGE: Menu = Menu {
    flag: "--coverage",
    defaults: &[Word, Candidate, Length, Covered, Fraction, IsCover],
    offered: [OF_RECORDS, &[Candidate, Covered, Fraction, IsCover, Uncovered, Witness]],
};
pub const PRIMITIVE: Menu = Menu {
    flag: "--primitive",
    defaults: &[Word, Primitive, Cover],
    offered: [OF_RECORDS, &[Primitive, Cover, CoverLength, Witness]],
};
pub const REDUCE: Menu = Menu {
    flag: "--reduce",
    defaults: SHORTEST.defaults,
    offered: [OF_RECORDS, &[Cover, CoverLength, Exact, Witness]],
};
pub const ENUMERATE: Menu =
    Menu { flag: "--enumerate", defaults: &[Word, Length], offered: [&[Word, Length], &[]] };
pub const TALLY: Menu =
    Menu { flag: "--tally", defaults: &[Length, Count], offered: [&[Length, Count], &[]] };

impl Menu {
    /// The columns named in a list such as `word,length`.
    pub fn pick(&self, list: &str) -> Result<Vec<Column>> {
        let offered = self.offered.concat();
        let find = |name: &str| {
            offered.iter().copied().find(|column| column.name() == name.trim()).ok_or_else(|| {
                let names: Vec<_> = offered.iter().map(|column| column.name()).collect();
                anyhow!("{} has no column {name:?}; it has {}", self.flag, names.join(", "))
            })
        };
        list.split(',').map(find).collect()
    }
}
