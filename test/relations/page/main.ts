import { Dexie } from 'dexie';
import { connect } from '../../../src/relations/index.ts';
import { runAndRollBack } from '../long-transaction.ts';
import { MODELS, SCHEMA } from '../models.ts';

const db = new Dexie('test');
db.version(1).stores(SCHEMA);
const store = connect(db, MODELS);

globalThis.run = (rows) =>
  runAndRollBack(store, rows, (work) => db.transaction('rw', db.tables, work));
