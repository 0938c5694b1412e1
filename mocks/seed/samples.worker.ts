import { expose } from 'comlink';
import { importSamples } from './import-samples.ts';

expose(importSamples);
