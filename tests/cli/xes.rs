//! XES input.

use crate::run::{Filter, filter};

fn xes(flags: &str) -> Filter {
    filter(&format!("--input xes {flags}"))
}

fn name(value: &str) -> String {
    format!("<string key=\"concept:name\" value=\"{value}\"/>")
}

fn trace(id: &str, events: &[&str]) -> String {
    let events: String =
        events.iter().map(|event| format!("<event>{}</event>", name(event))).collect();
    format!("\n<trace>{}{events}</trace>", name(id))
}

#[test]
fn only_an_elements_own_attributes_count() {
    let wrong = name("wrong");
    let log = format!(
        "<?xml version='1.0'?>\n<!-- <trace> -->\n<log>{wrong}<global scope='event'>{wrong}</global>\n\
         <trace><list key='l'><values>{wrong}</values></list>\n\
         <event><container key='c'>{wrong}</container><date key='time:timestamp' value='soon'/>\
         <string value='a &amp; &#98;,' key='concept:name'>{wrong}</string></event>{}</trace>\n\
         <trace/></log>",
        name("one")
    );
    filter("-o line,id,word log.XES")
        .file("log.XES", log)
        .run()
        .prints("4\tone\t\"a & b,\"\n6\t\t\n");
}

#[test]
fn flags_pick_the_keys_and_the_order() {
    let event = |activity: &str, time: &str| {
        format!(
            "<event>{}<int key='Step' value='7'/><date key='t' value='{time}'/></event>",
            name(activity)
        )
    };
    let log = format!(
        "<log><trace>{}{}</trace></log>",
        event("b", "2019/11/03 01:11:19.000"),
        event("a", "2018-01-01")
    );
    xes("-o word").on(&log).prints("b,a\n");
    xes("-o word --time-field t --event-field concept:name --event-field Step")
        .on(&log)
        .prints("a+7,b+7\n");
}

#[test]
fn namespaces_and_the_declared_encoding_are_honoured() {
    let log = "<x:log xmlns:x='http://www.xes-standard.org/' xmlns:y='urn:other'><x:trace><y:event/>\
               <x:event><x:string key='concept:name' value='a'/></x:event></x:trace></x:log>";
    xes("-o word").on(log).prints("a\n");
    let log = |encoding: &str| {
        format!(
            "<?xml version=\"1.0\" encoding=\"{encoding}\"?>\n<log>{}\n</log>\n",
            trace("1", &["ä"])
        )
    };
    let latin: Vec<u8> = log("ISO-8859-1").chars().map(|c| c as u8).collect();
    let utf16: Vec<u8> = log("UTF-16").encode_utf16().flat_map(u16::to_be_bytes).collect();
    for form in [latin, utf16] {
        xes("-o word").on(&form).prints("ä\n");
        xes("--primitive --select").on(&form).prints(log("UTF-8"));
    }
}

#[test]
fn a_bad_trace_costs_only_itself() {
    let log = format!(
        "<!DOCTYPE log [<!ENTITY e SYSTEM 'secret'>]><log><global scope='event'>{}</global>\n\
             <trace><event/></trace>{}{}</log>",
        name("default"),
        trace("2", &["&e;"]),
        trace("3", &["a"])
    );
    xes("-o id").file("secret", "x").on(log).ends(
        1,
        "3\n",
        &["-:2: an event has no", "never expanded"],
    );
}

#[test]
fn an_ill_formed_file_fails_after_its_complete_traces() {
    let start = format!("<log>{}\n<trace>", trace("1", &["a"]));
    for (rest, cause) in [
        ("", "-:3: the XES file is truncated"),
        ("<ev", "-:3: the XES"),
        ("</log>", "ill-formed"),
        (&"<a>".repeat(2000), "nests"),
    ] {
        xes("-o id").on(format!("{start}{rest}")).ends(2, "1\n", &[cause]);
    }
    xes("").on("<html/>").refuses("not XES");
    xes("").on("abab\n").refuses("ill-formed");
}

#[test]
fn select_prints_one_valid_log() {
    let (start, end) = ("<log a='b'>\n<classifier/>", "\n</log>\n");
    let kept = trace("1", &["a", "a"]);
    let dropped = trace("2", &["b"]);
    let log = [start, &dropped, &kept, end].concat();
    xes("-c a --select one one")
        .file("one", &log)
        .run()
        .prints([start, &kept, &kept, end].concat());
    xes("-c z --select").on(&log).prints([start, end].concat());
    xes("-c a --select").on("<log/>").prints(["<log>", end].concat());
    xes("-c a --select").on(&log[..log.len() - 4]).ends(
        2,
        [start, &kept, end].concat(),
        &["truncated"],
    );
}

#[test]
fn an_event_does_not_borrow_its_trace_s_value() {
    let by = |who: &str| format!("<string key='org:resource' value='{who}'/>");
    let (a, b) = (name("a"), name("b"));
    let log = format!(
        "<log><trace>{}<event>{a}{}</event><event>{b}</event></trace></log>",
        by("t"),
        by("e")
    );
    xes("--per-letter -o letter --keep-fields org:resource,case:org:resource")
        .on(log)
        .prints("a\te\tt\nb\t\tt\n");
}

#[test]
fn an_encoding_may_be_declared_by_python_s_name() {
    let log = format!("<?xml version='1.0' encoding='latin-1'?><log>{}</log>", trace("1", &["ä"]));
    xes("-o word").on(Vec::from_iter(log.chars().map(|c| c as u8))).prints("ä\n");
}
