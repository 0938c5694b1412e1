import { Dexie } from 'dexie';
import { connect } from '../../../src/relations/index.ts';
import { runAndRollBack } from '../long-transaction.ts';
import { MODELS, SCHEMA } from '../models.ts';

const db = new Dexie('test');
db.version(1).stores(SCHEMA);
connect(db, MODELS);

globalThis.run = (rows) => runAndRollBack(db, rows);
