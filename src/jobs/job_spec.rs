//! A job as plain data. The names of its fields are part of the file format.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Method;
use super::sweep_spec::SweepSpec;
use crate::algebra::{
    AffineSet, Factors, Field, FiniteGroup, GroupKind, MappingKind, Polynomial, PrimePower,
};
use crate::error::{Result, fail};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum CountedBy {
    #[default]
    Type,
    Order,
}

impl CountedBy {
    pub(crate) fn is_type(&self) -> bool {
        *self == CountedBy::Type
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct CycleIndex {
    pub(crate) group: AffineSet,
    pub(crate) d: usize,
    pub(crate) q: PrimePower,
    #[serde(default, skip_serializing_if = "CountedBy::is_type")]
    pub(crate) by: CountedBy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Orbits {
    pub(crate) group: AffineSet,
    pub(crate) d: usize,
    pub(crate) q: PrimePower,
    pub(crate) colours: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Gamma {
    pub(crate) d: usize,
    pub(crate) q: PrimePower,
    pub(crate) l: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Rows {
    Size,
    Members,
    Witnesses,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Cgl {
    pub(crate) d: usize,
    pub(crate) q: PrimePower,
    pub(crate) l: u64,
    pub(crate) factors: Factors,
    pub(crate) rows: Rows,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Mappings {
    pub(crate) q: PrimePower,
    pub(crate) kind: MappingKind,
    pub(crate) pairs: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Residues {
    pub(crate) q: PrimePower,
    pub(crate) kind: MappingKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Total {
    pub(crate) q: PrimePower,
    pub(crate) kind: MappingKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Atlas {
    pub(crate) q: PrimePower,
    pub(crate) summary: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) orthomorphisms: bool,
}

impl Atlas {
    pub(crate) fn kind(self) -> MappingKind {
        if self.orthomorphisms { MappingKind::Orthomorphism } else { MappingKind::Complete }
    }
}

/// A group of order up to 32: what it is called, and which `SmallGroup` it is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct GroupId {
    pub(crate) name: String,
    pub(crate) order: u32,
    pub(crate) number: u64,
}

impl GroupId {
    pub(crate) fn of(group: &FiniteGroup) -> Result<Self> {
        let order = group.order();
        let number = group.small_group_number()?;
        let name = group.name().map_or_else(|| format!("SmallGroup({order},{number})"), str::to_owned);
        Ok(Self { name, order, number })
    }

    /// The same, with a name that is read as a group with the very numbers of this one, as witnesses need.
    pub(crate) fn with_numbering(group: &FiniteGroup) -> Result<Self> {
        let id = Self::of(group)?;
        let table = |group: &FiniteGroup| -> Vec<Vec<u32>> {
            let row = |x: u32| (0..group.order()).map(|y| group.product(x, y)).collect();
            (0..group.order()).map(row).collect()
        };
        if group.name().is_some() || table(group) == table(&id.group()?) {
            return Ok(id);
        }
        let name = match group.identity() {
            0 => format!("Group({})", group.regular_generators()),
            _ => format!("{:?}", table(group)).replace(' ', ""),
        };
        Ok(Self { name, ..id })
    }

    /// The `SmallGroup`.
    pub(crate) fn group(&self) -> Result<FiniteGroup> {
        FiniteGroup::small(self.order.into(), self.number)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct GroupMappings {
    pub(crate) group: GroupId,
    pub(crate) kind: GroupKind,
    /// Whether the group was given as a field, and has that field's columns.
    pub(crate) is_field: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct GroupTotal {
    pub(crate) group: GroupId,
    pub(crate) kind: MappingKind,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct GroupAtlas {
    pub(crate) group: GroupId,
    pub(crate) kind: MappingKind,
    pub(crate) summary: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FieldSweep {
    pub(crate) q: PrimePower,
    pub(crate) sweep: SweepSpec,
}

/// Which table is asked for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "command", rename_all = "kebab-case")]
pub(crate) enum Parameters {
    CycleIndex(CycleIndex),
    Orbits(Orbits),
    Gamma(Gamma),
    Cgl(Cgl),
    Mappings(Mappings),
    Residues(Residues),
    Total(Total),
    Atlas(Atlas),
    GroupMappings(GroupMappings),
    GroupTotal(GroupTotal),
    GroupAtlas(GroupAtlas),
    Sweep(FieldSweep),
}

/// Everything that determines a table, as shards and checkpoints record it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct JobSpec {
    #[serde(flatten)]
    pub(crate) parameters: Parameters,
    pub(crate) method: Method,
    pub(crate) seed: u64,
    /// The coefficients, unless it is the Conway polynomial.
    pub(crate) modulus: Option<Vec<u32>>,
}

impl JobSpec {
    pub(crate) fn field(&self, q: PrimePower) -> Result<Field> {
        let Some(modulus) = &self.modulus else { return Ok(Field::of_order(q)) };
        let field = Field::with_modulus(&Polynomial::new(&Field::of_order(q.base()), modulus.clone())?)?;
        if field.order() != q {
            fail!(Input, "the job is over F_{q}, but was given {field:?}");
        }
        Ok(field)
    }
}

/// The command that asks for the table.
impl fmt::Display for JobSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flag = |is_set: bool, flag: &'static str| if is_set { flag } else { "" };
        let kind_flag = |is_orthomorphism: bool| flag(is_orthomorphism, " --orthomorphisms");
        match self.parameters {
            Parameters::CycleIndex(CycleIndex { group, d, q, by }) => {
                write!(f, "cycle-index --d {d} --q {q} --group {group}{}", flag(!by.is_type(), " --by order"))
            }
            Parameters::Orbits(Orbits { group, d, q, colours }) => {
                write!(f, "orbits --d {d} --q {q} --group {group} --colours {colours}")
            }
            Parameters::Gamma(Gamma { d, q, l }) => {
                write!(f, "gamma --d {d} --q {q}{}", l.map_or_else(String::new, |l| format!(" --l {l}")))
            }
            Parameters::Cgl(Cgl { d, q, l, factors, rows }) => {
                let flags = [
                    (factors == Factors::Derangements, " --derangements"),
                    (rows == Rows::Members, " --list"),
                    (rows == Rows::Witnesses, " --witnesses"),
                ];
                write!(
                    f,
                    "cgl --d {d} --q {q} --l {l}{}",
                    flags.map(|(is_set, name)| flag(is_set, name)).concat()
                )
            }
            Parameters::Mappings(Mappings { q, kind, pairs }) => {
                write!(
                    f,
                    "mappings --q {q}{}{}",
                    kind_flag(kind == MappingKind::Orthomorphism),
                    flag(pairs, " --pairs")
                )
            }
            Parameters::Residues(Residues { q, kind }) => {
                let orthomorphisms = kind_flag(kind == MappingKind::Orthomorphism);
                write!(f, "mappings --q {q} --residues{orthomorphisms}")
            }
            Parameters::Total(Total { q, kind }) => {
                write!(f, "mappings --q {q} --total{}", kind_flag(kind == MappingKind::Orthomorphism))
            }
            Parameters::GroupMappings(GroupMappings { ref group, kind, is_field }) => {
                let domain = if is_field {
                    format!("--q {}", group.order)
                } else {
                    format!("--group '{}'", group.name)
                };
                let orthomorphisms = kind_flag(kind == GroupKind::Orthomorphism);
                write!(f, "mappings {domain}{orthomorphisms}{}", flag(kind == GroupKind::Strong, " --strong"))
            }
            Parameters::GroupTotal(GroupTotal { ref group, kind }) => {
                let orthomorphisms = kind_flag(kind == MappingKind::Orthomorphism);
                write!(f, "mappings --group '{}' --total{orthomorphisms}", group.name)
            }
            Parameters::Sweep(FieldSweep { q, ref sweep }) => write!(f, "sweep --q {q} {sweep}"),
            Parameters::GroupAtlas(GroupAtlas { ref group, kind, summary }) => {
                let orthomorphisms = kind_flag(kind == MappingKind::Orthomorphism);
                write!(f, "atlas --group '{}'{orthomorphisms}{}", group.name, flag(summary, " --summary"))
            }
            Parameters::Atlas(Atlas { q, summary, orthomorphisms }) => {
                write!(f, "atlas --q {q}{}{}", kind_flag(orthomorphisms), flag(summary, " --summary"))
            }
        }?;
        if self.method != Method::Auto {
            write!(f, " --method {}", self.method)?;
        }
        if self.seed != 0 {
            write!(f, " --seed {}", self.seed)?;
        }
        let terms = self
            .modulus
            .iter()
            .flatten()
            .enumerate()
            .filter(|&(_, &c)| c != 0)
            .map(|(i, c)| format!("{c}*x^{i}"));
        terms
            .reduce(|sum, term| format!("{term}+{sum}"))
            .map_or(Ok(()), |modulus| write!(f, " --modulus {modulus}"))
    }
}
