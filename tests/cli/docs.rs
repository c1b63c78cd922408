//! Runs the `console` blocks of the README and the docs, and compares their output.

use std::path::Path;
use std::process::Command;

use crate::run::BINARY;

/// Each `$` command of a page, with the lines after it.
fn examples(page: &str) -> Vec<(String, String)> {
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let mut examples: Vec<(String, String)> = Vec::new();
    for line in blocks.flat_map(|block| block.split_inclusive('\n')) {
        match (line.strip_prefix("$ "), examples.last_mut()) {
            (Some(command), _) => examples.push((command.to_owned(), String::new())),
            (_, Some((command, _))) if command.ends_with("|\n") || command.ends_with("\\\n") => {
                command.push_str(line)
            }
            (_, last) => last.unwrap().1.push_str(line),
        }
    }
    examples
}

fn check(name: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let examples = examples(&std::fs::read_to_string(root.join(name)).unwrap());
    assert!(!examples.is_empty());
    let directory = Path::new(BINARY).parent().unwrap().display();
    let path = format!("{directory}:{}", std::env::var("PATH").unwrap());
    for (command, expected) in examples {
        let mut shell = Command::new("sh");
        shell.args(["-c", &command]).current_dir(root).env_remove("COLUMNS");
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
fn the_examples_hold() {
    for name in ["README.md", "docs/manual.md", "docs/results.md"] {
        check(name);
    }
}

#[test]
#[ignore = "needs the corpora and programs that docs/cookbook.md lists"]
fn the_cookbook_holds() {
    check("docs/cookbook.md");
}
