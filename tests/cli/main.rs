//! Tests that run the `census` binary as a user would.

mod affine_tables;
mod bad_input;
mod build;
mod checkpoints;
mod constructions;
mod harness;
mod inspect;
mod mappings;
mod matrices;
mod output;
mod product_sets;
mod shards;
mod transcripts;
mod verify;
