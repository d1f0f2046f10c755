//! Any bytes, as the input of `eval`: each line is refused, or is an element that survives printing.

use std::sync::LazyLock;

use redei_gen::Params;
use redei_gen::internal::ElementReader;
use redei_gen::internal::table::{Row, Table};
use redei_gen::internal::text::Lines;
use redei_gen::math::QuadraticField;

static FIELDS: LazyLock<[QuadraticField; 4]> =
    LazyLock::new(|| ["7", "27", "m31^2", "2^255-19"].map(|q| Params::new().q(q).field().unwrap()));

pub fn check(bytes: &[u8]) {
    for field in &*FIELDS {
        let (mut lines, reader) = (Lines::new(bytes).unwrap(), ElementReader::new(field));
        let mut table = Table::new(ElementReader::new(field));
        while let Ok(Some(line)) = lines.next_line() {
            match table.read(&line) {
                Err(bad) | Ok(Row::Words { as_element: bad, .. }) => super::check_message(bad),
                Ok(Row::Element(x)) => assert_eq!(reader.read(&field.show(&x)).unwrap(), x),
                Ok(Row::Nothing) => {}
            }
        }
    }
}
