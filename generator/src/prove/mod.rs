//! What a final program must pass before it is printed.

pub mod ranges;
pub mod sample;

use crate::lower::Lowered;
use crate::math::instance::Instance;
use crate::program::{Code, Kernel, Target};

/// What the back ends print. Its fields are private, so only [`prove`] can make one.
pub struct Proved {
    target: Target,
    code: Code<Kernel>,
}

impl Proved {
    pub fn target(&self) -> Target {
        self.target
    }

    pub fn code(&self) -> &Code<Kernel> {
        &self.code
    }
}

/// A program that is wrong, as opposed to one that is not proved.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error(transparent)]
    Mismatch(#[from] sample::Mismatch),
    #[error(transparent)]
    Bound(#[from] ranges::BoundError),
}

pub fn prove(instance: &Instance, lowered: Lowered) -> Result<Proved, Fault> {
    let target = lowered.target;
    let code = lowered.code.map(|mut ranked| ranked.swap_remove(0));
    if let Code::Programs(kernels) = &code {
        if let Some(model) = target.model(instance.field().base()) {
            kernels.iter().try_for_each(|kernel| ranges::check(&kernel.program, model))?;
        }
        sample::verify(instance, &kernels[0].program, &kernels[1].program)?;
    }
    if let Code::Tables(tables) = &code {
        sample::verify_tables(instance, tables)?;
    }
    Ok(Proved { target, code })
}
