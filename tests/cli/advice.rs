//! Advice works when it is pasted into a shell.

use std::process::Command;

use crate::run::BINARY;

/// Runs a command line in which `F` is the filter, on a file with this name and text.
fn shell(line: &str, name: &str, text: &[u8]) -> (Option<i32>, String, String) {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join(name), text).unwrap();
    let script = format!("F() {{ '{BINARY}' \"$@\"; }}; {line}");
    let output = Command::new("sh").args(["-c", &script]).current_dir(&directory).output().unwrap();
    let [rows, messages] =
        [output.stdout, output.stderr].map(|text| String::from_utf8_lossy(&text).into_owned());
    (output.status.code(), rows, messages)
}

/// The first flag of the message that has a value, with those that directly follow it.
fn advice_in(message: &str) -> Option<String> {
    let mut words = Vec::<String>::new();
    for word in message.lines().next()?.split(' ') {
        match words.last_mut().filter(|last| {
            last.starts_with('\'') && !last.trim_end_matches([',', ';']).ends_with('\'')
        }) {
            Some(open) => *open += &format!(" {word}"),
            None => words.push(word.into()),
        }
    }
    let is_flag = |word: &str| word.starts_with('-') && word.contains(char::is_alphabetic);
    let start = words.iter().position(|word| is_flag(word))?;
    let is_advice =
        |pair: &&[String]| is_flag(&pair[1]) || is_flag(&pair[0]) && pair[0] != "--input-header";
    let len = 1 + words[start..].windows(2).take_while(is_advice).count();
    Some(words[start..start + len].join(" ").trim_end_matches([',', ';']).into())
}

const LOG: &str = "case:concept:name,concept:name,time:timestamp\n";

#[test]
fn flags_work_as_pasted() {
    let log = |rows: &str| format!("{LOG}{rows}");
    let cases: &[(&str, &str, &str, &str)] = &[
        ("f.txt", ">a\nAC\n>b\nGT\n", "", "AC\nGT\n"),
        ("f.txt", "@a\nAC\n+\nII\n", "", "AC\n"),
        ("f.txt", "{\"word\": \"ab\"}\n", "", "ab\n"),
        ("f.txt", "word,n\nab,1\n", "", "ab\n"),
        ("f.txt", "word\tn\tm\nab\t1\t2\n", "", "ab\n"),
        ("f.txt", "7\tab\n8\tcd\n", "", "ab\ncd\n"),
        ("f.txt", "ab|a\ncd|c\n", "--coverage", "ab\ncd\n"),
        (
            "f.txt",
            "<log>\n<trace><event>\
             <string key=\"concept:name\" value=\"a\"/></event></trace>\n</log>\n",
            "",
            "a\n",
        ),
        ("f.txt", "1 -1 2 -1 -2\n", "", "1 -1 2 -1 -2\n"),
        ("f.txt", "10 20\n", "", "10 20\n"),
        ("f.txt", "éé\n", "", "éé\n"),
        ("f.txt", "a\0b\0\n\0", "", "ab\n"),
        (
            "f.csv",
            "Case ID,-step,at\n1,b,2\n1,a,1\n",
            "--event-field=-step --time-field at",
            "a,b\n",
        ),
        ("f.csv", &log("1,b,01/02/24\n1,a,31/01/24\n1,c,01/03/99\n"), "", "c,a,b\n"),
        ("f.csv", &log("1,b,02/01/2024\n1,a,01/02/2024\n"), "", "b,a\n"),
        ("f.csv", &log("1,b,01022024\n1,a,31012024\n"), "", "a,b\n"),
        ("f.csv", &log("1,b,1\n1,a,1\n"), "", "b,a\n"),
        (
            "f.csv",
            "case:concept:name,concept:name,lifecycle:transition\n1,a,start\n1,a,complete\n",
            "--time-field none",
            "a\n",
        ),
    ];
    for &(name, text, flags, words) in cases {
        let run =
            |more: &str| shell(&format!("F -o word {flags} {more} {name}"), name, text.as_bytes());
        let message = run("").2;
        let advice = advice_in(&message).unwrap_or_else(|| panic!("{text:?}: {message}"));
        assert_eq!(run(&advice), (Some(0), words.into(), String::new()), "{message}");
    }
}

#[test]
#[ignore = "needs jq, which .ci/run provides"]
fn other_programs_work_as_pasted() {
    for (make, advice, flags) in [
        ("cat f", "jq -c '.[]'", "--input jsonl"),
        ("jq . f", "jq -c '.[]'", "--input jsonl"),
        ("jq '.[0]' f", "jq -c .", "--input jsonl"),
        ("echo abab | uniq -c", "sed 's/^ *[0-9]* //'", ""),
    ] {
        let run = |line: String| shell(&line, "f", br#"[{"word": "abab"}]"#);
        assert!(run(format!("{make} | F")).2.contains(advice), "{make}");
        assert_eq!(
            run(format!("{make} | {advice} | F -o cover {flags}")),
            (Some(0), "ab\n".into(), String::new())
        );
    }
}
