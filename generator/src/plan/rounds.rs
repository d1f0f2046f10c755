//! The rounds of a design, in the one shape of a [`Sequence`].
//!
//! Between two layers of S-boxes a design is an affine map. The linear maps at the two ends of the
//! S-box can join it, which costs nothing where its matrix is dense, and may spoil one that has a
//! structure. So each [`Casing`] is tried, and the cheapest permutation wins.
//!
//! A constant on a word that the next layer skips passes through that layer unchanged. It is put off
//! until a layer reads the word, as in Appendix B of the Poseidon paper (ePrint 2019/458).

use super::mix::{self, Platform};
use super::{Candidates, PlanError, Planner, plan, plan_roles};
use crate::input::options::Form;
use crate::math::design::{Design, RoundKind, on_pairs};
use crate::math::field::{Fq, Fq2};
use crate::math::matrix::Matrix;
use crate::math::member::Member;
use crate::math::square::SquareMatrix;
use crate::program::rounds::{Casing, Layer, MixId, RoundCode, Rounds, Sequence};
use crate::program::{Code, Direction, Role, Target};

/// A model and an R1CS are printed as the design was described, and need only their S-box.
pub fn plan_design(design: &Design, target: Target, form: Form) -> Result<Candidates, PlanError> {
    if matches!(target, Target::Model | Target::R1cs) {
        return plan(&design.sbox, target, form);
    }
    // An AIR constrains P itself, and the other forms say how P is to be computed.
    let may_fold = matches!(form, Form::Auto | Form::Factored) && target.system().is_none();
    let core =
        design.sbox.member().filter(|_| may_fold).map(|member| cheapest(design, member, target));
    let roles = [Role::Forward, Role::Inverse];
    let (casing, mut candidates) = match &core {
        Some((casing, core)) if *casing != Casing::empty(design.base()) => {
            let code = Code::Programs(
                Planner::of_core(&design.sbox, core, target).programs(Form::Factored, &roles)?,
            );
            (casing.clone(), Candidates { target, code, circuits: Vec::new(), rounds: None })
        }
        _ => (Casing::empty(design.base()), plan_roles(&design.sbox, target, form, &roles)?),
    };
    let mut links = Links { design, casing: &casing, matrices: Vec::new() };
    let directions = [Direction::Forward, Direction::Inverse].map(|it| links.sequence(it));
    let platform = Platform::of(design.base(), target);
    let mixes = links.matrices.iter().map(|it| mix::candidates(&it.matrix, &it.summary, platform));
    candidates.rounds = Some(Rounds { mixes: mixes.collect(), casing, directions });
    Ok(candidates)
}

/// By the cost of the forward direction. The other is mostly long powers, whatever the casing.
fn cheapest(design: &Design, member: &Member, target: Target) -> (Casing, Member) {
    let platform = Platform::of(design.base(), target);
    let cost = |(casing, core): &(Casing, Member)| {
        let programs = Planner::of_core(&design.sbox, core, target).factored();
        let of_core = programs.iter().map(|it| it.work(platform.costs)).min().unwrap_or_default();
        let mut links = Links { design, casing, matrices: Vec::new() };
        let Sequence { first_mix, rounds, .. } = links.sequence(Direction::Forward);
        let of_mixes: Vec<_> =
            links.matrices.iter().map(|it| mix::cost(&it.matrix, platform)).collect();
        let of_mix = |mix: Option<MixId>| mix.map_or(0, |id| of_mixes[id.0]);
        let of_round = |it: &RoundCode| of_core * it.layer.words as u64 / 2 + of_mix(it.mix);
        of_mix(first_mix) + rounds.iter().map(of_round).sum::<u64>()
    };
    // Folding makes more mixes, at the ends and between kinds of rounds, so it must save a fiftieth.
    let handicapped = |(place, it): &(usize, _)| cost(it) * if *place == 0 { 49 } else { 50 };
    let casings = casings(member, design.sbox.constant()).into_iter().enumerate();
    casings.min_by_key(handicapped).expect("there are some").1
}

/// Each with its core, from the one that takes the least. P(0) is always taken over, since a
/// constant is added there anyway.
fn casings(member: &Member, constant: Fq2) -> Vec<(Casing, Member)> {
    let (base, identity) = (member.base(), Matrix::identity(member.base()));
    let casing = |first: &Matrix, last: &Matrix| Casing {
        first: first.clone(),
        last: last.clone(),
        constant: constant.clone(),
    };
    let without_last = Member { last: identity.clone(), ..member.clone() };
    // A member's form starts with 1, and the power of what it started with goes to the last matrix.
    let form = member.inner_form();
    let scale = base.pow(&form.0[0], &member.reduced_m());
    let scaled_last = member.last.scale_columns(base, &[scale.clone(), scale]);
    let bare = Member { first: identity.clone(), form: form.monic(base), ..without_last.clone() };
    vec![
        (casing(&identity, &identity), member.clone()),
        (casing(&identity, &member.last), without_last),
        (casing(&member.first, &scaled_last), bare),
    ]
}

/// The affine maps between the layers of a design, with the distinct matrices that they take.
struct Links<'a> {
    design: &'a Design,
    casing: &'a Casing,
    matrices: Vec<Link>,
}

struct Link {
    matrix: SquareMatrix,
    summary: String,
}

/// The design's matrix of some rounds, or its inverse.
type Described = Option<(RoundKind, Direction)>;

/// What a direction of the design does from one layer to the next: it subtracts constants,
/// multiplies by a matrix, and adds constants.
struct Gap<'a> {
    subtracted: &'a [Fq],
    matrix: Described,
    added: &'a [Fq],
}

impl<'a> Links<'a> {
    fn sequence(&mut self, direction: Direction) -> Sequence {
        let (base, width) = (self.design.base(), self.design.width);
        let (layers, gaps) = self.outline(direction);
        let (mut mixes, mut constants, mut known) = (Vec::new(), Vec::new(), Vec::new());
        // What is yet to be added to the state, after the layer before the gap.
        let mut owed = vec![base.zero(); width];
        for (place, gap) in gaps.iter().enumerate() {
            let (before, after) =
                (place.checked_sub(1).map(|it| layers[it]), layers.get(place).copied());
            let key = (before, gap.matrix, after);
            if known.iter().all(|(other, _)| *other != key) {
                known.push((key, self.mix(before, gap.matrix, after)));
            }
            mixes.push(known.iter().find(|(other, _)| *other == key).and_then(|(_, mix)| *mix));
            owed = self.across(owed, before, gap, after);
            let words = after.map_or(width, |layer| layer.words);
            constants.push(owed[..words].to_vec());
            owed[..words].fill(base.zero());
        }
        let last_constants = constants.pop().filter(|last| !last.iter().all(Fq::is_zero));
        let rounds = layers.into_iter().zip(constants).zip(&mixes[1..]);
        let rounds = rounds.map(|((layer, constants), &mix)| RoundCode { constants, layer, mix });
        Sequence { first_mix: mixes[0], rounds: rounds.collect(), last_constants }
    }

    /// The layers in the order of running, and the gaps around them, of which there is one more.
    fn outline(&self, direction: Direction) -> (Vec<Layer>, Vec<Gap<'a>>) {
        let Design { rounds, mix_first, .. } = self.design;
        let mut layers = Vec::new();
        let mut matrices = vec![mix_first.then_some((RoundKind::Full, direction))];
        let mut constants: Vec<&[Fq]> = Vec::new();
        for round in rounds {
            let is_forward =
                (round.kind == RoundKind::Inverse) == (direction == Direction::Inverse);
            let of_core = if is_forward { Direction::Forward } else { Direction::Inverse };
            layers.push(Layer { direction: of_core, words: round.constants.len() });
            matrices.push(Some((round.kind, direction)));
            constants.push(&round.constants);
        }
        constants.push(&[]);
        let gap = |(matrix, constants)| match direction {
            Direction::Forward => Gap { subtracted: &[], matrix, added: constants },
            Direction::Inverse => Gap { subtracted: constants, matrix, added: &[] },
        };
        let mut gaps: Vec<_> = matrices.into_iter().zip(constants).map(gap).collect();
        if direction == Direction::Inverse {
            layers.reverse();
            gaps.reverse();
        }
        (layers, gaps)
    }

    /// From the output of one layer of cores to the input of the next.
    fn across(
        &self,
        mut x: Vec<Fq>,
        before: Option<Layer>,
        gap: &Gap,
        after: Option<Layer>,
    ) -> Vec<Fq> {
        let (field, base) = (self.design.sbox.field(), self.design.base());
        if let Some(Layer { direction, words }) = before {
            let (matrix, constant) = (self.exit(direction), self.constant(direction));
            on_pairs(&mut x[..words], &|y| field.add(&matrix.image(base, y), &constant));
        }
        x.iter_mut().zip(gap.subtracted).for_each(|(x, c)| *x = base.sub(x, c));
        if let Some(matrix) = self.described(gap.matrix) {
            x = matrix.image(base, &x);
        }
        x.iter_mut().zip(gap.added).for_each(|(x, c)| *x = base.add(x, c));
        if let Some(Layer { direction, words }) = after {
            let (matrix, constant) = (self.entry(direction), self.constant(direction.opposite()));
            on_pairs(&mut x[..words], &|x| matrix.image(base, &field.sub(x, &constant)));
        }
        x
    }

    /// The linear part of [`Self::across`]. `None` for the identity.
    fn mix(
        &mut self,
        before: Option<Layer>,
        described: Described,
        after: Option<Layer>,
    ) -> Option<MixId> {
        let (base, width) = (self.design.base(), self.design.width);
        let identity = SquareMatrix::identity(base, width);
        let plain = self.described(described).unwrap_or(&identity);
        let mut matrix = plain.clone();
        if let Some(Layer { direction, words }) = before {
            matrix = matrix
                .after(base, &SquareMatrix::on_pairs(base, width, words, &self.exit(direction)));
        }
        if let Some(Layer { direction, words }) = after {
            matrix = SquareMatrix::on_pairs(base, width, words, &self.entry(direction))
                .after(base, &matrix);
        }
        if matrix == identity {
            return None;
        }
        let known = self.matrices.iter().position(|link| link.matrix == matrix);
        Some(MixId(known.unwrap_or_else(|| {
            self.matrices.push(Link { summary: summary(described, matrix != *plain), matrix });
            self.matrices.len() - 1
        })))
    }

    fn described(&self, described: Described) -> Option<&'a SquareMatrix> {
        let (kind, direction) = described?;
        let linear = self.design.linear_of(kind);
        Some(if direction == Direction::Forward { &linear.matrix } else { &linear.inverse })
    }

    /// The linear map before the core, in this direction of the S-box.
    fn entry(&self, direction: Direction) -> Matrix {
        match direction {
            Direction::Forward => self.casing.first.clone(),
            Direction::Inverse => self.casing.last.inverse(self.design.base()),
        }
    }

    fn exit(&self, direction: Direction) -> Matrix {
        self.entry(direction.opposite()).inverse(self.design.base())
    }

    /// What this direction adds at its end, and the other first takes away.
    fn constant(&self, direction: Direction) -> Fq2 {
        match direction {
            Direction::Forward => self.casing.constant.clone(),
            Direction::Inverse => self.design.sbox.field().zero(),
        }
    }
}

fn summary(described: Described, has_folded: bool) -> String {
    let Some((kind, direction)) = described else {
        return "A linear map of the S-box, on each pair.".to_owned();
    };
    let product =
        if direction == Direction::Forward { "the matrix" } else { "the inverse of the matrix" };
    let of = if kind == RoundKind::Partial { " of partial rounds" } else { "" };
    let folded = if has_folded { ", with the S-box's linear maps on either side" } else { "" };
    format!("The product by {product}{of}{folded}.")
}
