import { wrap } from 'comlink';

const worker = wrap(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));

Object.assign(window, {
  worker,
  run: (script, ...rest) => worker[script]([...document.querySelector('input').files], ...rest),
});
