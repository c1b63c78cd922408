//! How a run of the library's filter ends.

use std::io;

use scover::Cancellation;
use scover::filter::{
    Filter, Input, Message, MessageKind, OptionName, Options, RunError, Summary, TryListener,
};

#[derive(Default)]
struct Heard {
    rows: Vec<u8>,
    kinds: Vec<MessageKind>,
    is_full: bool,
}

impl TryListener for Heard {
    fn rows(&mut self, text: &[u8]) -> io::Result<()> {
        self.rows.extend(text);
        if self.is_full { Err(io::ErrorKind::StorageFull.into()) } else { Ok(()) }
    }

    fn message(&mut self, message: &Message) -> io::Result<()> {
        self.kinds.push(message.kind());
        Ok(())
    }
}

fn text(name: &str, text: &str) -> Input {
    let text = text.to_owned();
    Input::reader(name, move || Ok(Box::new(io::Cursor::new(text.clone()))))
}

/// `settings` are `name=value` or `name`, between spaces.
fn filter(settings: &str, inputs: Vec<Input>) -> Filter {
    let mut options = Options::default();
    for setting in settings.split(' ').chain(["columns=cover"]) {
        match setting.split_once('=') {
            Some((name, value)) => options.set(OptionName::from_name(name).unwrap(), value),
            None => options.enable(OptionName::from_name(setting).unwrap()),
        }
        .unwrap();
    }
    Filter::new(options, inputs).unwrap()
}

fn run(settings: &str, inputs: Vec<Input>) -> (Result<Summary, RunError>, Heard) {
    let mut heard = Heard::default();
    (filter(settings, inputs).try_run(&mut heard, &Cancellation::new()), heard)
}

#[test]
fn every_bad_record_is_heard_and_counted() {
    let (outcome, heard) =
        run("letters=ints", vec![text("a", &("1 1\n".to_owned() + &"x\n".repeat(500)))]);
    let summary = outcome.unwrap();
    assert_eq!((summary.records, summary.bad_records, summary.inexact), (1, 500, 0));
    assert_eq!((heard.rows, heard.kinds), (b"1\n".into(), vec![MessageKind::Malformed; 500]));
}

#[test]
fn a_run_says_why_it_ended_early() {
    let (outcome, heard) = run("letters=ints", vec![Input::file("missing"), text("a", "1\n")]);
    assert!(matches!(outcome, Err(RunError::Failed(message)) if message.kind() == MessageKind::Io));
    assert_eq!(heard.rows, b"1\n");

    let (outcome, _) = run("letters=ints strict", vec![text("a", "1\nx\n2\n")]);
    assert!(matches!(outcome, Err(RunError::BadRecord(message)) if message.line() == Some(2)));

    let filter = filter("quiet", vec![text("a", "a\n")]);
    let cancellation = Cancellation::new();
    let outcome = filter.try_run(&mut Heard { is_full: true, ..Heard::default() }, &cancellation);
    assert!(
        matches!(outcome, Err(RunError::Listener(error)) if error.kind() == io::ErrorKind::StorageFull)
    );
    cancellation.cancel();
    assert!(matches!(
        filter.try_run(&mut Heard::default(), &cancellation),
        Err(RunError::Cancelled)
    ));
}

#[test]
fn messages_have_their_kinds() {
    for (settings, name, input, kind) in [
        ("effort=0", "a", "abcadbcacbdacba\n", MessageKind::EffortSpent),
        ("all limit=1", "a", "abcadbcacbdacba\n", MessageKind::LimitReached),
        ("max-record=3", "a.csv", "word\nabab\n", MessageKind::TooLarge),
        ("word-field=x", "a.csv", "word\nabab\n", MessageKind::Fields),
        ("shortest", "a", "1 2 1 2\n", MessageKind::Guess),
    ] {
        assert_eq!(
            run(settings, vec![text(name, input)]).1.kinds.last(),
            Some(&kind),
            "{settings}"
        );
    }
}

#[test]
fn each_file_gets_its_notes() {
    let titled = "Exported today\nword,n\nabab,1\n";
    let (_, heard) = run("shortest", vec![text("a.csv", titled), text("b.csv", titled)]);
    assert_eq!(heard.kinds, [MessageKind::Guess; 2]);
}

#[test]
fn a_panic_fails_the_run_and_spares_the_program() {
    for threads in ["threads=1", "threads=3"] {
        let (outcome, heard) = run(threads, vec![Input::reader("a", || panic!("no luck"))]);
        assert!(
            matches!(outcome, Err(RunError::Failed(message)) if message.to_string().contains("no luck"))
        );
        assert_eq!(heard.kinds, [MessageKind::Internal]);
    }

    struct Panicking;

    impl TryListener for Panicking {
        fn rows(&mut self, _: &[u8]) -> io::Result<()> {
            panic!("no room");
        }

        fn message(&mut self, _: &Message) -> io::Result<()> {
            panic!("no room for that either");
        }
    }
    let outcome = filter("threads=3", vec![text("a", &"abab\n".repeat(200_000))])
        .try_run(&mut Panicking, &Cancellation::new());
    assert!(outcome.is_err());
}
