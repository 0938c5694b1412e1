import { FIRST, PASSWORD } from '../server/support.ts';
import { TWO_AREAS } from '../studies/support.ts';
import { addDataset, imported, type Client } from './support.ts';
import { additionTo, snapshotOfDay } from './data.ts';

interface Staff {
  admin: Client;
  editor: Client;
}

let serial = 0;
const unique = (word: string) => `${word}${++serial}`;

// Whatever has an owner or an author belongs to the Editor.
const dataset = ({ editor }: Staff) => addDataset(editor);
const view = async (staff: Staff) =>
  staff.editor.createView({ datasetId: (await dataset(staff)).id, name: 'Jams', filter: {} });
const DISTRICTS = { name: 'Districts', areas: TWO_AREAS };
const areaSet = async (staff: Staff) =>
  staff.editor.createAreaSet({ datasetId: (await dataset(staff)).id, ...DISTRICTS });
const topic = async (staff: Staff) => ({ on: 'dataset' as const, id: (await dataset(staff)).id });
const comment = async (staff: Staff) =>
  staff.editor.createComment({ ...(await topic(staff)), text: 'Noted' });
const newUser = () => ({ name: 'Test User', email: `${unique('user')}@example.com` });
const user = ({ admin }: Staff) => admin.createUser(newUser());
const team = ({ admin }: Staff) => admin.createTeam({ name: unique('Team') });
const role = ({ admin }: Staff) => admin.createRole({ name: unique('Role') });
const id = (make) => async (staff: Staff) => ({ id: (await make(staff)).id });
const trashed = (make, trash) => async (staff: Staff) => {
  const input = await id(make)(staff);
  await staff.admin[trash](input);
  return input;
};
const part = async (staff: Staff) => {
  const { id, revision } = await dataset(staff);
  return { id, revision };
};
const edit = (make, changes) => async (staff: Staff) => {
  const { id, version } = await make(staff);
  return { id, version, ...changes() };
};
const rename = (make) => edit(make, () => ({ name: unique('Renamed') }));
const none = () => ({});
const segment = (name) => async (staff: Staff) => {
  const { id, segments } = await staff.editor.getDatasetContents(await dataset(staff));
  return { id, segmentIds: segments[0].id, part: name };
};
const addition = async (staff: Staff) =>
  additionTo(staff.editor, (await dataset(staff)).id, [snapshotOfDay(0)]);
const added = async (staff: Staff) => {
  const { id, additions } = await staff.editor.getDatasetContents(
    await staff.editor.addToDataset(await addition(staff)),
  );
  return { id, additionId: additions[0].id, from: '2026-01-05', to: '2026-01-05' };
};

/**
 * The status that each caller gets from each route, and how to make a valid input for it.
 * The callers: signed out, Administrator, Manager, Editor, Viewer, Auditor, and the Stand-in,
 * who is a Viewer and for now an Editor.
 */
// prettier-ignore
export const ROUTE_TABLE = {
  listAccounts:        [[200, 200, 200, 200, 200, 200, 200], none],
  signIn:              [[201, 201, 201, 201, 201, 201, 201], () => ({ userId: 'demo-viewer' })],
  signOut:             [[204, 204, 204, 204, 204, 204, 204], none],
  setUp:               [[404, 404, 404, 404, 404, 404, 404], () => ({ ...FIRST, code: 'wrong' })],
  createLink:          [[401, 404, 404, 403, 403, 403, 403], id(user)],
  join:                [[404, 404, 404, 404, 404, 404, 404], none],
  changePassword:      [[401, 404, 404, 404, 404, 404, 404], () => ({ currentPassword: PASSWORD, password: PASSWORD })],
  getHealth:           [[200, 200, 200, 200, 200, 200, 200], none],
  awaitChange:         [[401, 404, 404, 404, 404, 404, 404], none],
  getMe:               [[401, 200, 200, 200, 200, 200, 200], none],
  getMyAccess:         [[401, 200, 200, 200, 200, 200, 200], none],
  updatePreferences:   [[401, 200, 200, 200, 200, 200, 200], () => ({ theme: 'dark' })],

  listDatasets:        [[401, 200, 200, 200, 200, 403, 200], none],
  getLibraryPage:      [[401, 200, 200, 200, 200, 403, 200], none],
  listTrashedDatasets: [[401, 200, 200, 403, 403, 403, 403], none],
  getDatasetFacets:    [[401, 200, 200, 200, 200, 403, 200], none],
  getDataset:          [[401, 200, 200, 200, 200, 403, 200], id(dataset)],
  createDataset:       [[401, 201, 201, 201, 403, 403, 201], async () => ({ name: 'New', ...(await imported()) })],
  updateDataset:       [[401, 200, 200, 200, 403, 403, 403], rename(dataset)],
  replaceDatasetData:  [[401, 200, 200, 200, 403, 403, 403], async (staff) => ({ ...(await part(staff)), ...(await imported()) })],
  getColumns:          [[401, 200, 200, 200, 200, 403, 200], part],
  getReporters:        [[401, 200, 200, 200, 403, 403, 200], part],
  getRejected:         [[401, 200, 200, 200, 403, 403, 200], part],
  getDatasetContents:  [[401, 200, 200, 200, 200, 403, 200], id(dataset)],
  getSegmentParts:     [[401, 200, 200, 200, 200, 403, 200], segment('columns')],
  getWithheldParts:    [[401, 200, 200, 200, 403, 403, 200], segment('rejected')],
  getReporterNames:    [[401, 200, 200, 200, 403, 403, 200], id(dataset)],
  listFiles:           [[401, 200, 200, 200, 200, 403, 200], id(dataset)],
  addToDataset:        [[401, 201, 201, 201, 403, 403, 403], addition],
  undoAddition:        [[401, 200, 200, 200, 403, 403, 403], added],
  removeDays:          [[401, 200, 200, 200, 403, 403, 403], added],
  askDataset:          [[401, 404, 404, 404, 404, 403, 404], async (staff) => ({ id: (await dataset(staff)).id, name: 'profile' })],
  getQuestionProgress: [[401, 404, 404, 404, 404, 403, 404], () => ({ ticket: 'any' })],
  trashDataset:        [[401, 204, 403, 403, 403, 403, 403], id(dataset)],
  restoreDataset:      [[401, 200, 403, 403, 403, 403, 403], trashed(dataset, 'trashDataset')],
  purgeDataset:        [[401, 204, 403, 403, 403, 403, 403], trashed(dataset, 'trashDataset')],
  listSamples:         [[401, 200, 200, 200, 200, 403, 200], none],
  getSample:           [[401, 200, 200, 200, 403, 403, 200], async ({ admin }) => (await admin.listSamples())[0]],

  listViews:           [[401, 200, 200, 200, 200, 403, 200], async (staff) => ({ datasetId: (await dataset(staff)).id })],
  createView:          [[401, 201, 201, 201, 403, 403, 403], async (staff) => ({ datasetId: (await dataset(staff)).id, name: 'All', filter: {} })],
  updateView:          [[401, 200, 200, 200, 403, 403, 403], rename(view)],
  deleteView:          [[401, 204, 204, 204, 403, 403, 403], id(view)],

  listAreaSets:        [[401, 200, 200, 200, 200, 403, 200], async (staff) => ({ datasetId: (await dataset(staff)).id })],
  getAreas:            [[401, 200, 200, 200, 200, 403, 200], id(areaSet)],
  createAreaSet:       [[401, 201, 201, 201, 403, 403, 403], async (staff) => ({ datasetId: (await dataset(staff)).id, ...DISTRICTS })],
  updateAreaSet:       [[401, 200, 200, 200, 403, 403, 403], rename(areaSet)],
  deleteAreaSet:       [[401, 204, 204, 204, 403, 403, 403], id(areaSet)],

  listComments:        [[401, 200, 200, 200, 200, 403, 200], topic],
  createComment:       [[401, 201, 201, 201, 403, 403, 201], async (staff) => ({ ...(await topic(staff)), text: 'Hello' })],
  updateComment:       [[401, 403, 403, 200, 403, 403, 403], edit(comment, () => ({ text: 'Edited' }))],
  deleteComment:       [[401, 403, 403, 204, 403, 403, 403], id(comment)],

  listUsers:           [[401, 200, 200, 403, 403, 200, 403], none],
  getUser:             [[401, 200, 200, 403, 403, 200, 403], () => ({ id: 'demo-viewer' })],
  getUserAccess:       [[401, 200, 200, 403, 403, 200, 403], () => ({ id: 'demo-viewer' })],
  createUser:          [[401, 201, 201, 403, 403, 403, 403], newUser],
  updateUser:          [[401, 200, 200, 403, 403, 403, 403], rename(user)],
  trashUser:           [[401, 204, 204, 403, 403, 403, 403], id(user)],
  restoreUser:         [[401, 200, 200, 403, 403, 403, 403], trashed(user, 'trashUser')],
  purgeUser:           [[401, 204, 204, 403, 403, 403, 403], trashed(user, 'trashUser')],

  listTeams:           [[401, 200, 200, 403, 403, 200, 403], none],
  createTeam:          [[401, 201, 201, 403, 403, 403, 403], () => ({ name: unique('Team') })],
  renameTeam:          [[401, 200, 200, 403, 403, 403, 403], rename(team)],
  deleteTeam:          [[401, 204, 204, 403, 403, 403, 403], id(team)],

  listRoles:           [[401, 200, 200, 403, 403, 200, 403], none],
  createRole:          [[401, 201, 403, 403, 403, 403, 403], () => ({ name: unique('Role') })],
  updateRole:          [[401, 200, 403, 403, 403, 403, 403], rename(role)],
  saveRoleMatrix:      [[401, 200, 403, 403, 403, 403, 403], async (staff) => ({ roles: [{ ...(await role(staff)), permissions: ['audit.view'] }] })],
  trashRole:           [[401, 204, 403, 403, 403, 403, 403], id(role)],
  restoreRole:         [[401, 200, 403, 403, 403, 403, 403], trashed(role, 'trashRole')],
  purgeRole:           [[401, 204, 403, 403, 403, 403, 403], trashed(role, 'trashRole')],

  listAuditEntries:    [[401, 200, 403, 403, 403, 200, 403], none],
  listAuditActors:     [[401, 200, 403, 403, 403, 200, 403], none],

  backUp:              [[401, 200, 403, 403, 403, 403, 403], none],
  restoreBackup:       [[401, 204, 403, 403, 403, 403, 403], async ({ admin }) => ({ file: await admin.backUp() })],
  resetWorkspace:      [[401, 204, 403, 403, 403, 403, 403], none],
};

/** The rows that are different on a team server. */
// prettier-ignore
export const ON_A_SERVER = {
  signIn:              [[201, 201, 201, 201, 201, 201, 201], () => FIRST],
  setUp:               [[403, 403, 403, 403, 403, 403, 403]],
  createLink:          [[401, 201, 201, 403, 403, 403, 403]],
  join:                [[201, 201, 201, 201, 201, 201, 201], async (staff) => ({ ...(await staff.admin.createLink(await user(staff))), password: PASSWORD })],
  changePassword:      [[401, 204, 204, 204, 204, 204, 204]],
  askDataset:          [[401, 200, 200, 200, 200, 403, 200]],
  getQuestionProgress: [[401, 200, 200, 200, 200, 403, 200]],
  awaitChange:         [[401, 200, 200, 200, 200, 200, 200]],
  getSample:           [[401, 404, 404, 404, 403, 403, 404], () => ({ fileName: 'any.json' })],
  resetWorkspace:      [[401, 404, 403, 403, 403, 403, 403]],
};
