//! The lists that options take, such as `date,time`. They are one row of CSV, so that a name with a
//! comma can stand in quotes.

/// The items, without outer spaces.
pub fn split(list: &str) -> Vec<String> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).trim(csv::Trim::All).buffer_capacity(list.len() + 1);
    match builder.from_reader(list.as_bytes()).records().collect::<Result<Vec<_>, _>>().as_deref() {
        Ok([items]) => items.iter().map(str::to_owned).collect(),
        _ => vec![list.to_owned()],
    }
}

/// What [`split`] reads back as `items`.
pub fn join(items: impl IntoIterator<Item: AsRef<[u8]>>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(items).expect("memory takes every write");
    let row = writer.into_inner().expect("memory takes every write");
    String::from_utf8_lossy(&row[..row.len() - 1]).into_owned()
}
