//! Tests that run the `census` binary as a user would.

mod affine_tables;
mod bad_input;
mod build;
mod checkpoints;
mod constructions;
mod element_orders;
mod group_constructions;
mod group_mappings;
mod groups;
mod harness;
mod inspect;
mod large_orders;
mod lists;
mod mappings;
mod matrices;
mod necessary_conditions;
mod orbits;
mod output;
mod process_one;
mod product_sets;
mod records;
mod searches;
mod shards;
mod slurm;
mod transcripts;
mod verify;
