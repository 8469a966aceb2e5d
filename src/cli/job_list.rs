//! One of the jobs that lists for `--d`, `--p` and `--q` stand for.

use super::failure::{Failure, Outcome};
use crate::Error;
use crate::algebra::Field;
use crate::tables::{Job, Report, Settings};

pub struct ListedJob {
    /// What tells it from the others, such as `d = 3, q = 2`.
    pub name: String,
    pub job: Job,
}

impl ListedJob {
    /// `job`, in `field` if that is not left to the Conway polynomial.
    pub fn new(name: String, job: Job, field: Option<&Field>) -> Self {
        Self { name, job: field.into_iter().fold(job, Job::field) }
    }

    /// In a list, rows that could be too many are never held.
    pub fn check(&self, settings: &Settings<'_>) -> Outcome {
        self.job.resolved(settings).map(drop).map_err(|error| Self::blamed(&self.name, error))
    }

    pub fn run(&self, settings: &Settings<'_>) -> Outcome<Report> {
        self.job.run(settings).map_err(|error| Self::blamed(&self.name, error))
    }

    /// The `error` of the job with this `name`.
    pub fn blamed(name: &str, error: Error) -> Failure {
        match error {
            // The usual advice is to shard, which a list cannot follow.
            Error::TooLong(cause) => Failure::Usage(format!(
                "for {name}: {cause}. To run it all the same, add --force, or run it alone with --shard I/N"
            )),
            Error::Input(cause) | Error::Limit(cause) => Failure::Usage(format!("for {name}: {cause}")),
            Error::Check(cause) => Error::Check(format!("for {name}: {cause}")).into(),
            other => other.into(),
        }
    }
}
