//! The two calling conventions of emitted C.

/// How functions take and give elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// `r = f(a, b)`, or `f(&r, &s, a, b)` for several results. For what fits in registers.
    Value,
    /// `f(&r, &a, &b)`. A result may be written over an operand.
    Pointer,
}

impl Passing {
    /// A call on named objects, without its semicolon.
    pub fn call(
        self,
        function: &str,
        results: &[impl AsRef<str>],
        operands: &[impl AsRef<str>],
    ) -> String {
        let operands = operands.iter().map(|operand| self.operand(operand.as_ref()));
        if let (Self::Value, [result]) = (self, results) {
            return format!("{} = {function}({})", result.as_ref(), join(operands));
        }
        let results = results.iter().map(|result| Self::Pointer.operand(result.as_ref()));
        format!("{function}({})", join(results.chain(operands)))
    }

    /// An object as an argument.
    pub fn operand(self, object: &str) -> String {
        match self {
            Self::Value => object.to_owned(),
            Self::Pointer => {
                object.strip_prefix('*').map_or_else(|| format!("&{object}"), str::to_owned)
            }
        }
    }
}

fn join(arguments: impl Iterator<Item = String>) -> String {
    arguments.collect::<Vec<_>>().join(", ")
}
