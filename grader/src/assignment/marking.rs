//! Merges the parts of an assignment's files that say how it is marked.

use std::collections::BTreeMap;

use super::file::Locate;
use super::groups::{GroupReader, USUAL_TIME};
use super::interface::Interface;
use super::layers::Layers;
use super::scheme::{Group, Scheme, round_points};
use crate::results::FindingCode;
use crate::support::error::Result;
use crate::support::units::{Deduction, Time};
use crate::support::yaml::Place;

pub const DEFAULT_SEED: u64 = 1;
const WRONG_SHAPE: Deduction = Deduction::Percent(2.0);

impl Layers {
    /// Also tells a circuit's bench which sets of parameters the cases use, and a program which
    /// generators.
    pub(super) fn scheme(&self, interface: &mut Interface) -> Result<Scheme> {
        let by_default = Time((!self.has_new_defaults()).then_some(USUAL_TIME));
        let time = self.setting(|file| file.limits.time).unwrap_or(by_default);
        let mut groups = self.groups(&GroupReader { interface, time })?;
        round_points(&mut groups);
        if let Interface::Program(spec) = interface {
            let runs = groups.iter().flat_map(Group::runs);
            spec.generators = runs.filter_map(|(_, runs)| runs?.generator()).collect();
        }
        if let Interface::Circuit(bench) = interface {
            bench.setups = groups.iter().flat_map(Group::setups).collect();
            if bench.setups.is_empty() {
                return Err(self.0[0].place.error("a circuit needs a case with `vectors`"));
            }
        }
        Ok(Scheme {
            seed: self.setting(|file| file.seed).unwrap_or(DEFAULT_SEED),
            notice: self.setting(|file| file.notice.clone()).filter(|notice| !notice.is_empty()),
            carry_forward: self
                .setting(|file| file.carry_forward)
                .map_or(f64::from(self.has_new_defaults()), |share| share.0),
            samples_when_hanging: self.has_new_defaults(),
            locate_faults: self
                .setting(|file| file.locate_faults)
                .unwrap_or(if self.has_new_defaults() { Locate::Line } else { Locate::Off }),
            deductions: self.deductions(interface, &groups)?,
            groups,
        })
    }

    fn groups(&self, reader: &GroupReader<'_>) -> Result<Vec<Group>> {
        let first = self.0.iter().position(|layer| layer.file.groups.is_some());
        let mut groups: Vec<Group> = Vec::new();
        for layer in self.0[..first.map_or(self.0.len(), |first| first + 1)].iter().rev() {
            let own = layer.file.groups.as_deref().unwrap_or_default();
            for (key, entries) in [("groups", own), ("more_groups", &layer.file.more_groups)] {
                for (at, entry) in entries.iter().enumerate() {
                    let place = layer.place.key(key).index(at);
                    if groups.iter().any(|group| group.name == entry.name) {
                        return Err(place.error(format!(
                            "another group is called `{}`; rename one",
                            entry.name
                        )));
                    }
                    groups.push(reader.group(entry, &place, &layer.folder, layer.file.format)?);
                }
            }
            for (name, entry) in &layer.file.reweigh {
                let unknown = || {
                    layer
                        .place
                        .key("reweigh")
                        .key(name)
                        .error(format!("there is no group `{name}`"))
                };
                let group =
                    groups.iter_mut().find(|group| group.name == *name).ok_or_else(unknown)?;
                group.points = entry.points.map_or(group.points, |points| points.0);
                group.for_all = entry.for_all.map_or(group.for_all, |share| share.0);
                group.is_reweighed = true;
            }
        }
        if groups.is_empty() {
            return Err(self.0[0].place.error("add `groups`, with at least one group of cases"));
        }
        Ok(groups)
    }

    fn deductions(
        &self,
        interface: &Interface,
        groups: &[Group],
    ) -> Result<BTreeMap<String, Deduction>> {
        let mut codes: Vec<String> =
            FindingCode::DEDUCTIBLE.iter().map(|code| code.as_str().into()).collect();
        codes.extend(
            groups.iter().flat_map(Group::entries).filter_map(|case| case.uses_code(interface)),
        );
        let checked = |(code, deduction, place): (&str, &Deduction, Place)| {
            if !codes.iter().any(|known| known == code) {
                return Err(place.error(format!(
                    "`{code}` is not a finding that can cost marks; use one of {}",
                    codes.join(", ")
                )));
            }
            Ok((code.into(), *deduction))
        };
        let by_default = self
            .takes_other_shapes()
            .then(|| Ok((FindingCode::WrongShape.as_str().into(), WRONG_SHAPE)));
        by_default
            .into_iter()
            .chain(self.merged("deductions", |file| &file.deductions).into_iter().map(checked))
            .collect()
    }
}
