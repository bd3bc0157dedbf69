use std::path::PathBuf;

use netatlas::{Format, Progress};
use netatlas_cli::Output;
use pyo3::{
    exceptions::{PyKeyError, PyValueError},
    prelude::*,
};

use crate::{
    errors::{as_keywords, exception},
    job, settings,
};

#[pyclass(frozen, module = "netatlas._native")]
pub struct Map(pub netatlas::Map);

/// The node's id, the label, x, y, the level and the country.
type Place<'a> = (&'a str, &'a str, f64, f64, u8, &'a str);

impl Map {
    /// `progress` is Python's function of a stage and the share that is done.
    pub fn made(
        threads: u8,
        progress: &Bound<'_, PyAny>,
        make: impl FnOnce(&mut dyn FnMut(Progress)) -> netatlas::Result<netatlas::Map> + Send + 'static,
    ) -> PyResult<Self> {
        let show = |step: Progress| progress.call1((step.stage.to_string(), step.done)).map(drop);
        job::run(progress.py(), threads, |report| Ok(make(report)?), show).map(Self)
    }
}

#[pymethods]
impl Map {
    #[getter]
    fn name(&self) -> &str {
        self.0.name()
    }

    #[getter]
    fn layout(&self) -> String {
        format!("{:?}", self.0.options().layout).to_lowercase()
    }

    #[getter]
    fn frame(&self) -> (f64, f64, f64, f64) {
        self.0.frame().into()
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        self.0.model().report.worded(as_keywords).notes
    }

    /// Those of the notes that the whole map may rest on.
    #[getter]
    fn guesses(&self) -> Vec<String> {
        let guesses = self.0.model().report.notes.iter().filter(|note| note.is_guess());
        guesses.map(|guess| guess.worded(as_keywords)).collect()
    }

    #[getter]
    fn node_count(&self) -> usize {
        self.0.network().node_count()
    }

    fn places(&self) -> Vec<Place<'_>> {
        let places = self.0.places().iter().zip(0..).map(|(place, index)| {
            let country = self.0.regions().get(place.region as usize).map_or("", |region| &region.label);
            (self.0.original(index), place.label.as_str(), place.x, place.y, place.level, country)
        });
        places.collect()
    }

    /// For each place, the name of its smallest province, or else of its region.
    fn provinces(&self) -> Vec<&str> {
        let map = self.0.model();
        (0..map.places.len() as u32).map(|place| &*map.area(map.area_of(place)).label).collect()
    }

    /// By their names, with a number for each place.
    fn measures(&self) -> Vec<(String, Vec<Option<f64>>)> {
        let names = self.0.options().measure.iter().map(|measure| measure.name());
        let values = |name: &str| {
            (0..self.0.places().len() as u32)
                .map(|place| self.0.attributes(place).get(name)?.as_f64())
                .collect()
        };
        names.map(|name| (name.clone(), values(&name))).collect()
    }

    /// Each pair is an area's name or id, and its new name.
    fn with_names(&self, py: Python<'_>, names: Vec<(String, String)>) -> PyResult<Self> {
        job::finish(py, || self.0.with_names(&names))?.map(Self).map_err(exception)
    }

    /// With these names for all regions and provinces, in the order of the map file.
    fn renamed(&self, py: Python<'_>, names: Vec<String>) -> PyResult<Self> {
        let changed = (0..self.0.model().area_count())
            .zip(&names)
            .filter(|&(area, name)| *name != self.0.model().area(area).label);
        let renamed =
            job::finish(py, || self.0.with_area_labels(changed.map(|(area, name)| (area, name.as_str()))))?;
        renamed.map(Self).map_err(exception)
    }

    /// As JSON.
    fn presentation(&self) -> String {
        serde_json::json!(self.0.presentation()).to_string()
    }

    /// Those of the nodes and those of the edges.
    fn attribute_names(&self) -> Vec<&str> {
        [self.0.network().node_attribute_names(), self.0.network().edge_attribute_names()].concat()
    }

    /// With more attributes, and with these parts of its presentation changed. `null` clears one.
    fn presented(&self, keywords: &str, assignments: &str, progress: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (map, request) = (self.0.clone(), settings::request(keywords)?);
        let assignments = serde_json::from_str(assignments).map_err(exception)?;
        Self::made(0, progress, move |report| {
            request.make(map.with_values(assignments)?.into(), None, report)
        })
    }

    fn alone(&self, progress: &Bound<'_, PyAny>) -> PyResult<Self> {
        let map = self.0.clone();
        Self::made(0, progress, move |report| map.alone(report))
    }

    /// As JSON, which is `null` unless the map is an update.
    fn changes(&self) -> String {
        serde_json::json!(self.0.changes()).to_string()
    }

    /// The ids of the nodes in the set, or else of the matches.
    fn chosen(&self, py: Python<'_>) -> PyResult<Vec<&str>> {
        job::finish(py, || self.0.chosen().into_iter().map(|place| self.0.original(place)).collect())
    }

    /// As JSON.
    fn table(&self, py: Python<'_>, rows: &str) -> PyResult<String> {
        let rows = serde_json::from_value(rows.into()).map_err(exception)?;
        job::finish(py, || self.0.sheet(rows).map(|sheet| serde_json::json!(sheet).to_string()))?
            .map_err(exception)
    }

    #[getter]
    fn modularity(&self) -> f64 {
        self.0.modularity()
    }

    /// The ids of the stops.
    fn route(&self, py: Python<'_>, start: &str, goal: &str, options: &str) -> PyResult<Option<Vec<&str>>> {
        let find = |id: &str| self.0.find(id).ok_or_else(|| PyKeyError::new_err(id.to_owned()));
        let (start, goal, options) = (find(start)?, find(goal)?, settings::parse(options)?);
        let route = job::finish(py, || self.0.route(start, goal, options))?;
        Ok(route.map(|route| route.stops.iter().map(|&stop| self.0.original(stop)).collect()))
    }

    /// It overwrites none of the `inputs`.
    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        picture: &str,
        contents: &str,
        inputs: Vec<PathBuf>,
    ) -> PyResult<()> {
        let (picture, contents) = (settings::parse(picture)?, settings::parse(contents)?);
        let save = || {
            let output = Output::new(path)?;
            output.spare(&inputs)?;
            output.write(&self.0, &picture, &contents).map(drop)
        };
        job::finish(py, save)?.map_err(exception)
    }

    fn export(&self, py: Python<'_>, extension: &str, picture: &str) -> PyResult<Vec<u8>> {
        let format = Format::from_extension(extension)
            .ok_or_else(|| PyValueError::new_err(format!("there is no format {extension:?}")))?;
        let (picture, mut bytes) = (settings::parse(picture)?, Vec::new());
        job::finish(py, || self.0.write(format, &picture, &mut bytes))?.map_err(exception)?;
        Ok(bytes)
    }
}
