import crossfilter from 'crossfilter2';

/** The Overview's tallies of a simple feed. Building the indexes is not part of any change. */
export function crossfilterTallies(records) {
  const alerts = crossfilter(records.filter((a) => a.country && a.user && a.reliability !== null));
  const typeOf = (alert) => alert.type ?? 'other';
  const country = alerts.dimension((alert) => alert.country);
  const type = alerts.dimension(typeOf);
  const user = alerts.dimension((alert) => alert.user);
  // A group ignores its own dimension's filter. The types' panel does too, but the answers do not.
  const types = type.group();
  const scores = alerts
    .dimension((alert) => alert.country)
    .group()
    .reduceSum((alert) => alert.reliability);
  const pairs = alerts.dimension((alert) => `${alert.country} ${typeOf(alert)}`).group();
  const users = user.group();
  const accidents = user.group().reduceSum((alert) => Number(alert.type === 'accident'));
  const hours = alerts.dimension((alert) => parseInt(alert.time)).group();
  const reliability = alerts.dimension((alert) => alert.reliability).group();

  const current = {};
  function change(filter) {
    for (const [name, dimension] of Object.entries({ country, type })) {
      const value = filter[name]?.[0] ?? null;
      if (value !== (current[name] ?? null)) dimension.filter((current[name] = value));
    }
    return {
      users: users.top(100),
      accidents: accidents.top(1),
      scores: scores.all(),
      pairs: pairs.all(),
      types: types.all(),
      hours: hours.all(),
      reliability: reliability.all(),
    };
  }

  const values = (groups) => groups.map(({ value }) => value);
  const named = (groups) =>
    Object.fromEntries(
      groups.filter(({ value }) => value > 0).map(({ key, value }) => [key, value]),
    );
  const describe = (result) => ({
    users: values(result.users),
    accidents: result.accidents[0].value,
    scores: named(result.scores),
    pairs: named(result.pairs),
    types: named(result.types),
    hours: values(result.hours),
    reliability: values(result.reliability),
  });
  return { change, describe };
}
