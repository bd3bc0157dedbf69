//! Areas: a map's regions, and after them its provinces, under one numbering.

use super::{Map, Region};

/// A part of a country, or of a larger province. It comes after the one that it lies in.
#[derive(Clone, Debug, PartialEq)]
pub struct Province {
    /// It has its country's colour.
    pub area: Region,
    /// The area that it lies in.
    pub parent: u32,
    /// 1 directly under a country.
    pub tier: u8,
    /// The scale from which the provinces of its tier take over from those above.
    pub reveal: f64,
}

impl Map {
    pub fn area_count(&self) -> u32 {
        (self.regions.len() + self.provinces.len()) as u32
    }

    pub fn area(&self, area: u32) -> &Region {
        self.province(area).map_or_else(|| &self.regions[area as usize], |province| &province.area)
    }

    pub fn area_mut(&mut self, area: u32) -> &mut Region {
        match (area as usize).checked_sub(self.regions.len()) {
            Some(province) => &mut self.provinces[province].area,
            None => &mut self.regions[area as usize],
        }
    }

    pub fn province(&self, area: u32) -> Option<&Province> {
        self.provinces.get((area as usize).checked_sub(self.regions.len())?)
    }

    /// Each with its number as an area.
    pub fn numbered_provinces(&self) -> impl Iterator<Item = (u32, &Province)> {
        (self.regions.len() as u32..).zip(&self.provinces)
    }

    /// 0 for a region.
    pub fn tier_of(&self, area: u32) -> u8 {
        self.province(area).map_or(0, |province| province.tier)
    }

    /// The area, and those around it up to its region.
    pub fn lineage(&self, area: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(area), |&area| Some(self.province(area)?.parent))
    }

    /// The smallest that the place lies in.
    pub fn area_of(&self, place: u32) -> u32 {
        let place = &self.places[place as usize];
        place.province.unwrap_or(place.region)
    }

    /// The place's area on a tier, or its smallest if it has none so far down.
    pub fn area_on(&self, tier: u8, place: u32) -> u32 {
        self.lineage(self.area_of(place)).find(|&area| self.tier_of(area) <= tier).unwrap_or_default()
    }

    /// For each tier of provinces, the scale from which it takes over.
    pub fn tier_reveals(&self) -> Vec<f64> {
        let mut reveals = Vec::new();
        for province in &self.provinces {
            reveals.extend((reveals.len() < province.tier.into()).then_some(province.reveal));
        }
        reveals
    }

    /// The scale at which the whole map fits the part of a laptop's screen that panels leave to it.
    pub fn overview_scale(&self) -> f64 {
        const SCREEN: [f64; 2] = [1150.0, 700.0];
        (crate::geometry::Point::from(SCREEN) / self.bounds().size()).min_element().min(1.0)
    }
}
