//! A map as the state has it: coloured, sized, narrowed and lit.

use std::sync::Arc;

use anyhow::Result;

use crate::Monitor;
use crate::query::{Condition, Filter, Ranking};
use crate::scene::map::{Atlas, Glow, MapScene, MapStyle, Zone};
use crate::views::near::compute::{NearKey, keeper};
use crate::workspace::{Arrows, Same, State, TimeSettings, Walkers};

#[derive(Clone, PartialEq)]
pub(crate) struct SheetKey {
    atlas: Same<Atlas>,
    style: MapStyle,
    near: NearKey,
}

/// All that the map shows at one moment.
pub(crate) struct Sheet {
    key: SheetKey,
    pub(crate) scene: Arc<MapScene>,
    pub(super) glow: Glow,
    pub(super) ranking: Option<Arc<Ranking>>,
    /// By their share of the walk, and then as they are numbered.
    pub(super) regions: Vec<usize>,
}

/// The ranking that is listed beside the map.
pub(super) fn near_key(state: &State) -> NearKey {
    NearKey { is_steady: state.time.in_all_views, ..NearKey::of(state) }
}

impl SheetKey {
    pub(crate) fn of(state: &State, atlas: Arc<Atlas>) -> Self {
        Self { atlas: Same(atlas), style: state.map.clone(), near: NearKey { show: 0, ..near_key(state) } }
    }

    /// All but the glow depends on this alone.
    fn ground(&self) -> (&Same<Atlas>, &MapStyle, &[Condition], Option<TimeSettings>) {
        (&self.atlas, &self.style, &self.near.conditions, self.near.walk.time)
    }

    /// A like or a dislike reuses the scene of the `earlier` sheet.
    pub(crate) fn sheet(&self, walkers: &Walkers, earlier: Option<&Sheet>, monitor: &Monitor) -> Result<Sheet> {
        let (Self { atlas: Same(atlas), style, near }, graph) = (self, walkers.graph());
        let filter = Filter::new(graph, &near.conditions)?;
        let ranking = (!near.question.sources.is_empty()).then(|| near.ranking(walkers, monitor)).transpose()?;
        let scene = match earlier.filter(|earlier| earlier.key.ground() == self.ground()) {
            Some(earlier) => earlier.scene.clone(),
            None => {
                let Arrows { matrix, slice } = walkers.arrows(near.walk, monitor)?;
                let caption = slice.map(|slice| slice.1);
                MapScene::new(graph, atlas.clone(), style, matrix, caption, |node| filter.keeps(node)).into()
            }
        };
        let lit = |ranking: &Arc<Ranking>| {
            Glow::new(graph, atlas, &near.question, ranking, keeper(graph, &filter, ranking, near.unlinked))
        };
        let glow = ranking.as_ref().map(lit).unwrap_or_default().with_added(&near.added);
        let mut regions: Vec<usize> = (0..atlas.map.regions().len()).collect();
        let share = |region: usize| glow.share(Zone::Region(region)).unwrap_or(0.0);
        regions.sort_by(|&a, &b| share(b).total_cmp(&share(a)));
        Ok(Sheet { key: self.clone(), scene, glow, ranking, regions })
    }
}

impl Sheet {
    pub(crate) fn atlas(&self) -> &Arc<Atlas> {
        &self.scene.atlas
    }
}
