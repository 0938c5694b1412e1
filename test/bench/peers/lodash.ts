import _ from 'lodash';

export function answerWithLodash(records) {
  const alerts = _.filter(records, (a) => a.country && a.user && a.reliability !== null);
  const byCountry = _.groupBy(alerts, 'country');
  const byUser = (some) => _.toPairs(_.countBy(some, 'user'));
  return {
    average: _.meanBy(byCountry.IL, 'reliability'),
    topUsers: _.take(_.orderBy(byUser(alerts), 1, 'desc'), 100),
    accidentReporter: _.maxBy(byUser(_.filter(alerts, (a) => a.type === 'accident')), 1)[0],
    types: _.flatMap(byCountry, (group, country) =>
      _.map(
        _.countBy(group, (a) => a.type ?? 'other'),
        (count, type) => [country, type, count],
      ),
    ),
  };
}
