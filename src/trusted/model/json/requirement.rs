//! The key `require` of an instance.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{Name, Strict, present};
use crate::trusted::model::{InputError, Instance, Network, Number, Point, Requirement};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a requirement")]
pub(crate) struct RequirementFields<'a> {
    #[serde(default, deserialize_with = "present")]
    coverage: Option<Number>,
    #[serde(default, borrow)]
    demands: Vec<Strict<DemandFields<'a>>>,
    #[serde(default, deserialize_with = "present")]
    may_miss: Option<Number>,
    #[serde(default, deserialize_with = "present")]
    network: Option<Strict<NetworkFields>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "{\"point\", \"coverage\"}")]
struct DemandFields<'a> {
    #[serde(borrow)]
    point: &'a RawValue,
    coverage: Number,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "{\"gateways\", \"links\"}")]
struct NetworkFields {
    gateways: Vec<Name>,
    #[serde(default)]
    links: Vec<[Name; 2]>,
}

fn count<N: TryFrom<i128>>(number: &Number, key: &str) -> Result<N, InputError> {
    let count = number.to_integer().and_then(|whole| whole.try_into().ok());
    count.ok_or_else(|| InputError::at(format!("require.{key}"), format!("{number} is not a count")))
}

impl RequirementFields<'_> {
    pub(crate) fn read(self, instance: &Instance) -> Result<Requirement, InputError> {
        let mut requirement = Requirement::new()
            .with_coverage(count(&self.coverage.unwrap_or(Number::ONE), "coverage")?)
            .with_may_miss(count(&self.may_miss.unwrap_or_default(), "may_miss")?);
        for (k, Strict(demand)) in self.demands.into_iter().enumerate() {
            let text = demand.point.get();
            let point = (serde_json::from_str(text).map(|[x, y]: [Number; 2]| Point::Plane(x, y)))
                .or_else(|_| serde_json::from_str(text).map(|Name(name)| Point::Element(name.to_string())))
                .map_err(|_| {
                    InputError::at(format!("require.demands[{k}].point"), "expected [x, y] or an element")
                })?;
            requirement =
                requirement.with_demand(point, count(&demand.coverage, &format!("demands[{k}].coverage"))?);
        }
        let Some(Strict(network)) = self.network else { return Ok(requirement) };
        let position = |key: &str, k: usize, Name(id): &Name| {
            instance.position(id).ok_or_else(|| {
                InputError::at(format!("require.network.{key}[{k}]"), format!("no sensor has the id {id:?}"))
            })
        };
        let gateways = network.gateways.iter().enumerate().map(|(k, id)| position("gateways", k, id));
        let links = (network.links.iter().enumerate())
            .map(|(k, [a, b])| Ok([position("links", k, a)?, position("links", k, b)?]));
        let (gateways, links) = (gateways.collect::<Result<_, _>>()?, links.collect::<Result<_, _>>()?);
        Ok(requirement.with_network(Network::new(gateways, links)))
    }
}
