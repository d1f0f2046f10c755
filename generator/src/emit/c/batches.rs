//! The batches of an S-box: which program runs on which path, from which length.

use std::collections::BTreeSet;

use redei_templates::{Batch, Dispatcher, Part, Route, Schedule, Section, Unit};

use super::callee::Named;
use super::paths::Path;
use super::steps::{Steps, Style};
use super::{Role, routines, schedule};
use crate::emit::{Body, Sbox};

/// One program on one path.
struct Run<'a, 'p> {
    path: &'p Path<'a>,
    role: Role,
    named: Named<'a>,
    schedule: Schedule,
    /// Of the batches that it takes.
    shortest: usize,
}

impl Run<'_, '_> {
    fn name(&self) -> String {
        format!("{}_{}", self.role.name(), self.path.unit.suffix())
    }

    /// The elements of all its vectors in flight.
    fn block(&self) -> usize {
        self.path.lanes * self.schedule.most_in_flight()
    }

    fn route(&self) -> Route {
        Route {
            isa: self.path.unit.isa(),
            is_for_speed: self.path.is_for_speed || self.role == Role::Relay,
            shortest: self.shortest,
            longest: matches!(self.schedule, Schedule::Short { .. }).then(|| self.block()),
            function: self.name() + "_batch",
        }
    }

    /// Copying two slices to pairs costs little beside a long power, and saves a copy of the program.
    fn route_apart(&self) -> Option<Route> {
        let is_straight = matches!(self.schedule, Schedule::Unrolled { .. });
        (is_straight && self.path.reads_slices).then(|| Route {
            is_for_speed: true,
            shortest: self.block(),
            function: self.name() + "_slices",
            ..self.route()
        })
    }

    /// Lengths that run it on each count of vectors that it can have in flight.
    fn telling_lengths(&self) -> Vec<usize> {
        let (lanes, block) = (self.path.lanes, self.block());
        // The last vector is one element short, if it has more than one.
        let filling = |count: usize| (count * lanes - 1).max((count - 1) * lanes + 1);
        let mut lengths: Vec<_> = match self.schedule {
            // Whole turns, and then the most that the relay leaves to the inverse.
            Schedule::Relay { .. } => vec![self.shortest + block - 1],
            Schedule::Short { most } => (1..=most).map(filling).collect(),
            // Another path may take all short batches, and leave these copies only the ends of long ones.
            Schedule::Unrolled { tail, .. } => (1..=tail).map(|c| block + filling(c)).collect(),
            Schedule::Single { .. } => vec![block + filling(1)],
            Schedule::Looped { most } => (1..=most + 1).map(filling).collect(),
        };
        lengths.push(self.shortest);
        lengths
    }
}

/// From the least preferred run.
pub struct Batches<'a, 'p>(Vec<Run<'a, 'p>>);

impl<'a, 'p> Batches<'a, 'p> {
    pub fn new(sbox: &Sbox<'a>, paths: &'p [Path<'a>]) -> Self {
        let mut runs = Vec::new();
        let Body::Programs(directions) = sbox.body else { return Self(runs) };
        if sbox.options.portable_c {
            return Self(runs);
        }
        for path in paths {
            for (role, direction) in Role::DIRECTIONS.into_iter().zip(directions.iter()) {
                if let Some(schedule) = schedule::of(path, direction) {
                    let shortest = schedule::shortest(path, direction);
                    let named = Named::on(path.unit, sbox, role, &direction.program);
                    runs.push(Run { path, role, named, schedule, shortest });
                }
            }
            if let Some((relay, schedule)) =
                sbox.relay.zip(schedule::of_relay(path, &directions[1]))
            {
                let shortest = relay.fewest_blocks * path.lanes * schedule.most_in_flight();
                runs.push(Run {
                    path,
                    role: Role::Relay,
                    named: Named::on(path.unit, sbox, Role::Relay, &relay.program),
                    schedule,
                    shortest,
                });
            }
        }
        Self(runs)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn most_in_flight(&self) -> usize {
        self.0.iter().map(|run| run.schedule.most_in_flight()).max().unwrap_or(1)
    }

    /// Lengths that between them enter every function of plain C, and of the vector paths if asked.
    pub fn telling_lengths(&self, with_vectors: bool) -> BTreeSet<usize> {
        let runs = self.0.iter().filter(|run| with_vectors || run.path.unit.isa().is_none());
        runs.flat_map(Run::telling_lengths).collect()
    }

    pub fn dispatcher(&self, direction: Role) -> Dispatcher {
        let serves = |run: &&Run| run.role.direction() == direction.direction();
        let runs = || self.0.iter().rev().filter(serves);
        Dispatcher {
            direction: direction.name(),
            routes: runs().map(Run::route).collect(),
            routes_apart: runs().filter_map(Run::route_apart).collect(),
        }
    }

    fn steps(&self, run: &Run) -> Steps {
        let vector_paths =
            || self.0.iter().map(|run| run.path).filter(|path| path.unit != Unit::Scalars);
        let has_own_constants = vector_paths().any(|path| path.notation.is_some());
        let is_mixed = self.0.iter().any(|other| other.path.passing != run.path.passing);
        let style = Style { passing: run.path.passing, has_own_constants, is_mixed };
        Steps::of_batch(run.role, run.named, style)
    }

    /// The programs' statements. Paths that pass values alike bring the same macro.
    pub fn macros(&self) -> Vec<Part<'a>> {
        let mut runs: Vec<&Run> = self.0.iter().collect();
        runs.sort_by_key(|run| run.role);
        runs.into_iter().map(|run| self.steps(run).definition(&run.path.scope)).collect()
    }

    /// One for each instruction set, after that of plain C.
    pub fn sections(&self, symbol: &str) -> Vec<Section<'a>> {
        let mut sections: Vec<Section> = Vec::new();
        for runs in self.0.chunk_by(|a, b| a.path.unit == b.path.unit) {
            Section::add(&mut sections, runs[0].path.unit.isa(), self.parts_of_path(runs, symbol));
        }
        sections
    }

    fn parts_of_path(&self, runs: &[Run<'a, '_>], symbol: &str) -> Vec<Part<'a>> {
        let path = runs[0].path;
        let mut parts: Vec<Part> = vec![Box::new(path.arithmetic.clone())];
        // Programs share the repeater of an operation, so it must serve them all.
        let repeating = runs.iter().filter(|run| !run.named.program.routines.is_empty());
        let most = repeating.map(|run| run.schedule.most_in_flight()).max().unwrap_or(1);
        for run in runs {
            let (role, Named { owner, program }) = (run.role, run.named);
            parts.extend(routines::for_lockstep(path, owner, program, most));
            let steps = self.steps(run);
            let inverse = runs.iter().find(|run| run.role == Role::Inverse);
            parts.push(Box::new(Batch {
                f: path.scope.clone(),
                unit: path.unit,
                lanes: path.lanes,
                schedule: run.schedule,
                program: run.name(),
                steps_need: format!("{} {}", steps.name, steps.unit_needs),
                steps: steps.name,
                single: format!("{symbol}_{}", role.direction()),
                rest: inverse.map(|inverse| inverse.name() + "_batch"),
                slices_of: run.route_apart().map(|_| format!("{symbol}_base")),
            }));
        }
        parts
    }
}
