//! Any bytes, as the input of `eval`: each line is refused, or is an element that survives printing.

use std::sync::LazyLock;

use redei_gen::Params;
use redei_gen::internal::ElementReader;
use redei_gen::internal::text::Lines;
use redei_gen::math::QuadraticField;

static FIELDS: LazyLock<[QuadraticField; 4]> =
    LazyLock::new(|| ["7", "27", "m31^2", "2^255-19"].map(|q| Params::new().q(q).field().unwrap()));

pub fn check(bytes: &[u8]) {
    let mut lines = Lines::new(bytes).unwrap();
    while let Ok(Some(line)) = lines.next_line() {
        for field in &*FIELDS {
            let reader = ElementReader::new(field);
            match reader.read(&line) {
                Err(problem) => super::check_message(problem.with("element", &line)),
                Ok(x) => assert_eq!(reader.read(&field.show(&x)).unwrap(), x),
            }
        }
    }
}
