//! How the walk behaves, and what solves it.

use std::num::{NonZeroU32, NonZeroUsize};

use anyhow::{Context, Result};
use clap::Args;

use super::choices::one_of;
use crate::query::{HubDiscount, Lean, Model};
use crate::solve::{Damping, Engine, LowRank};
use crate::workspace::State;

#[derive(Debug, Args)]
#[command(next_help_heading = "Model")]
pub(in crate::cli) struct ModelArgs {
    #[arg(long, value_name = "C", value_parser = damping, allow_negative_numbers = true)]
    #[arg(help = with_default("The chance that the walker goes on; higher reaches further", Damping::default().get()))]
    damping: Option<Damping>,
    #[arg(long, value_name = "B", value_parser = hub_discount, allow_negative_numbers = true)]
    #[arg(help = with_default("From 0, for popular nodes, to 1, for specific ones", Model::default().hub_discount.get()))]
    hub_discount: Option<HubDiscount>,
    #[arg(long, value_name = "N|none", value_parser = like_cap)]
    #[arg(help = with_default(
        "The most neighbours of a source that a like competes with",
        Model::default().like_cap.map_or("none".to_owned(), |cap| cap.to_string()),
    ))]
    like_cap: Option<LikeCap>,
    #[arg(long, value_name = "K")]
    #[arg(help = with_default("How many nodes a dislike holds back, itself included", Model::default().spread))]
    spread: Option<usize>,
    /// How firmly likes and dislikes tilt the scores; 10 is firm [default: 0, and 10 in the window]
    #[arg(long, value_name = "L", value_parser = lean, allow_negative_numbers = true)]
    lean: Option<Lean>,
    #[arg(long, value_name = "NAME", help = with_default("The solver", Engine::default()))]
    #[arg(value_parser = one_of(Engine::ALL.iter().map(|&engine| (engine.name(), engine))))]
    engine: Option<Engine>,
    #[arg(long, value_name = "N", value_parser = rank, allow_negative_numbers = true)]
    #[arg(help = with_default("The rank of the approximation in nblin and blin", Model::default().rank))]
    rank: Option<NonZeroUsize>,
    /// How nblin and blin find their approximation [default: eigen]
    #[arg(long, value_name = "METHOD")]
    #[arg(value_parser = one_of([("eigen", LowRank::Eigen), ("partition", LowRank::Partition)]))]
    low_rank: Option<LowRank>,
}

#[derive(Clone, Copy, Debug)]
struct LikeCap(Option<NonZeroU32>);

impl ModelArgs {
    /// An option that is not given leaves its setting as it is.
    pub(in crate::cli) fn apply(&self, State { model, engine, .. }: &mut State) {
        *engine = self.engine.unwrap_or(*engine);
        *model = Model {
            damping: self.damping.unwrap_or(model.damping),
            hub_discount: self.hub_discount.unwrap_or(model.hub_discount),
            like_cap: self.like_cap.map_or(model.like_cap, |cap| cap.0),
            spread: self.spread.unwrap_or(model.spread),
            lean: self.lean.unwrap_or(model.lean),
            rank: self.rank.unwrap_or(model.rank),
            low_rank: self.low_rank.unwrap_or(model.low_rank),
        };
    }
}

fn with_default(help: &str, default: impl std::fmt::Display) -> String {
    format!("{help} [default: {default}]")
}

fn number(text: &str) -> Result<f64> {
    text.parse().ok().context("expected a number")
}

fn damping(text: &str) -> Result<Damping> {
    Ok(Damping::new(number(text)?)?)
}

fn hub_discount(text: &str) -> Result<HubDiscount> {
    Ok(HubDiscount::new(number(text)?)?)
}

fn lean(text: &str) -> Result<Lean> {
    Ok(Lean::new(number(text)?)?)
}

fn rank(text: &str) -> Result<NonZeroUsize> {
    text.parse().ok().context("expected a whole number from 1")
}

fn like_cap(text: &str) -> Result<LikeCap> {
    let cap = (text != "none").then(|| text.parse().ok().context("expected a whole number from 1, or none"));
    Ok(LikeCap(cap.transpose()?))
}
