//! The options, as they are given.

use std::fmt;

use encoding_rs::Encoding;

use super::values;
use crate::filter::input::{Input, InputFormat};
use crate::filter::message::{OptionName, Wording, wording};
use crate::filter::output::OutputFormat;
use crate::filter::plan::{EventOptions, Field, LetterKind, Letters, RecordKind, TableOptions};
use crate::{Effort, Fraction};

/// What a [`Filter`](super::Filter) is to do. Each value is text, as the command takes it.
#[derive(Default)]
pub struct Options {
    /// Every option, as often as it was given.
    given: Vec<OptionName>,
    pub(super) patterns: Option<usize>,
    pub(super) enumerate: Option<usize>,
    pub(super) candidate: Vec<Vec<u8>>,
    pub(super) candidates: Vec<Input>,
    pub(super) min_fraction: Option<Fraction>,
    pub(super) effort: Effort,
    pub(super) limit: Option<usize>,
    pub(super) letters: Option<LetterKind>,
    pub(super) separator: Option<String>,
    pub(super) input: Option<InputFormat>,
    pub(super) table: TableOptions,
    pub(super) encoding: Option<&'static Encoding>,
    pub(super) max_record: Option<usize>,
    pub(super) events: EventOptions,
    /// The values of options that take a list, each as it was given.
    pub(super) lists: Vec<(OptionName, String)>,
    pub(super) columns: Option<String>,
    pub(super) format: OutputFormat,
    pub(super) min_length: Option<usize>,
    pub(super) max_length: Option<usize>,
    pub(super) prefix: String,
    pub(super) seed: u64,
    pub(super) threads: usize,
    pub(super) is_terminal: bool,
    pub(super) color: bool,
    pub(super) width: Option<usize>,
}

/// Why an option cannot have a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidValue(String);

impl fmt::Display for InvalidValue {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for InvalidValue {}

impl From<&str> for InvalidValue {
    fn from(cause: &str) -> Self {
        Self(cause.to_owned())
    }
}

impl OptionName {
    /// Whether it is given by [`Options::enable`], and not with a value.
    #[must_use]
    pub fn is_switch(self) -> bool {
        use OptionName::*;
        matches!(
            self,
            Shortest
                | Coverage
                | Primitive
                | Reduce
                | Best
                | All
                | IgnoreCase
                | InputHeader
                | NoInputHeader
                | ZeroTerminated
                | KeepEmpty
                | Binary
                | Grouped
                | Header
                | Select
                | InvertMatch
                | Explain
                | Tally
                | Hunt
                | Strict
                | Quiet
        )
    }
}

impl Options {
    /// Turns a switch on.
    ///
    /// # Errors
    ///
    /// If the option takes a value.
    pub fn enable(&mut self, option: OptionName) -> Result<(), InvalidValue> {
        match option {
            _ if !option.is_switch() => return Err("expected a value".into()),
            OptionName::InputHeader => self.table.has_header = Some(true),
            OptionName::NoInputHeader => self.table.has_header = Some(false),
            OptionName::Grouped => self.events.grouped = true,
            _ => {}
        }
        self.given.push(option);
        Ok(())
    }

    /// Gives an option a value, which replaces any earlier one unless the option can be repeated.
    ///
    /// # Errors
    ///
    /// If the option cannot have this value. Only a candidate need not be UTF-8.
    pub fn set(&mut self, option: OptionName, value: impl AsRef<[u8]>) -> Result<(), InvalidValue> {
        match (option, str::from_utf8(value.as_ref())) {
            (OptionName::Candidate, _) => self.candidate.push(value.as_ref().to_vec()),
            (_, Ok(text)) => self.set_text(option, text)?,
            (_, Err(_)) => return Err("expected UTF-8".into()),
        }
        self.given.push(option);
        Ok(())
    }

    fn set_text(&mut self, option: OptionName, text: &str) -> Result<(), InvalidValue> {
        use OptionName::*;
        let number = || text.parse::<usize>().map_err(|_| "expected a whole number");
        match option {
            Patterns => self.patterns = Some(values::parse_positive(text)?),
            Enumerate => self.enumerate = Some(number()?),
            Candidates => self.candidates.push(crate::filter::input::Input::file(text)),
            MinFraction => {
                self.min_fraction =
                    Some(text.parse().map_err(|error| InvalidValue(format!("{error}")))?)
            }
            Effort => self.effort = values::parse_effort(text)?,
            Limit => self.limit = Some(values::parse_positive(text)?),
            Letters => self.letters = Some(choose(&LetterKind::NAMES, text)?),
            Separator => self.separator = Some(values::parse_separator(text)?),
            Input => self.input = Some(choose(&InputFormat::NAMES, text)?),
            WordField => self.table.word = Some(Field::parse(text)?),
            CandidateField => self.table.candidate = Some(Field::parse(text)?),
            IdField => self.table.id = Some(Field::parse(text)?),
            Delimiter => self.table.delimiter = Some(values::parse_delimiter(text)?),
            Encoding => self.encoding = Some(values::parse_encoding(text)?),
            MaxRecord => self.max_record = Some(values::parse_size(text)?),
            EventField => self.events.event.push(Field::parse(text)?),
            CaseField => self.events.case = Some(Field::parse(text)?),
            TimeField if text.trim().eq_ignore_ascii_case("none") => self.events.time = Some(None),
            TimeField => self.events.time = Some(Some(Field::parse(text)?)),
            TimeFormat => {
                self.events.time_format =
                    Some(crate::filter::time::TimeFormat::new(text).map_err(InvalidValue)?)
            }
            Where => {
                let (field, value) = text.split_once('=').ok_or("expected FIELD=VALUE")?;
                self.events.conditions.push((Field::parse(field)?, value.trim().to_lowercase()));
            }
            Columns => self.columns = Some(text.to_owned()),
            Format => self.format = choose(&OutputFormat::NAMES, text)?,
            MinLength => self.min_length = Some(number()?),
            MaxLength => self.max_length = Some(number()?),
            Prefix => self.prefix = text.to_owned(),
            Seed => self.seed = text.parse().map_err(|_| "expected a whole number")?,
            Threads => self.threads = number()?,
            _ => return Err("expected no value".into()),
        }
        if matches!(option, CaseField | TimeField) {
            self.lists.push((option, text.to_owned()));
        }
        Ok(())
    }

    /// Adds a list of candidates, one on each line, from any input.
    pub fn add_candidates(&mut self, list: Input) {
        self.candidates.push(list);
        self.given.push(OptionName::Candidates);
    }

    /// Says how the rows will be shown: whether on a terminal, where control characters are escaped,
    /// and whether pictures are coloured and how many columns they have.
    pub fn set_display(&mut self, is_terminal: bool, color: bool, width: Option<usize>) {
        (self.is_terminal, self.color, self.width) = (is_terminal, color, width);
    }

    /// Has the rows given to [`Listener::values`](crate::filter::Listener::values) and not printed.
    /// The only text is then the picture of the patterns, as SVG.
    pub fn ask_for_values(&mut self) {
        self.format = OutputFormat::Values;
    }

    /// The effort that has been set.
    #[must_use]
    pub fn effort(&self) -> Effort {
        self.effort
    }

    pub(super) fn letters_of(&self, records: RecordKind) -> Result<Letters, Wording> {
        let asked_for = match (self.letters, &self.separator) {
            (None | Some(LetterKind::List), Some(_)) => Some(LetterKind::List),
            (_, Some(_)) => {
                return Err(wording![
                    OptionName::Separator,
                    " belongs to ",
                    OptionName::Letters.set_to("list")
                ]);
            }
            (kind, None) => kind,
        };
        let kind = match (records, asked_for) {
            (RecordKind::Itemsets, None | Some(LetterKind::Ints | LetterKind::Tokens)) => {
                LetterKind::Ints
            }
            (RecordKind::Itemsets, _) => return Err("the letters of spmf input are ints".into()),
            (RecordKind::Lists, Some(kind @ (LetterKind::Ints | LetterKind::Tokens))) => kind,
            (RecordKind::Cases | RecordKind::Lists, _) => LetterKind::List,
            (RecordKind::Texts, None) => LetterKind::Chars,
            (_, kind) => kind.unwrap_or_default(),
        };
        let separator = match kind {
            LetterKind::Bytes | LetterKind::Chars => "",
            LetterKind::Ints | LetterKind::Tokens => " ",
            LetterKind::List => self.separator.as_deref().unwrap_or(","),
        };
        let (ignore_case, is_spmf) =
            (self.has(OptionName::IgnoreCase), records == RecordKind::Itemsets);
        Ok(Letters { kind, ignore_case, is_spmf, separator: separator.into() })
    }

    pub(super) fn has(&self, option: OptionName) -> bool {
        self.given.contains(&option)
    }

    /// The first of `options` that was given.
    pub(super) fn first_of(&self, options: &[OptionName]) -> Option<OptionName> {
        options.iter().copied().find(|&option| self.has(option))
    }
}

fn choose<T: Copy>(choices: &[(&str, T)], text: &str) -> Result<T, InvalidValue> {
    let names = || choices.iter().map(|choice| choice.0).collect::<Vec<_>>().join(", ");
    let chosen = choices.iter().find(|choice| choice.0 == text);
    chosen
        .map(|choice| choice.1)
        .ok_or_else(|| InvalidValue(format!("expected one of {}", names())))
}
