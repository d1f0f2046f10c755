fn main() -> Result<(), redei_gen::Error> {
    redei_gen::Builder::new("sbox").q("2^31-1").n(5).m(4).l(1).generate()?;
    Ok(())
}
