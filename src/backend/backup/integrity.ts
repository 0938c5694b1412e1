import { PERMISSIONS } from '../../access/index.ts';
import { uniqueKey, type Tables } from '../storage/rows.ts';

/** Says which table refers to something that is not there. The database finds repeated keys. */
export function findBrokenLink(tables: Tables): string | undefined {
  const idsOf = (rows: { id: string }[]) => new Set(rows.map(({ id }) => id));
  const [users, roles, teams] = [idsOf(tables.users), idsOf(tables.roles), idsOf(tables.teams)];
  const [permissions, tags] = [idsOf(tables.permissions), idsOf(tables.tags)];
  const topics = { Dataset: idsOf(tables.datasets), SavedView: idsOf(tables.views) };
  const filled = new Set(
    [...tables.contents, ...tables.reporter_lists].map(({ datasetId }) => datasetId),
  );
  const withParts = idsOf(tables.segment_parts);
  const shapes = new Map(
    tables.area_shapes.map(({ areaSetId, polygons }) => [areaSetId, polygons]),
  );

  const links = {
    users: tables.users.every(
      ({ teamId, email, emailKey }) =>
        (teamId === null || teams.has(teamId)) && emailKey === uniqueKey(email),
    ),
    roles: tables.roles.every(({ name, nameKey }) => nameKey === uniqueKey(name)),
    preferences: tables.preferences.every(({ userId }) => users.has(userId)),
    permissions: PERMISSIONS.every((permission) => permissions.has(permission)),
    assignments: tables.role_user.every(
      ({ userId, roleId }) => users.has(userId) && roles.has(roleId),
    ),
    'roles’ permissions': tables.permission_role.every(({ roleId }) => roles.has(roleId)),
    datasets: tables.datasets.every(({ id, ownerId }) => users.has(ownerId) && filled.has(id)),
    'stored tables': [
      ...tables.contents,
      ...tables.segments,
      ...tables.reporter_lists,
      ...tables.additions,
    ].every(({ datasetId }) => topics.Dataset.has(datasetId)),
    segments:
      tables.segments.length === withParts.size &&
      tables.segments.every(({ id }) => withParts.has(id)),
    'saved views': tables.views.every(({ datasetId }) => topics.Dataset.has(datasetId)),
    'sets of areas': tables.area_sets.every(
      ({ id, datasetId, areas }) =>
        topics.Dataset.has(datasetId) &&
        areas.every((area) => Object.hasOwn(shapes.get(id) ?? {}, area.id)),
    ),
    descriptions: tables.descriptions.every((row) =>
      topics[row.describableType].has(row.describableId),
    ),
    comments: tables.comments.every(
      (row) =>
        topics[row.commentableType].has(row.commentableId) &&
        (row.authorId === null || users.has(row.authorId)),
    ),
    tags: tables.taggables.every(
      (row) => topics[row.taggableType].has(row.taggableId) && tags.has(row.tagId),
    ),
  };
  const broken = Object.entries(links).find(([, whole]) => !whole);
  return broken && `its ${broken[0]} do not fit the rest`;
}
