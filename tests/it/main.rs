//! Tests that run the real binary in a scratch folder.
#![cfg(test)]

mod batch;
mod connect;
mod evidence;
mod extremes;
mod info;
mod insights;
mod keeping;
mod layers;
mod map;
mod near;
mod output;
mod readings;
mod released;
mod scratch;
mod track;
mod usage;
