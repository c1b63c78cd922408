//! A message as the command prints it, with options that can be pasted into a shell, and the few
//! sentences that are the command's own.

use super::flood::Repeats;
use crate::filter::{Message, OptionName, Setting, Severity};

pub const WRITE_FAILED: &str = "cannot write the output";
pub const GENERATION_FAILED: &str = "cannot make the man page";
pub const INPUT_IS_OUTPUT: &str = "the input file is also the output";

pub fn spell(message: &Message, repeats: Option<Repeats>) -> String {
    let text = message.spell(&|settings| Vec::from_iter(settings.iter().map(setting)).join(" "));
    match (message.severity(), repeats) {
        (Severity::Note, None) => format!("note: {text}"),
        (Severity::Note, Some(Repeats { count, .. })) => {
            format!("note: {text} (and so in {} more files)", count - 1)
        }
        (_, None) => text,
        (_, Some(Repeats { count, last_line })) => {
            format!("{text} ({count} records fail alike, up to line {last_line})")
        }
    }
}

fn setting(Setting { option, value, .. }: &Setting) -> String {
    let flag = match option.info().short {
        // The advice that users meet first, before they know what -l stands for.
        Some(_) if *option == OptionName::Letters && value.as_deref() == Some("chars") => {
            "--letters".to_owned()
        }
        Some(letter) => format!("-{letter}"),
        None => format!("--{}", option.name()),
    };
    match value {
        // Otherwise it would be taken for a flag.
        Some(value) if value.starts_with('-') && !option.info().may_start_with_hyphen => {
            format!("--{}={}", option.name(), quoted(value))
        }
        Some(value) => format!("{flag} {}", quoted(value)),
        None => flag,
    }
}

fn quoted(value: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_-+=:,./%@".contains(c);
    if !value.is_empty() && value.chars().all(is_plain) {
        return value.to_owned();
    }
    format!("'{}'", value.replace('\'', r"'\''"))
}
