//! The lookup table as a script that both Sage and plain Python read.
//!
//! sboxU 1.3 reads a number as the vector of its base-p digits, as we do. It takes them in the
//! other order, which is a linear map and changes no spectrum.

use std::fmt::Write;

use super::counted::images;
use super::{AnalysisError, small_field};
use crate::emit::MARK;
use crate::math::map::Map;

const ENTRIES_PER_LINE: usize = 12;

pub fn lookup_table(map: &Map) -> Result<String, AnalysisError> {
    map.permutes()?;
    let base = map.field().base();
    let field = small_field(base)?;
    let mut lut = String::new();
    for line in images(&field, map).chunks(ENTRIES_PER_LINE) {
        lut.push_str("   ");
        line.iter().for_each(|y| write!(lut, " {y},").expect("a string takes any text"));
        lut.push('\n');
    }
    let modulus: Vec<String> = base.modulus().iter().map(ToString::to_string).collect();
    Ok(format!(
        "\
# {MARK}: redei analyze {arguments} --export FILE
#
# F_q = F_p[t]/(modulus) and F_(q^2) = F_q[u]/(u^2 - nonresidue). The element A + B*u has the
# number A + q*B, whose base-p digits are its coordinates over F_p, lowest first.
# lut[x] is the number of P(x).
#
# With sboxU 1.3: differential_spectrum(lut, p), ddt(lut, p), lat(lut, p).

p = {p}
dimension = {dimension}
modulus = [{modulus}]
nonresidue = {nonresidue}
lut = [
{lut}]


def vectors(prime_field):
    \"\"\"The table as lists of coordinates.\"\"\"
    return [[prime_field(y // p**i % p) for i in range(dimension)] for y in lut]
",
        arguments = map.arguments(),
        p = field.p,
        dimension = 2 * base.degree(),
        modulus = modulus.join(", "),
        nonresidue = base.index(map.field().nonresidue()),
    ))
}
