//! The S-box of a permutation: on one pair of words, and on as many as each path keeps in flight.

use std::collections::BTreeSet;

use redei_templates::rounds::{self, Pairs};
use redei_templates::{Part, Passing, Unit};

use super::Permutation;
use crate::emit::c::callee::Named;
use crate::emit::c::paths::Path;
use crate::emit::c::single::{self, Access};
use crate::emit::c::steps::Steps;
use crate::emit::c::text::{braces, initialiser};
use crate::emit::c::{routines, schedule};
use crate::emit::{Body, Sbox};
use crate::program::rounds::Layer;
use crate::program::{Direction, Fitted, Lookup, Role};

pub fn name(layer: Layer, width: usize) -> String {
    format!("{}_{}_layer", if layer.words < width { "partial" } else { "full" }, layer.direction)
}

/// `None` for tables.
pub fn programs<'a>(sbox: &Sbox<'a>) -> Option<&'a [Fitted; 2]> {
    if let Body::Programs(directions) = sbox.body { Some(directions) } else { None }
}

/// One direction of the S-box, on several pairs in lockstep.
struct Lockstep<'a> {
    role: Role,
    named: Named<'a>,
    most: usize,
}

impl<'a> Permutation<'a, '_> {
    /// Both directions, and the routines that those call.
    pub(super) fn on_one_pair(&self) -> (Vec<Part<'a>>, Vec<Part<'a>>) {
        match self.sbox.body {
            Body::Programs(directions) => {
                let programs = directions.each_ref().map(|direction| &direction.program);
                single::parts(self.field, &self.paths[0], self.sbox, programs, Access::Pair)
            }
            Body::Tables(tables) => (vec![Box::new(self.lookup(tables))], Vec::new()),
            Body::Models(_) => unreachable!("the native target has none"),
        }
    }

    fn lookup(&self, tables: &[Lookup; 2]) -> rounds::Lookup<'a> {
        let q = tables[0].len().isqrt();
        let indices = |&image: &u16| braces([usize::from(image) % q, usize::from(image) / q]);
        let table =
            |i: usize| (Role::DIRECTIONS[i].name(), initialiser(tables[i].iter().map(indices)));
        rounds::Lookup {
            f: self.field.scope.clone(),
            q,
            stored: self.field.stored(),
            tables: [table(0), table(1)],
        }
    }

    /// `None` where plain C does as well on one pair after another.
    fn lockstep(&self, path: &Path, role: Role) -> Option<Lockstep<'a>> {
        let fitted = &programs(self.sbox)?[usize::from(role == Role::Inverse)];
        let pairs = self.width / 2;
        let (vectors, limit) = match path.unit {
            Unit::Scalars if self.sbox.options.portable_c || pairs == 1 => return None,
            Unit::Scalars if path.passing == Passing::Pointer => return None,
            Unit::Scalars | Unit::Packed | Unit::Planes => {
                (pairs, schedule::scalars_in_flight(fitted)?)
            }
            Unit::Spread => (pairs.div_ceil(path.lanes), fitted.in_flight.div_ceil(2)),
            Unit::Vectors(_) => (pairs, path.in_flight(fitted)),
        };
        // A short run takes nearly as long as a full one, so they share evenly.
        let named = Named::on(path.unit, self.sbox, role, &fitted.program);
        Some(Lockstep { role, named, most: vectors.div_ceil(vectors.div_ceil(limit)) })
    }

    fn locksteps(&self, path: &Path) -> impl Iterator<Item = Lockstep<'a>> {
        Role::DIRECTIONS.into_iter().filter_map(|role| self.lockstep(path, role))
    }

    pub(super) fn most_in_flight(&self) -> usize {
        let all = self.paths.iter().flat_map(|path| self.locksteps(path));
        all.map(|lockstep| lockstep.most).max().unwrap_or(1)
    }

    fn layer_steps(&self, path: &Path, lockstep: &Lockstep) -> Steps {
        Steps::of_layer(lockstep.role, lockstep.named, self.style(path))
    }

    /// Paths that pass values alike bring the same macro.
    pub(super) fn layer_macros(&self) -> Vec<Part<'a>> {
        let mut parts = Vec::new();
        for role in Role::DIRECTIONS {
            for path in &self.paths {
                let steps = self.lockstep(path, role).map(|it| self.layer_steps(path, &it));
                parts.extend(steps.map(|steps| steps.definition(&path.scope)));
            }
        }
        parts
    }

    /// The function of each direction for some pairs, after what it calls.
    pub(super) fn pairs(&self, path: &Path<'a>) -> Vec<Part<'a>> {
        // Programs share the repeater of an operation, so it must serve them all.
        let repeating = self.locksteps(path).filter(|it| !it.named.program.routines.is_empty());
        let most_repeated = repeating.map(|it| it.most).max().unwrap_or(1);
        let mut parts = Vec::new();
        for role in Role::DIRECTIONS {
            let (f, unit, direction) = (path.scope.clone(), path.unit, role.name());
            let mut pairs =
                Pairs { f, unit, direction, lockstep: None, most: 1, is_unrolled: true };
            if let Some(lockstep) = self.lockstep(path, role) {
                let Named { owner, program } = lockstep.named;
                parts.extend(routines::for_lockstep(path, owner, program, most_repeated));
                let fits_registers = program.routines.is_empty() && path.passing == Passing::Value;
                pairs.is_unrolled = fits_registers || path.always_unrolls;
                pairs.most = lockstep.most;
                pairs.lockstep = Some(self.layer_steps(path, &lockstep).reference());
            }
            parts.push(Box::new(pairs));
        }
        parts
    }

    /// Those of both directions, each once.
    pub(super) fn layers(&self, path: &Path) -> Vec<rounds::Layer> {
        let all: BTreeSet<_> = self.rounds.directions.iter().flat_map(|it| it.layers()).collect();
        let describe = |layer: Layer| {
            let is_forward = layer.direction == Direction::Forward;
            let role = if is_forward { Role::Forward } else { Role::Inverse };
            rounds::Layer {
                name: name(layer, self.width),
                direction: role.name(),
                words: layer.words,
                in_flight: self.lockstep(path, role).map_or(self.width / 2, |it| it.most),
            }
        };
        all.into_iter().map(describe).collect()
    }
}
