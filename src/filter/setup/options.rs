//! The options, as they are given.

use super::info::{
    MODES, OF_LOGS, OptionInfo, ValueKind, WITHOUT_CANDIDATES, described, switch, valued,
};
use super::values::{self, InvalidValue};
use crate::filter::input::{self, Input, InputFormat};
use crate::filter::message::{OptionName, UsageError, ValueError};
use crate::filter::option_table::option_table;
use crate::filter::output::OutputFormat;
use crate::filter::plan::{
    EventOptions, Field, LetterChoice, LetterKind, Letters, RecordKind, TableOptions,
};
use crate::filter::time;
use crate::{Effort, Fraction, effort};

/// A field that holds an option's values.
trait OptionValues {
    type Value;
    const KEEPS_ALL: bool;

    fn put(&mut self, value: Self::Value);
}

impl<T> OptionValues for Option<T> {
    type Value = T;
    const KEEPS_ALL: bool = false;

    fn put(&mut self, value: T) {
        *self = Some(value);
    }
}

impl<T> OptionValues for Vec<T> {
    type Value = T;
    const KEEPS_ALL: bool = true;

    fn put(&mut self, value: T) {
        self.push(value);
    }
}

macro_rules! options {
    ($($section:literal {
        $($option:ident $name:literal $(($field:ident: $type:ty = $parse:ident))? => $info:expr;)*
    })*) => {
        /// What a [`Filter`](super::Filter) is to do. Each value is text, as the command takes it.
        #[derive(Default)]
        pub struct Options {
            /// Every option, as often as it was given, with the text of its value.
            given: Vec<(OptionName, Vec<u8>)>,
            $($($(pub(super) $field: $type,)?)*)*
            pub(super) is_terminal: bool,
            pub(super) color: bool,
            pub(super) width: Option<usize>,
        }

        impl Options {
            fn parse(&mut self, option: OptionName, value: &[u8]) -> Result<(), InvalidValue> {
                match option {
                    $($($(OptionName::$option => self.$field.put(values::$parse(value)?),)?)*)*
                    _ => return Err(ValueError::GivenToSwitch.into()),
                }
                Ok(())
            }
        }

        impl OptionName {
            /// Every option, in the order of the help.
            #[doc(hidden)]
            pub const ALL: &[Self] = &[$($(Self::$option,)*)*];

            #[doc(hidden)]
            #[must_use]
            pub fn info(self) -> OptionInfo {
                use OptionName::*;
                match self {
                    $($($option => OptionInfo {
                        section: $section,
                        $(is_repeatable: <$type>::KEEPS_ALL,)?
                        ..$info
                    },)*)*
                }
            }
        }
    };
}

option_table!(options);

impl OptionName {
    /// Whether it is given by [`Options::enable`], and not with a value.
    #[must_use]
    pub fn is_switch(self) -> bool {
        self.info().value_name.is_none()
    }
}

impl Options {
    /// Turns a switch on.
    ///
    /// # Errors
    ///
    /// If the option takes a value.
    pub fn enable(&mut self, option: OptionName) -> Result<(), InvalidValue> {
        if !option.is_switch() {
            return Err(ValueError::Missing.into());
        }
        self.given.push((option, Vec::new()));
        Ok(())
    }

    /// Gives an option a value, which replaces any earlier one unless the option can be repeated.
    ///
    /// # Errors
    ///
    /// If the option cannot have this value. Only a candidate need not be UTF-8.
    pub fn set(&mut self, option: OptionName, value: impl AsRef<[u8]>) -> Result<(), InvalidValue> {
        self.parse(option, value.as_ref())?;
        self.given.push((option, value.as_ref().to_vec()));
        Ok(())
    }

    /// Adds a list of candidates, one on each line, from any input.
    pub fn add_candidates(&mut self, list: Input) {
        self.given.push((OptionName::Candidates, list.name().to_vec()));
        self.candidates.push(list);
    }

    /// Says how the rows will be shown: whether on a terminal, where control characters are escaped,
    /// and whether pictures are coloured and how many columns they have.
    #[cfg(feature = "cli")]
    pub(crate) fn set_display(&mut self, is_terminal: bool, color: bool, width: Option<usize>) {
        self.is_terminal = is_terminal;
        self.color = color;
        self.width = width;
    }

    /// Has the rows given to [`TryListener::values`](crate::filter::TryListener::values) and not printed.
    /// The only text is then the picture of the patterns, as SVG.
    #[doc(hidden)]
    pub fn ask_for_values(&mut self) {
        self.format = Some(OutputFormat::Values);
    }

    /// The effort that has been set.
    #[must_use]
    pub fn effort(&self) -> Effort {
        self.effort.unwrap_or_default()
    }

    pub(super) fn format(&self) -> OutputFormat {
        self.format.unwrap_or_default()
    }

    pub(super) fn table(&self) -> TableOptions {
        use OptionName::{InputHeader, NoInputHeader};
        let header =
            self.given.iter().rfind(|given| matches!(given.0, InputHeader | NoInputHeader));
        TableOptions {
            word: self.word_field.clone(),
            candidate: self.candidate_field.clone(),
            id: self.id_field.clone(),
            has_header: header.map(|given| given.0 == InputHeader),
            delimiter: self.delimiter,
        }
    }

    pub(super) fn events(&self) -> EventOptions {
        EventOptions {
            event: self.event_field.clone(),
            case: self.case_field.clone(),
            time: self.time_field.clone(),
            time_format: self.time_format.clone(),
            conditions: self.conditions.clone(),
            case_conditions: self.case_conditions.clone(),
            grouped: self.has(OptionName::Grouped),
        }
    }

    pub(super) fn letter_kind(&self) -> Option<LetterKind> {
        self.letters.map(LetterChoice::kind)
    }

    pub(super) fn are_lines_letters(&self) -> bool {
        self.letters == Some(LetterChoice::Lines)
    }

    pub(super) fn letters_of(&self, records: RecordKind) -> Result<Letters, UsageError> {
        let asked_for = match (self.letter_kind(), &self.separator) {
            (None | Some(LetterKind::List), Some(_)) => Some(LetterKind::List),
            (_, Some(_)) => return Err(UsageError::SeparatorWithoutList),
            (kind, None) => kind,
        };
        let kind = match (records, asked_for) {
            (RecordKind::Itemsets, None | Some(LetterKind::Ints | LetterKind::Tokens)) => {
                LetterKind::Ints
            }
            (RecordKind::Itemsets, _) => return Err(UsageError::SpmfWithoutInts),
            (RecordKind::Lists, Some(kind @ (LetterKind::Ints | LetterKind::Tokens))) => kind,
            (RecordKind::Cases | RecordKind::Lists, _) => LetterKind::List,
            (RecordKind::Texts, None) => LetterKind::Chars,
            (_, kind) => kind.unwrap_or_default(),
        };
        let separator = match kind {
            LetterKind::Bytes | LetterKind::Chars | LetterKind::Codepoints => "",
            LetterKind::Ints | LetterKind::Tokens => " ",
            LetterKind::List => self.separator.as_deref().unwrap_or(","),
        };
        let ignore_case = self.has(OptionName::IgnoreCase);
        let is_spmf = records == RecordKind::Itemsets;
        let keeps_case = self.has(OptionName::CaseSensitive) || kind == LetterKind::List;
        let capitalizes = records == RecordKind::Sequences && !ignore_case && !keeps_case;
        Ok(Letters { kind, ignore_case, capitalizes, is_spmf, separator: separator.into() })
    }

    pub(super) fn has(&self, option: OptionName) -> bool {
        self.given.iter().any(|given| given.0 == option)
    }

    pub(super) fn has_any(&self, options: &[OptionName]) -> bool {
        self.first_of(options).is_some()
    }

    /// The text of each value that `option` was given.
    pub(super) fn texts_of(&self, option: OptionName) -> Vec<String> {
        let given = self.given.iter().filter(|given| given.0 == option);
        given.map(|given| String::from_utf8_lossy(&given.1).into_owned()).collect()
    }

    /// The first of `options` that was given.
    pub(super) fn first_of(&self, options: &[OptionName]) -> Option<OptionName> {
        options.iter().copied().find(|&option| self.has(option))
    }
}
