//! Values that an option cannot have. The front end names the option.

use std::fmt;

use crate::FractionError;
use crate::filter::time::TimeFormatError;

#[derive(Clone, Debug)]
pub enum ValueError {
    Missing,
    GivenToSwitch,
    NotUtf8,
    NotNumber,
    NotPositive,
    NotLimit,
    NotFraction(FractionError),
    NotEffort,
    NotSize,
    NotAmong(Vec<&'static str>),
    NotField,
    FieldZero,
    NotCondition,
    NotSeparator,
    NotDelimiter,
    NotEncoding,
    NotTimeFormat(TimeFormatError),
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing => write!(f, "expected a value"),
            Self::GivenToSwitch => write!(f, "expected no value"),
            Self::NotUtf8 => write!(f, "expected UTF-8"),
            Self::NotNumber => write!(f, "expected a whole number from 0 up"),
            Self::NotPositive => write!(f, "expected a number from 1 up"),
            Self::NotLimit => write!(f, "expected a number from 1 up, or \"unlimited\""),
            Self::NotFraction(error) => error.fmt(f),
            Self::NotEffort => write!(f, "expected a number such as 5000 or 20G, or \"unlimited\""),
            Self::NotSize => write!(f, "expected a size such as 4096, 64K or 2G"),
            Self::NotAmong(names) => write!(f, "expected one of {}", names.join(", ")),
            Self::NotField => write!(f, "expected a number or a header name"),
            Self::FieldZero => write!(f, "fields are numbered from 1"),
            Self::NotCondition => write!(f, "expected FIELD=VALUE"),
            Self::NotSeparator => write!(f, "expected some text without quotes"),
            Self::NotDelimiter => {
                write!(f, "expected one ASCII character other than a quote or a line end")
            }
            Self::NotEncoding => {
                write!(f, "expected a label such as latin1, windows-1251, shift_jis or utf-16le")
            }
            Self::NotTimeFormat(error) => describe_format(error, f),
        }
    }
}

fn describe_format(error: &TimeFormatError, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match error {
        TimeFormatError::NoField => write!(f, "it has no field, such as %d or %H"),
        TimeFormatError::Unsupported(cause) => f.write_str(cause),
        TimeFormatError::Repeated(letter) => {
            write!(f, "it has %{letter} twice; the month is %m, and the minute %M")
        }
        TimeFormatError::LoneWeekday => {
            write!(f, "a weekday orders nothing without a day or a week")
        }
    }
}
