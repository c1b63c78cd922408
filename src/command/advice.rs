//! Spells the options that a message names, so that they can be pasted into a shell.

use crate::filter::{Message, OptionName, Setting};

pub fn spell(message: &Message) -> String {
    message.spell(&|settings| settings.iter().map(setting).collect::<Vec<_>>().join(" "))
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
