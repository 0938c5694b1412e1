import { agg, desc, from, op } from 'arquero';

// Expressions are given as text, which a minifier leaves alone.
export function answerWithArquero(records) {
  const alerts = from(records, ['country', 'reliability', 'user', 'type'])
    .filter('d.country != null && d.user != null && d.reliability != null')
    .impute({ type: "'other'" });
  const busiest = (table, count) =>
    table.groupby('user').count().orderby(desc('count')).slice(0, count).objects();
  return {
    average: agg(alerts.filter("d.country === 'IL'"), op.mean('reliability')),
    topUsers: busiest(alerts, 100).map(({ user, count }) => [user, count]),
    accidentReporter: busiest(alerts.filter("d.type === 'accident'"), 1)[0].user,
    types: alerts
      .groupby('country', 'type')
      .count()
      .objects()
      .map(({ country, type, count }) => [country, type, count]),
  };
}
