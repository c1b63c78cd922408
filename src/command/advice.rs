//! Spells the options that a message names, so that they can be pasted into a shell.

use crate::filter::{Message, OptionName, Setting};

pub fn spell(message: &Message) -> String {
    message.spell(&|settings| settings.iter().map(setting).collect::<Vec<_>>().join(" "))
}

fn setting(Setting { option, value, .. }: &Setting) -> String {
    let flag = match (option, value.as_deref()) {
        // The advice that users meet first, before they know what -l stands for.
        (OptionName::Letters, Some("chars")) => "--letters",
        (OptionName::Letters, _) => "-l",
        (OptionName::Candidate, _) => "-c",
        (OptionName::Columns, _) => "-o",
        (OptionName::Delimiter, _) => "-d",
        (OptionName::Header, _) => "-H",
        (OptionName::ZeroTerminated, _) => "-z",
        _ => &format!("--{}", option.name()),
    };
    match value {
        Some(value) => format!("{flag} {}", quoted(value)),
        None => flag.to_owned(),
    }
}

fn quoted(value: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_-+=:,./%@".contains(c);
    if !value.is_empty() && value.chars().all(is_plain) {
        return value.to_owned();
    }
    format!("'{}'", value.replace('\'', r"'\''"))
}
