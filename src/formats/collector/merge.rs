//! The graphs of several tables as one.

use super::Collector;
use super::direction::add_opposite;
use crate::formats::ReadError;
use crate::formats::cells::is_whole_number;
use crate::graph::{Clock, NodeId, Spell, Times};
use crate::text::{counted, quoted};

impl Collector<'_> {
    /// Takes in settled graphs, each with the name of its table.
    pub(crate) fn merge(&mut self, mut parts: Vec<(&str, Self)>) -> Result<(), ReadError> {
        if parts.iter().any(|(_, part)| part.spaces().next().is_some()) {
            parts.iter_mut().for_each(|(_, part)| part.name_only_space());
        }
        // Ids of no stated type can only be matched once the types are known.
        parts.sort_by_key(|(_, part)| part.spaces().next().is_none());
        self.directed = parts.iter().any(|(_, part)| part.directed);
        let clocks = || parts.iter().filter_map(|(_, part)| Some(part.records.times.as_ref()?.clock));
        let clock = [Clock::Seconds, Clock::Year].into_iter().find(|&clock| clocks().any(|own| own == clock));
        let (mut moments, mut spells) = (Vec::new(), Vec::new());
        for (name, mut part) in parts {
            self.monitor.check()?;
            if self.directed && !part.directed {
                (0..part.records.len()).for_each(|record| add_opposite(&mut part.records, &mut part.extras, record));
                part.notes.guess("undirected edges going both ways");
            }
            let (first, own) = (self.records.len(), self.absorb_nodes(&mut part)?);
            for record in 0..part.records.len() {
                let [source, target] = [&part.records.sources, &part.records.targets].map(|ends| ends[record] as usize);
                self.records.push(own[source], own[target], part.records.weights.as_ref().map(|all| all[record]));
                self.check_room()?;
            }
            match part.records.times.take().map(|times| on_clock(times, clock.unwrap_or(Clock::Number))) {
                Some(Some(times)) => {
                    moments.resize(first, f64::NAN);
                    moments.extend(times.moments);
                    spells.extend(
                        times.spells.iter().map(|&spell| Spell { record: spell.record + first as u32, ..spell }),
                    );
                }
                Some(None) => part.notes.warn("times were left out, being plain numbers beside dates".to_owned()),
                None => {}
            }
            self.absorb_extras(first, part.extras)?;
            self.listed += part.listed;
            self.notes.include(name, part.notes, true);
        }
        self.records.times = Times::new(clock.unwrap_or(Clock::Number), moments, spells);
        Ok(())
    }

    /// Puts the nodes of a table such as `person1,person2` in the space of the other tables' persons.
    fn name_only_space(&mut self) {
        if let Some(thing) = self.sides.thing.take().filter(|_| self.spaces().next().is_none()) {
            let space = self.space(&thing);
            (0..self.nodes.ids().len()).for_each(|node| _ = self.in_space(NodeId::at(node), space));
        }
    }

    /// The node here for each of the part's. A name means one node everywhere; a number only within its space.
    fn absorb_nodes(&mut self, part: &mut Self) -> Result<Vec<NodeId>, ReadError> {
        let earlier: Vec<_> = part.spaces().map(|(_, name)| self.space_like(name)).collect();
        let spaces: Vec<_> = part
            .spaces()
            .zip(earlier)
            .map(|((theirs, name), own)| (theirs, own.unwrap_or_else(|| self.space(name))))
            .collect();
        let (known, mut own, mut unclear) = (self.nodes.ids().len(), Vec::new(), Vec::new());
        for (node, id) in part.nodes.ids().iter().enumerate() {
            let first = self.node(id)?;
            let space = spaces.iter().find(|(theirs, _)| part.space_of(NodeId::at(node)) == Some(*theirs));
            let is_shared =
                self.has_namesakes(first) || part.nodes.existing(id).is_some_and(|node| part.has_namesakes(node));
            own.push(match space {
                Some(&(_, space)) if is_shared || is_whole_number(id) || self.space_of(first).is_none() => {
                    let count = self.nodes.ids().len();
                    let node = self.in_space(first, space);
                    let is_new_namesake = node.index() == count && first.index() < known && !is_shared;
                    unclear.extend(Some(id).filter(|_| is_new_namesake && !part.has_stated_sides()));
                    node
                }
                _ => {
                    unclear.extend(Some(id).filter(|_| is_shared));
                    self.with_namesakes(first).min_by_key(|&node| self.space_of(node)).unwrap_or(first)
                }
            });
        }
        if let Some(example) = unclear.first() {
            let (ids, example) = (counted(unclear.len(), "id"), quoted(example));
            let reading = if spaces.is_empty() { "taken for the first" } else { "read as other nodes" };
            part.notes.warn(format!(
                "{ids} such as {example} are in use for other types of node, and were {reading}; name the columns of one type alike"
            ));
        }
        let place = |node: usize| own[node].index();
        self.nodes.labels.absorb(&part.nodes.labels, place);
        for node in 0..own.len() {
            let is_spaces = |kind: &&str| part.spaces().any(|(_, name)| name == *kind);
            if let Some(kind) = part.nodes.types.text(node).filter(|kind| !is_spaces(kind)) {
                self.nodes.types.set(place(node), kind);
            }
        }
        for (name, column) in part.nodes.attributes.iter() {
            self.nodes.attributes.change(name, |mine| mine.absorb(column, place));
            self.check_room()?;
        }
        Ok(own)
    }
}

/// `None` for plain numbers, where the `clock` is the calendar's.
fn on_clock(mut times: Times, clock: Clock) -> Option<Times> {
    if times.clock == Clock::Year && clock == Clock::Seconds {
        let seconds =
            |year: f64| if year.is_finite() { Clock::seconds_of_year(year).unwrap_or(f64::NAN) } else { year };
        times.moments.iter_mut().for_each(|moment| *moment = seconds(*moment));
        for spell in &mut times.spells {
            (spell.start, spell.end) = (seconds(spell.start), seconds(spell.end + 1.0) - 1.0);
        }
        times.spells.retain(|spell| spell.start <= spell.end);
        times.clock = clock;
    }
    (times.clock == clock).then_some(times)
}
