//! The reading of a table that is taken, and any that comes close to it.

use std::collections::HashSet;

use super::head::{FAR_ROWS, HEAD_ROWS, Head};
use super::profile::{Field, Profile};
use super::roles::Roles;
use super::rows::Rows;
use super::score::{Candidate, EVIDENT, Plan, Scorer};
use crate::formats::options::Role;
use crate::formats::{ReadError, ReadOptions, Shape};
use crate::text::listed_up_to;

/// How near a rival must score to be mentioned: to a reading with evidence for it, and to one without.
const CLOSE: [f64; 2] = [0.75, 1.25];
/// A table of nodes rivals a graph only with ids or names to show for it.
const NAMED_NODES: f64 = 1.5;

#[derive(Clone, Debug)]
pub(super) struct Reading {
    pub(super) shape: Shape,
    /// Empty for a matrix or an adjacency list.
    pub(super) roles: Roles,
}

#[derive(Debug)]
pub(super) struct Choice {
    pub(super) reading: Reading,
    pub(super) rival: Option<Reading>,
    /// Whether the table holds edges by more than a guess from the order of its columns.
    pub(super) is_evident: bool,
}

impl Choice {
    pub(super) fn given(shape: Shape, roles: Roles) -> Self {
        let reading = Reading { shape, roles };
        Self { is_evident: reading.has_edges(), reading, rival: None }
    }

    pub(super) fn of<'a>(
        head: &Head,
        profile: &Profile,
        rest: &impl Rows<'a>,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let names_ends = options.end_flags().next().is_some();
        if !options.links.is_empty()
            || options.shape == Some(Shape::Nodes)
            || (options.key.is_some() && !names_ends && options.shape.is_none())
        {
            return Self::of_nodes(head, profile, options);
        }
        let asked = Roles::asked(head, options, Shape::Edges)?;
        let ends = [Role::Source, Role::Target].map(|role| asked.column(role));
        let taken: Vec<usize> =
            [Role::Weight, Role::Time, Role::Kind].into_iter().filter_map(|role| asked.column(role)).collect();
        if let [Some(_), Some(_)] = ends {
            return Ok(Self::given(Shape::Edges, asked.of_edges(head, profile, options)));
        }
        let scorer = Scorer::new(head, profile, &taken, &Vec::from_iter(ends.into_iter().flatten()));
        let could_be_nodes = head.header.is_some() && options.shape.is_none() && !names_ends;
        let mut pairs: Vec<_> = scorer.pairs().filter_map(|(pair, score)| Some((turned(pair, ends)?, score))).collect();
        pairs.sort_by(|a, b| b.1.total_cmp(&a.1));
        pairs.truncate(pairs.partition_point(|pair| pair.1 > pairs[0].1 - CLOSE[1]).min(32));
        let candidate = |&(pair, score): &([&Field; 2], f64)| {
            let referring = scorer.referring(pair).filter(|_| could_be_nodes && options.two_mode != Some(true));
            Candidate { plan: referring.unwrap_or_else(|| Plan::Pair(Box::new(pair.map(Field::clone)))), score }
        };
        let mut candidates: Vec<Candidate> = pairs.iter().map(candidate).collect();
        if could_be_nodes && options.two_mode.is_none() {
            let is_in_doubt = candidates.first().is_none_or(|best| best.score < 2.0 * EVIDENT);
            let [plain, joined] = scorer.things(|first| is_in_doubt && stay_apart(rest, first));
            candidates.extend(plain.filter(|_| taken.is_empty()).into_iter().chain(joined));
        }
        candidates.sort_by(|a, b| b.score.total_cmp(&a.score));
        let (best, others) = candidates
            .split_first()
            .ok_or_else(|| ReadError::invalid("an edge list needs two columns for its ends"))?;
        let is_bare_numbers = head.header.is_none() && profile.columns.iter().all(Field::is_numeric);
        let margin = CLOSE[usize::from(best.score < EVIDENT && !is_bare_numbers)];
        let rival = others
            .iter()
            .take_while(|other| other.score > best.score - margin)
            .find(|other| differs(other, &best.plan, profile));
        let title = scorer.title().filter(|_| could_be_nodes && taken.is_empty() && options.two_mode.is_none());
        let (plan, rival) = match title.and_then(|title| catalogue(title, &best.plan)) {
            Some(Plan::Things(links)) if links.len() > 1 => (Plan::Things(links), Some(&best.plan)),
            Some(catalogue) => (catalogue, None),
            None => (best.plan.clone(), rival.map(|rival| &rival.plan)),
        };
        let reading = |plan: &Plan| Reading::of(plan, head, profile, options);
        let (reading, rival) = (reading(&plan)?, rival.map(reading).transpose()?);
        Ok(Self { is_evident: best.score >= EVIDENT && !matches!(plan, Plan::Things(_)), reading, rival })
    }

    fn of_nodes(head: &Head, profile: &Profile, options: &ReadOptions) -> Result<Self, ReadError> {
        Ok(Self::given(Shape::Nodes, Roles::asked(head, options, Shape::Nodes)?.of_nodes(head, profile, options)))
    }
}

/// Each work joined to what would else be the ends, unless those are named as a source and a target.
fn catalogue(title: &Field, best: &Plan) -> Option<Plan> {
    let Plan::Pair(ends) = best else { return None };
    let links = ends.iter().filter(|end| end.column() != title.column()).cloned().collect();
    (!ends[0].name.loosely_leads_to(&ends[1].name)).then_some(Plan::Things(links))
}

/// The pair with any end that was `asked` for in its place. `None` if it lacks that end.
fn turned([a, b]: [&Field; 2], asked: [Option<usize>; 2]) -> Option<[&Field; 2]> {
    let fits = |pair: &[&Field; 2]| (0..2).all(|end| asked[end].is_none_or(|column| pair[end].column() == column));
    [[a, b], [b, a]].into_iter().find(fits)
}

/// Whether another reading gives another graph, and not the same one under other names.
fn differs(other: &Candidate, best: &Plan, profile: &Profile) -> bool {
    let ends = |plan: &'_ Plan| match plan {
        Plan::Pair(ends) => ends.to_vec(),
        Plan::Referring { key, others } => vec![profile.columns[*key].clone(), (**others).clone()],
        Plan::Things(list) => list.clone(),
    };
    let (ours, theirs) = (ends(best), ends(&other.plan));
    let is_shared = |field: &Field| ours.iter().any(|end| end.columns == field.columns);
    match (best, &other.plan) {
        (Plan::Things(_), Plan::Things(_)) => false,
        (Plan::Things(links), _) if links.is_empty() => other.score > 0.0,
        (Plan::Referring { .. }, Plan::Things(links)) if links.is_empty() => false,
        (_, Plan::Things(links)) if links.is_empty() => other.score >= NAMED_NODES,
        (Plan::Things(_), _) | (_, Plan::Things(_)) => !theirs.iter().any(is_shared),
        _ => {
            let are_twins = theirs[0].name.is_twin_of(&theirs[1].name) && !theirs[0].name.is_blank();
            let restates = |field: &Field| {
                is_shared(field)
                    || ours.iter().any(|end| end.determines(field) || (are_twins && end.agrees_with(field)))
            };
            !theirs.iter().all(restates)
        }
    }
}

impl Reading {
    fn of(plan: &Plan, head: &Head, profile: &Profile, options: &ReadOptions) -> Result<Self, ReadError> {
        let shape = if matches!(plan, Plan::Pair(_)) { Shape::Edges } else { Shape::Nodes };
        let mut roles = Roles::asked(head, options, shape)?;
        match plan {
            Plan::Pair(ends) => {
                roles.give(&ends[0].columns, Role::Source);
                roles.give(&ends[1].columns, Role::Target);
            }
            Plan::Referring { key, others } => {
                roles.give(&[*key], Role::Key);
                roles.give(&others.columns, Role::Target);
            }
            Plan::Things(list) => list.iter().for_each(|list| roles.give(&list.columns, Role::Link)),
        }
        let roles = if shape == Shape::Edges {
            roles.of_edges(head, profile, options)
        } else {
            roles.of_nodes(head, profile, options)
        };
        Ok(Self { shape, roles })
    }

    pub(super) fn has_edges(&self) -> bool {
        self.shape != Shape::Nodes || self.roles.column(Role::Link).or(self.roles.column(Role::Target)).is_some()
    }

    /// Such as `edges from "a" to "b"`.
    pub(super) fn words(&self, head: &Head) -> String {
        let all = |roles: &[Role]| {
            let columns: Vec<usize> = roles.iter().flat_map(|&role| self.roles.columns(role)).collect();
            listed_up_to(4, columns.into_iter().map(|column| head.mention(column)))
        };
        match self.shape {
            Shape::Nodes if !self.has_edges() => "a table of nodes, with no edges".to_owned(),
            Shape::Nodes => format!("each row a node, joined to its {}", all(&[Role::Target, Role::Link])),
            _ => format!("edges from {} to {}", all(&[Role::Source]), all(&[Role::Target])),
        }
    }

    /// The options that ask for it.
    pub(super) fn flags(&self, head: &Head) -> String {
        let flag = |name: &str, column: usize| format!("{name} {}", head.argument(column));
        let first = |name, roles: &[Role]| {
            roles.iter().find_map(|&role| self.roles.column(role)).map(|column| flag(name, column))
        };
        let flags: Vec<String> = match first("--target", &[Role::Target]) {
            Some(target) => first("--source", &[Role::Source, Role::Key]).into_iter().chain([target]).collect(),
            None => self.roles.columns(Role::Link).map(|column| flag("--link", column)).collect(),
        };
        if flags.is_empty() { "--shape nodes".to_owned() } else { flags.join(" ") }
    }
}

/// Whether two columns go on being distinct and sharing next to nothing. A large edge list starts that way too.
fn stay_apart<'a>(rest: &impl Rows<'a>, first: usize) -> bool {
    let mut seen = [HashSet::new(), HashSet::new()];
    let (mut count, mut shared) = (0, 0);
    let holds = |seen: &[HashSet<String>; 2], count: usize, shared: usize| {
        shared * 100 <= count && seen.iter().all(|values| values.len() * 10 >= count * 9)
    };
    for row in rest.ahead(FAR_ROWS) {
        let cells = [row.cell(first), row.cell(first + 1)];
        count += 1;
        shared += usize::from(seen[0].contains(cells[1]) || seen[1].contains(cells[0]));
        for (values, cell) in seen.iter_mut().zip(cells) {
            values.insert(cell.to_owned());
        }
        if count >= HEAD_ROWS && !holds(&seen, count, shared) {
            return false;
        }
    }
    holds(&seen, count, shared)
}
