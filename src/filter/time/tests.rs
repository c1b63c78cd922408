use super::{DateMemory, TimeError, TimeFormat, formats_for, read};

/// 1 March 2024, 13:00 UTC.
const INSTANT: i64 = 1_709_298_000;

#[test]
fn usual_spellings_give_the_same_instant() {
    let mut memory = DateMemory::default();
    for text in [
        "2024-03-01T13:00:00Z",
        "2024.03.01 13:00",
        "20240301T1300",
        "20240301T140000+0100",
        "2024/3/1 1:00 PM",
        "2024-03-01 1:00:00\u{202f}pm",
        "2024-02-29 24:00:00-13:00",
        "2024-03-01T14:00+01:00[Europe/Paris]",
        "2024-03-01 13:00:00 +0000 UTC",
        "2024-03-01 14:00:00 +0100 CET m=+0.000012",
        "1.3.2024 13:00",
        "01/03/2024, 13:00:00",
        "1 March 2024 13:00",
        "March 1st, 2024 at 1:00 PM",
        "01-MAR-2024 13:00",
        "2024-Mar-01 13:00",
        "01MAR2024:13:00:00",
        "01/Mar/2024:14:00:00 +0100",
        "[01/Mar/2024:13:00:00 +0000]",
        "2024-03-01T13:00:00,000000000001Z",
        "Fri Mar 1 14:00:00 2024 +0100",
        "Fri Mar  1 13:00:00 2024",
        "Fri Mar 01 13:00:00 UTC 2024",
        "Fri, 01 Mar 2024 13:00:00 GMT",
        "Fri Mar 01 2024 14:00:00 GMT+0100 (Central European Standard Time)",
    ] {
        assert_eq!(read(text.as_bytes()).map(|read| read.time.whole), Ok(INSTANT), "{text}");
        for _ in 0..2 {
            assert_eq!(memory.read(text.as_bytes()), read(text.as_bytes()), "{text}");
        }
    }
}

#[test]
fn what_could_mean_several_things_is_not_read() {
    for text in ["1/3/24", "01-Mar-24", "Mar 1 13:00", "2024-03-01 13:00 IST", "1,5", "March 2024"]
    {
        assert_eq!(read(text.as_bytes()), Err(TimeError::Unreadable), "{text}");
    }
    assert_eq!(formats_for(b"9.3.10 8:05"), ["%d.%m.%y %H:%M", "%m.%d.%y %H:%M"]);
}

#[test]
fn formats_read_what_python_reads() {
    for (format, text) in [
        ("%c", "Fri Mar  1 13:00:00 2024"),
        ("%x %X", "03/01/24 13:00:00"),
        ("%Y-%m-%dT%H:%M%z", "2024-03-01T13:00Z"),
        ("%F %R%z", "2024-03-01 15:00+02:00"),
        ("%F %R %z", "2024-03-01 15:00 +0200"),
        ("%F %R %Z", "2024-03-01 13:00 GMT"),
        ("%F %R %Z", "2024-03-01 14:00 CET"),
        ("%F %R %Q", "2024-03-01 22:00 Asia/Tokyo"),
        ("%A, %B %-d, %Y %I%p", "Friday, March 1, 2024 1pm"),
        ("%Y %j %H", "2024 061 13"),
        ("%Y %U %w %H", "2024 08 5 13"),
        ("%Y %W %a %H", "2024 09 Fri 13"),
        ("%G-W%V-%u %H", "2024-W09-5 13"),
        ("%Y%m%d%H%M%S.%f", "20240301130000.5"),
        ("%s%.f", "1709298000"),
    ] {
        let read = TimeFormat::new(format).unwrap().read(text.as_bytes());
        assert_eq!(read.map(|read| read.time.whole), Ok(INSTANT), "{format}");
    }
}

#[test]
fn a_short_year_has_two_digits() {
    let read = |format: &str, text: &str| TimeFormat::new(format).unwrap().read(text.as_bytes());
    assert_eq!(read("%m%d%y", "10124"), read("%F", "2024-01-01"));
    assert_eq!(read("%m%d%y", "93023"), read("%F", "2023-09-30"));
    for (format, text) in [("%m%d%y", "1014"), ("%d/%m/%y", "04/04/4"), ("%d/%m/%Y", "1/3/24")] {
        assert_eq!(read(format, text), Err(TimeError::Unreadable), "{text}");
    }
}

#[test]
fn every_month_may_stand_before_a_t() {
    let format = TimeFormat::new("%Y-%d-%bT%H:%M").unwrap();
    for (month, name) in (1..).zip("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(' ')) {
        let expected = read(format!("2024-{month}-5 10:00").as_bytes());
        assert_eq!(format.read(format!("2024-05-{name}T10:00").as_bytes()), expected);
    }
}

#[test]
fn numbers_are_exact() {
    let texts =
        ["-2", "-1.5", "-.5", "0", "1e-3", "0.5", "1700000000000000001", "1700000000000000001.5"];
    let times = texts.map(|text| read(text.as_bytes()).unwrap().time);
    assert!(times.is_sorted_by(|one, next| one < next), "{times:?}");
}
