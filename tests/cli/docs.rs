//! Runs the `console` blocks of the README and the docs, and compares their output.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use crate::run::{BINARY, filter};

/// A `$` command, and the lines after it.
type Example = (String, String);

fn is_unfinished(command: &str) -> bool {
    let is_in_here_document = command.contains("<<'END'") && !command.ends_with("\nEND\n");
    command.ends_with("|\n") || command.ends_with("\\\n") || is_in_here_document
}

fn examples(block: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    for line in block.split_inclusive('\n') {
        match (line.strip_prefix("$ "), examples.last_mut()) {
            (Some(command), _) => examples.push((command.to_owned(), String::new())),
            (_, Some((command, _))) if is_unfinished(command) => command.push_str(line),
            (_, last) => last.unwrap().1.push_str(line),
        }
    }
    examples
}

/// Runs the blocks that `is_wanted` accepts, in a scratch directory that looks like the project's.
fn check(name: &str, is_wanted: impl Fn(&str) -> bool) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let scratch = tempfile::tempdir().unwrap();
    for folder in ["examples", "target"] {
        std::os::unix::fs::symlink(root.join(folder), scratch.path().join(folder)).unwrap();
    }
    let page = std::fs::read_to_string(root.join(name)).unwrap();
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let examples: Vec<_> = blocks.filter(|block| is_wanted(block)).flat_map(examples).collect();
    assert!(!examples.is_empty());
    let directory = Path::new(BINARY).parent().unwrap().display();
    let path = format!("{directory}:{directory}/examples:{}", std::env::var("PATH").unwrap());
    for (command, expected) in examples {
        let mut shell = Command::new("sh");
        shell.args(["-c", &command]).current_dir(&scratch).env_remove("COLUMNS");
        let output = shell.env("PATH", &path).env("LC_ALL", "C").output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        // `uniq` and `wc` pad differently from system to system.
        let unpadded = |text: &str| match command.contains("uniq") || command.contains("wc") {
            true => text.lines().map(str::trim_start).collect::<Vec<_>>().join("\n"),
            false => text.trim_end().to_owned(),
        };
        assert_eq!(unpadded(&printed), unpadded(&expected), "{name}: {command}");
    }
}

#[test]
fn the_man_page_and_the_completions_are_current() {
    for (kind, name) in [
        ("man", "scover-filter.1"),
        ("complete-bash", "completions/scover-filter.bash"),
        ("complete-zsh", "completions/_scover-filter"),
        ("complete-fish", "completions/scover-filter.fish"),
    ] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("man").join(name);
        let file = filter(&format!("--generate {kind}")).run().text();
        if std::env::var_os("UPDATE_MAN").is_some() {
            std::fs::write(&path, &file).unwrap();
        }
        assert!(std::fs::read_to_string(path).unwrap() == file, "run the tests with UPDATE_MAN=1");
    }
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let picture = filter("--patterns 2 --format svg shop.csv")
        .file("shop.csv", include_str!("../../examples/shop.csv"));
    picture.run().prints(include_str!("../../docs/shop.svg"));
}

#[test]
fn every_flag_is_in_the_manual() {
    let flags = |text: &str| -> BTreeSet<String> {
        let words = text.split(|it: char| !it.is_ascii_alphabetic() && it != '-');
        words.filter(|word| word.starts_with('-') && !word.ends_with('-')).map(Into::into).collect()
    };
    let help = filter("--help").run().text();
    let headings =
        help.lines().filter(|line| line.starts_with("  -") || line.starts_with("      --"));
    let (_, table) = include_str!("../../docs/manual.md").split_once("## Every flag").unwrap();
    let cells = table.lines().filter_map(|row| row.split('|').nth(1));
    assert_eq!(flags(&cells.collect::<String>()), flags(&headings.collect::<String>()));
}

#[test]
fn the_examples_hold() {
    for name in [
        "README.md",
        "docs/guide.md",
        "docs/manual.md",
        "docs/input.md",
        "docs/event-logs.md",
        "docs/patterns.md",
        "docs/results.md",
    ] {
        check(name, |block| !block.contains("--hunt"));
    }
}

#[test]
#[ignore = "takes some minutes"]
fn the_hunts_find_the_records() {
    check("docs/results.md", |block| block.contains("--hunt"));
}

#[test]
#[ignore = "needs jq, GNU parallel and `cargo build --example hard-word`, which .ci/run provides"]
fn the_recipes_without_outside_data_hold() {
    let outside = ["/usr/share", "target/bench"];
    check("docs/cookbook.md", |block| !outside.iter().any(|need| block.contains(need)));
    check("docs/hardness.md", |_| true);
}

#[test]
#[ignore = "needs the corpora and programs that docs/cookbook.md lists"]
fn the_cookbook_holds() {
    check("docs/cookbook.md", |_| true);
}

#[test]
fn generated_files_suit_their_programs() {
    let generated = |kind: &str| crate::run::filter("--generate").arg(kind).run().text();
    assert!(generated("complete-zsh").contains("'*:files"));
    assert!(generated("man").contains(".TH scover-filter 1 20"));
}
