//! The file's provinces, which name what they lie in by its id.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{damaged, index_by_id, require};
use crate::{Map, PALETTE_SIZE, Region, Result, map::Province};

#[derive(Serialize, Deserialize)]
pub struct ProvinceRecord<'a> {
    #[serde(flatten)]
    area: Cow<'a, Region>,
    region: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    parent: Option<Cow<'a, str>>,
    reveal: f64,
}

pub fn records(map: &Map) -> Vec<ProvinceRecord<'_>> {
    let id = |area: u32| Cow::from(&map.area(area).id);
    let records = map.provinces.iter().map(|&Province { ref area, parent, tier, reveal }| ProvinceRecord {
        area: Cow::Borrowed(area),
        region: id(map.lineage(parent).last().unwrap_or(parent)),
        parent: (tier > 1).then(|| id(parent)),
        reveal,
    });
    records.collect()
}

pub fn read(records: &[ProvinceRecord], regions: &[Region]) -> Result<Vec<Province>> {
    let areas =
        index_by_id(regions.iter().chain(records.iter().map(|record| &*record.area)).map(|area| &*area.id))?;
    let mut provinces: Vec<Province> = Vec::new();
    for ProvinceRecord { area, region, parent, reveal } in records {
        let check = || {
            require(
                *reveal > 0.0 && usize::from(area.colour) < PALETTE_SIZE,
                "its reveal or its colour is out of range",
            )?;
            let parent = areas.get(&**parent.as_ref().unwrap_or(region)).copied();
            let tier = |parent: u32| match (parent as usize).checked_sub(regions.len()) {
                Some(index) => provinces.get(index)?.tier.checked_add(1),
                None => Some(1),
            };
            parent
                .zip(parent.and_then(tier))
                .ok_or_else(|| damaged("what it lies in does not come before it"))
        };
        let (parent, tier) = check().map_err(|error| error.at(format_args!("province {:?}", area.id)))?;
        provinces.push(Province { area: area.clone().into_owned(), parent, tier, reveal: *reveal });
    }
    Ok(provinces)
}
