//! The paper's remark on q = 3^k: with m = 0 and a split α, nearly half of the n from 1 to q − 1
//! give a permutation.
//!
//!     cargo run -p redei-gen --example powers_of_three

use std::error::Error;

use redei_gen::Params;
use redei_gen::math::Family;

fn main() -> Result<(), Box<dyn Error>> {
    println!(" k   q - 1  n that work  share");
    for k in 2..=10 {
        let q = 3u32.pow(k);
        let first = Params::new().q(q).n(1).instance()?;
        let mut count = 0;
        for n in 1..q {
            count += u32::from(first.with(Family::H, n.into(), 0.into())?.permutes().is_ok());
        }
        let share = 100.0 * f64::from(count) / f64::from(q - 1);
        println!("{k:2}  {:6}  {count:11}  {share:4.1}%", q - 1);
    }
    Ok(())
}
