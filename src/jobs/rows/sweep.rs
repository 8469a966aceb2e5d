//! The rows of a sweep, whose columns are named by its parameters.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use crate::formats::{Cell, Table};
use crate::jobs::job_spec::{FieldSweep, JobSpec};
use crate::jobs::results::answer::Answer;
use crate::jobs::sweep_spec::SweepSpec;

pub(super) fn table(job: &JobSpec, FieldSweep { q, sweep }: &FieldSweep, answer: Answer) -> Table {
    const WAS_READ: &str = "the job has been planned";
    let field = job.field(*q).expect(WAS_READ);
    let family = sweep.family(&field).expect(WAS_READ).value;
    // Reading may have given that field large tables, which the cells must not keep alive.
    let field = job.field(*q).expect(WAS_READ);
    let places = match answer {
        Answer::Swept(_) => (0..family.parameters.len()).collect(),
        _ => sweep.counted_parameters(&family).expect(WAS_READ),
    };
    let parameters = || places.iter().map(|&place| &family.parameters[place]);
    let first_cells = |values: Vec<u64>| {
        let cells = parameters().zip(values).map(|(parameter, value)| match parameter.is_element {
            true => Cell::Element(field.clone(), value as u32),
            false => value.into(),
        });
        [q.get().into()].into_iter().chain(cells)
    };
    let mut columns = vec!["q"];
    columns.extend(parameters().map(|parameter| lasting(&parameter.name)));
    match answer {
        Answer::Swept(members) => {
            columns.extend(["cycle_type", "sum_cycle_type"]);
            let rows = members.into_iter().map(|member| {
                first_cells(member.parameters).chain([member.cycle_type.into(), member.sum_cycle_type.into()])
            });
            Table::of_rows(&columns, rows)
        }
        Answer::SweptCounts(counts) => {
            columns.extend(sweep.is_by_type().then_some(SweepSpec::BY_TYPE).into_iter().chain(["count"]));
            let rows = counts.into_iter().map(|counted| {
                first_cells(counted.parameters)
                    .chain(counted.cycle_type.map(Cell::from))
                    .chain([counted.count.into()])
            });
            Table::of_rows(&columns, rows)
        }
        _ => unreachable!("each kind of job makes its own kind of answer"),
    }
}

/// The columns of a table live as long as the program, so each different `name` is kept once.
fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    if !names.contains(name) {
        names.insert(name.to_owned().leak());
    }
    names.get(name).expect("it was just put there")
}
