import { User } from '../models/index.ts';
import { audit } from '../audit-log.ts';
import type { Caller } from '../requests/callers.ts';
import { invalid } from '../problems.ts';

/** Gives all of a user's datasets, those in the trash too, to an heir. */
export async function handOverDatasets(caller: Caller, user: User, heirId: string | undefined) {
  const datasets = await user.datasets().withTrashed().get();
  if (datasets.isEmpty()) return;
  const heir = heirId === undefined ? null : await User.find(heirId);
  if (!heir?.isPresent())
    throw invalid('heirId', 'Choose an active user to take over the datasets');

  for (const dataset of datasets) {
    await dataset.owner().associate(heir);
    await audit(caller, 'dataset.handed-over', dataset, {
      before: { owner: user.name },
      after: { owner: heir.name },
    });
  }
}
