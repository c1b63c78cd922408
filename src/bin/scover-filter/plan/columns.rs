//! The one table of columns, and the modes that have them.
//!
//! The help, the man page, the choice to stream a word and the choice of what to compute all derive
//! from the table. A new column is a row here and an arm in `answer/values.rs`.

use anyhow::{Result, anyhow};

/// The kind of answer that a run gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Shortest,
    /// A shortest word that covers some fraction of the positions.
    Partial,
    Coverage,
    Primitive,
    Reduce,
    Enumerate,
    Tally,
}

/// What a column's cells hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number,
    /// A number of any size, or nothing.
    Count,
    Fraction,
    /// True, false or unknown.
    Truth,
    Text,
    /// Text that spells a word, and in JSON an array if the letters are list items.
    Letters,
    /// A number for each position.
    Slots,
    /// Ranges of positions.
    Ranges,
}

/// A set of things that must be kept or worked out for a record, and otherwise are not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Needs(u8);

impl Needs {
    pub const NOTHING: Self = Self(0);
    /// All of the word at once, so that it cannot be streamed.
    pub const WHOLE_WORD: Self = Self(1);
    /// The set of the word's letters.
    pub const ALPHABET: Self = Self(2);
    /// The search for a cover, where no candidate is given.
    pub const SEARCH: Self = Self(4);
    /// That search, and the letters of the cover that it finds.
    pub const COVER: Self = Self(4 | 8);
    /// The number of shortest covers.
    pub const COUNT: Self = Self(4 | 16);
    /// The number of covered positions.
    pub const COVERED: Self = Self(32);
    /// Enough to work out which positions are covered, and by which slots.
    pub const POSITIONS: Self = Self::WHOLE_WORD.and(Self::COVER);

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

const READING: &[Mode] =
    &[Mode::Shortest, Mode::Partial, Mode::Coverage, Mode::Primitive, Mode::Reduce];
const WITH_WORDS: &[Mode] = &[
    Mode::Shortest,
    Mode::Partial,
    Mode::Coverage,
    Mode::Primitive,
    Mode::Reduce,
    Mode::Enumerate,
];
const SEARCHING: &[Mode] = &[Mode::Shortest, Mode::Partial, Mode::Primitive, Mode::Reduce];
const MEASURING: &[Mode] = &[Mode::Coverage, Mode::Partial];

macro_rules! columns {
    ($($column:ident, $name:literal, $type:ident, $modes:expr, $needs:ident, $help:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Column { $($column),* }

        impl Column {
            pub const ALL: &[Self] = &[$(Self::$column),*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$column => $name),* }
            }

            pub fn cell_type(self) -> Type {
                match self { $(Self::$column => Type::$type),* }
            }

            pub fn modes(self) -> &'static [Mode] {
                match self { $(Self::$column => $modes),* }
            }

            pub fn needs(self) -> Needs {
                match self { $(Self::$column => Needs::$needs),* }
            }

            pub fn help(self) -> &'static str {
                match self { $(Self::$column => $help),* }
            }
        }
    };
}

columns! {
    File, "file", Text, READING, NOTHING,
        "the record's file; standard input is -";
    Line, "line", Number, READING, NOTHING,
        "the line where the record starts";
    Id, "id", Text, READING, NOTHING,
        "the name of a sequence or a case, or a table's --id-field";
    Word, "word", Letters, WITH_WORDS, WHOLE_WORD,
        "the word as written";
    Length, "length", Number, Mode::ALL, NOTHING,
        "the word's number of letters";
    Alphabet, "alphabet", Number, READING, ALPHABET,
        "its number of distinct letters";
    Candidate, "candidate", Letters, &[Mode::Coverage], COVER,
        "the candidate as written";
    Primitive, "primitive", Truth, &[Mode::Primitive], SEARCH,
        "true, false, or unknown if the effort ran out";
    Cover, "cover", Letters, SEARCHING, COVER,
        "the cover; under --primitive, the word itself unless the verdict is false";
    CoverLength, "cover_length", Number, SEARCHING, SEARCH,
        "the cover's number of letters";
    LowerBound, "lower_bound", Number, &[Mode::Shortest, Mode::Partial], SEARCH,
        "no cover is shorter than this";
    Exact, "exact", Truth, &[Mode::Shortest, Mode::Partial, Mode::Reduce], SEARCH,
        "the cover is proven best; under --reduce, proven s-primitive";
    Count, "count", Count, &[Mode::Shortest, Mode::Tally], COUNT,
        "the number of shortest covers, empty if the effort ran out; under --tally, of words";
    Covered, "covered", Number, MEASURING, COVERED,
        "the number of positions that lie on an occurrence";
    Fraction, "fraction", Fraction, MEASURING, COVERED,
        "their share, rounded down to six decimals";
    IsCover, "is_cover", Truth, MEASURING, COVERED,
        "whether that is all of them";
    Uncovered, "uncovered", Ranges, MEASURING, POSITIONS,
        "the other positions, as 1,4,6-7";
    UncoveredLetters, "uncovered_letters", Letters, MEASURING, POSITIONS,
        "the letters at those positions";
    MissingLetters, "missing_letters", Letters, &[Mode::Coverage], POSITIONS,
        "the fewest letters to leave out of the candidate for it to occur";
    Witness, "witness", Slots, READING, POSITIONS,
        "for each position, a position of the candidate or cover that covers it, or 0";
}

impl Mode {
    pub const ALL: &[Self] = &[
        Self::Shortest,
        Self::Partial,
        Self::Coverage,
        Self::Primitive,
        Self::Reduce,
        Self::Enumerate,
        Self::Tally,
    ];

    pub fn flag(self) -> &'static str {
        match self {
            Self::Shortest => "--shortest",
            Self::Partial => "--shortest --min-fraction",
            Self::Coverage => "--coverage",
            Self::Primitive => "--primitive",
            Self::Reduce => "--reduce",
            Self::Enumerate => "--enumerate",
            Self::Tally => "--tally",
        }
    }

    pub fn default_columns(self) -> &'static [Column] {
        use Column::*;
        match self {
            Self::Shortest | Self::Reduce => &[Word, Cover, Length, CoverLength, Exact],
            Self::Partial => &[Word, Cover, Length, CoverLength, Exact, Fraction],
            Self::Coverage => &[Word, Candidate, Length, Covered, Fraction, IsCover],
            Self::Primitive => &[Word, Primitive, Cover],
            Self::Enumerate => &[Word, Length],
            Self::Tally => &[Length, Count],
        }
    }

    pub fn columns(self) -> impl Iterator<Item = Column> {
        Column::ALL.iter().copied().filter(move |column| column.modes().contains(&self))
    }

    /// The columns named in a list such as `word,length`.
    pub fn pick_columns(self, list: &str) -> Result<Vec<Column>> {
        let find = |name: &str| {
            self.columns().find(|column| column.name() == name.trim()).ok_or_else(|| {
                let names: Vec<_> = self.columns().map(Column::name).collect();
                anyhow!("{} has no column {name:?}; it has {}", self.flag(), names.join(", "))
            })
        };
        list.split(',').map(find).collect()
    }
}
