//! How a file is made of pieces.

use redei_templates::Pieces;

#[test]
fn a_file_is_what_its_roots_need_and_a_scope_looks_in_itself_first() {
    let pieces = Pieces::default();
    let [fq, avx2] = ["fq", "avx2"].map(|prefix| pieces.scope(prefix));
    let marks = [
        fq.global("mask", "").before("mask"),
        fq.global("add", "").before("unused add"),
        fq.piece("add", "").before("unused fq_add"),
        avx2.piece("add", "").before("avx2_add"),
        avx2.needs("mask").before(" with mask"),
        avx2.piece("add", "").before("avx2_add again"),
        avx2.piece("neg", "fq_add").before("unused avx2_neg"),
        avx2.always("add").before("root\nof two lines"),
    ];
    let [a, b, c, d, e, f, g, h] = &marks;
    let text = pieces.closure(&format_args!("{a}{b}{c}{d}{e}{f}{g}{h}"));
    assert_eq!(text, "mask\navx2_add with mask\n\nroot\nof two lines\n");
}
