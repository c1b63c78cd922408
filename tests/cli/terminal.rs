//! What changes on a terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{Winsize, tcsetwinsize};

use crate::pipeline::PATIENCE;
use crate::run::{Filter, filter};

/// A pseudo-terminal 70 columns wide, and what is written to it.
fn terminal() -> (OwnedFd, Receiver<u8>) {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
    let device = File::options().read(true).write(true).open(name).unwrap();
    tcsetwinsize(&device, Winsize { ws_row: 24, ws_col: 70, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();
    let (sender, bytes) = channel();
    let screen = std::io::BufReader::new(File::from(screen));
    std::thread::spawn(move || {
        screen.bytes().map_while(Result::ok).try_for_each(|b| sender.send(b))
    });
    (device.into(), bytes)
}

fn shown(mut filter: Filter, input: &[u8]) -> String {
    let (device, bytes) = terminal();
    filter.command.stdout(device);
    filter.on(input).prints("");
    String::from_utf8(bytes.iter().collect()).unwrap().replace("\r\n", "\n")
}

/// Standard error up to `end`, while the rows go to a pipe that nobody reads.
fn progress_until(mut filter: Filter, end: &str) -> String {
    let (device, bytes) = terminal();
    let mut child = filter.command.stderr(device).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(b"abab\naab\n").unwrap();
    let mut text = String::new();
    while !text.ends_with(end) {
        text.push(bytes.recv_timeout(PATIENCE).unwrap().into());
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    text
}

#[test]
fn control_characters_are_shown_escaped() {
    let word = b"a\x1b[2J\x7f\xc2\x9b\n";
    for flags in ["-o word", "-o word --csv", "--primitive --select"] {
        assert_eq!(shown(filter(flags).arg("-q"), word), "a\\x1b[2J\\x7f\\xc2\\x9b\n");
    }
    assert_eq!(
        shown(filter("-q -o word --format jsonl"), word),
        "{\"word\":\"a\\u001b[2J\\u007f\\u009b\"}\n"
    );
    assert!(!shown(filter("-q --explain --color never"), word).contains('\x1b'));
    filter("-l ints").on(word).ends(1, "", &["a\\x1b[2J"]);
}

#[test]
fn explain_fits_the_terminal_and_honours_no_color() {
    let word = "ab".repeat(50);
    assert!(shown(filter("--explain"), word.as_bytes()).contains('\x1b'));
    let plain = shown(filter("--explain").env("NO_COLOR", "1"), word.as_bytes());
    assert!(!plain.contains('\x1b'));
    assert_eq!(plain.lines().map(str::len).max(), Some(70));
}

#[test]
fn progress_shows_bytes_records_rate_and_time_left() {
    assert!(progress_until(filter(""), "/s").contains("9 B, 2 records, "));
    let file = progress_until(filter("words").file("words", "abab\n".repeat(1 << 20)), " left");
    assert!(file.contains(" of 5.00 MiB, ") && file.contains(" records, "), "{file}");
    assert!(
        progress_until(filter("--enumerate 5 --tally"), " words, ").contains("too long to finish")
    );
}

#[test]
fn progress_stays_away_when_unwanted() {
    let start = |mut filter: Filter, rows_on_terminal: bool, errors_on_terminal: bool| {
        let (device, bytes) = terminal();
        if rows_on_terminal {
            filter.command.stdout(device.try_clone().unwrap());
        }
        if errors_on_terminal {
            filter.command.stderr(device);
        }
        (filter.command.spawn().unwrap(), errors_on_terminal.then_some(bytes))
    };
    let unwanted = [
        start(filter("-q"), false, true),
        start(filter(""), true, true),
        start(filter("").env("TERM", "dumb"), false, true),
        start(filter(""), false, false),
    ];
    // A run that started later has had the time to show progress.
    progress_until(filter(""), "/s");
    std::thread::sleep(Duration::from_millis(300));
    for (child, terminal) in unwanted {
        let output = child.wait_with_output().unwrap();
        let errors = terminal.map_or(output.stderr, |bytes| bytes.iter().collect());
        assert_eq!((output.status.code(), errors), (Some(0), Vec::new()));
    }
}

#[test]
fn explain_honours_clicolor() {
    assert!(!shown(filter("--explain").env("CLICOLOR", "0"), b"abab").contains('\x1b'));
    assert!(filter("--explain").env("CLICOLOR_FORCE", "1").on("abab").text().contains('\x1b'));
}
