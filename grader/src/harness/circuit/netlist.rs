//! Counts the cross products in a flat netlist, as Yosys writes it in JSON.
//!
//! Each bit is traced to the operand bits that it depends on. A cross product is a distinct pair
//! of bits that meet in a multiplier, or of which one comes from `a` alone and the other from `b`
//! alone and that meet in a gate or a multiplexer. The school method has width² of them, however
//! it is written. Karatsuba's has fewer, and many of them join a sum or a difference of halves
//! with another.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use serde::Deserialize;

use crate::harness::answer::CrossProducts;

/// Cells whose every output bit depends only on the input bits in its own column.
const BITWISE: [&str; 9] =
    ["$and", "$or", "$xor", "$xnor", "$not", "$pos", "$dff", "$adff", "$dlatch"];
const GATES: [&str; 4] = ["$and", "$or", "$logic_and", "$logic_or"];
/// Bounds the work on a netlist that is far from any multiplier of the widths asked for.
const MAX_STEPS: usize = 1 << 24;

#[derive(Deserialize)]
struct Netlist {
    modules: BTreeMap<String, Module>,
}

#[derive(Deserialize)]
struct Module {
    ports: BTreeMap<String, Port>,
    cells: BTreeMap<String, Cell>,
}

#[derive(Deserialize)]
struct Port {
    bits: Vec<Bit>,
}

#[derive(Deserialize)]
struct Cell {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    port_directions: BTreeMap<String, String>,
    connections: BTreeMap<String, Vec<Bit>>,
}

/// A net's number, or none for a constant.
#[derive(Clone, Copy, Deserialize)]
#[serde(from = "serde_json::Value")]
struct Bit(Option<u64>);

impl From<serde_json::Value> for Bit {
    fn from(written: serde_json::Value) -> Self {
        Self(written.as_u64())
    }
}

/// What a bit depends on. A side is 0 for `a` and 1 for `b`.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Neither,
    /// One bit of an operand, with that bit's net.
    Bit(u8, u64),
    Several(u8),
    Both,
}

impl Source {
    fn side(self) -> Option<u8> {
        match self {
            Self::Bit(side, _) | Self::Several(side) => Some(side),
            _ => None,
        }
    }

    fn join(self, other: Self) -> Self {
        match (self, other, self.side()) {
            (Self::Neither, only, _) | (only, Self::Neither, _) => only,
            _ if self == other => self,
            (.., Some(side)) if other.side() == Some(side) => Self::Several(side),
            _ => Self::Both,
        }
    }
}

impl Cell {
    fn port(&self, name: &str) -> &[Bit] {
        self.connections.get(name).map_or(&[], Vec::as_slice)
    }

    fn ports(&self, are_outputs: bool) -> impl Iterator<Item = (&String, &Vec<Bit>)> {
        let is_output = |name: &str| self.port_directions.get(name).is_some_and(|d| d == "output");
        self.connections.iter().filter(move |(name, _)| is_output(name) == are_outputs)
    }

    fn nets(&self, are_outputs: bool) -> impl Iterator<Item = u64> {
        self.ports(are_outputs).flat_map(|(_, bits)| bits).filter_map(|bit| bit.0)
    }

    fn is_multiplexer(&self) -> bool {
        matches!(self.kind.as_str(), "$mux" | "$pmux")
    }
}

#[derive(Default)]
struct Tracer {
    sources: HashMap<u64, Source>,
    /// Each with whether it is of sums.
    pairs: HashSet<(u64, u64, bool)>,
    steps: usize,
}

/// Gives `None` unless the netlist has one module with the ports `a` and `b`, and is not huge.
pub fn count_cross_products(json: &[u8]) -> Option<CrossProducts> {
    let netlist: Netlist = serde_json::from_slice(json).ok()?;
    let [module] = &netlist.modules.values().collect::<Vec<_>>()[..] else { return None };
    let mut tracer = Tracer::default();
    for (side, port) in [(0, "a"), (1, "b")] {
        let nets = module.ports.get(port)?.bits.iter().filter_map(|bit| bit.0);
        tracer.sources.extend(nets.map(|net| (net, Source::Bit(side, net))));
    }
    let cells: Vec<&Cell> = module.cells.values().collect();
    tracer.trace(&cells)?;
    tracer.collect(&cells)?;
    let of_sums = tracer.pairs.iter().filter(|pair| pair.2).count();
    Some(CrossProducts { all: tracer.pairs.len() as u64, of_sums: of_sums as u64 })
}

impl Tracer {
    fn source(&self, bit: Bit) -> Source {
        bit.0.and_then(|net| self.sources.get(&net).copied()).unwrap_or(Source::Neither)
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.saturating_add(steps);
        (self.steps <= MAX_STEPS).then_some(())
    }

    /// A source only ever widens, so this ends even where registers form a loop.
    fn trace(&mut self, cells: &[&Cell]) -> Option<()> {
        let mut readers: HashMap<u64, Vec<usize>> = HashMap::new();
        for (at, cell) in cells.iter().enumerate() {
            cell.nets(false).for_each(|net| readers.entry(net).or_default().push(at));
        }
        let mut queue: VecDeque<usize> = (0..cells.len()).collect();
        let mut is_queued = vec![true; cells.len()];
        while let Some(at) = queue.pop_front() {
            is_queued[at] = false;
            self.spend(cells[at].connections.values().map(Vec::len).sum())?;
            for net in self.update(cells[at]) {
                for &reader in readers.get(&net).into_iter().flatten() {
                    if !std::mem::replace(&mut is_queued[reader], true) {
                        queue.push_back(reader);
                    }
                }
            }
        }
        Some(())
    }

    /// Gives the output nets whose source changed.
    fn update(&mut self, cell: &Cell) -> Vec<u64> {
        let by_column = cell.is_multiplexer() || BITWISE.contains(&cell.kind.as_str());
        let mut changed = Vec::new();
        for (_, outputs) in cell.ports(true).filter(|(_, bits)| !bits.is_empty()) {
            let mut columns = vec![Source::Neither; outputs.len()];
            let mut common = Source::Neither;
            for (name, bits) in cell.ports(false) {
                let is_data = by_column && matches!(name.as_str(), "A" | "B" | "D");
                for (at, &bit) in bits.iter().enumerate() {
                    let into = if is_data { &mut columns[at % outputs.len()] } else { &mut common };
                    *into = into.join(self.source(bit));
                }
            }
            for (&bit, column) in outputs.iter().zip(columns) {
                let (old, new) = (self.source(bit), column.join(common));
                if let Some(net) = bit.0.filter(|_| old.join(new) != old) {
                    self.sources.insert(net, old.join(new));
                    changed.push(net);
                }
            }
        }
        changed
    }

    fn collect(&mut self, cells: &[&Cell]) -> Option<()> {
        let adders =
            cells.iter().enumerate().filter(|(_, cell)| matches!(&*cell.kind, "$add" | "$sub"));
        let adder_of: HashMap<u64, usize> =
            adders.flat_map(|(at, cell)| cell.nets(true).map(move |net| (net, at))).collect();
        for cell in cells {
            let (a, b) = (cell.port("A"), cell.port("B"));
            if cell.kind == "$mul" {
                self.spend(a.len() * b.len())?;
                for &x in a {
                    b.iter().for_each(|&y| self.note(x, y));
                }
            } else if GATES.contains(&cell.kind.as_str()) {
                a.iter().zip(b).for_each(|(&x, &y)| self.note_crossing(x, y));
            } else if let ("$reduce_and", &[x, y]) = (cell.kind.as_str(), a) {
                self.note_crossing(x, y);
            } else if cell.is_multiplexer() {
                for (&select, chosen) in cell.port("S").iter().zip(b.chunks(a.len().max(1))) {
                    // `if (b[i]) sum = sum + x` gates x as `b[i] ? x : 0` does.
                    let data = || a.iter().chain(chosen).copied();
                    let sums: HashSet<&usize> =
                        data().filter_map(|bit| adder_of.get(&bit.0?)).collect();
                    let mixed = sums.into_iter().map(|&at| cells[at]).filter(|adder| {
                        adder.port("Y").iter().any(|&bit| self.source(bit) == Source::Both)
                    });
                    let terms: Vec<u64> = mixed.flat_map(|adder| adder.nets(false)).collect();
                    self.spend(a.len() + terms.len())?;
                    let gated = data().chain(terms.into_iter().map(|net| Bit(Some(net))));
                    gated.for_each(|bit| self.note_crossing(select, bit));
                }
            }
        }
        Some(())
    }

    fn note_crossing(&mut self, x: Bit, y: Bit) {
        if self.source(x).side().zip(self.source(y).side()).is_some_and(|(x, y)| x != y) {
            self.note(x, y);
        }
    }

    fn note(&mut self, x: Bit, y: Bit) {
        let factor = |bit: Bit| match self.source(bit) {
            Source::Neither => None,
            Source::Bit(_, net) => Some((net, false)),
            _ => Some((bit.0?, true)),
        };
        if let (Some((x, x_is_sum)), Some((y, y_is_sum))) = (factor(x), factor(y)) {
            self.pairs.insert((x.min(y), x.max(y), x_is_sum && y_is_sum));
        }
    }
}
