import { vi, type Mock } from 'vitest';

const servedOnPorts = vi.hoisted((): Mock[] => []);
const exposed = vi.hoisted((): unknown[] => []);

// A worker's script exposes its API on the global scope, which here all of them would share.
vi.mock('comlink', async (original) => {
  const comlink = await original<typeof import('comlink')>();
  function expose(api, port) {
    if (!port) return exposed.push(api);
    const calls = vi.fn(api);
    servedOnPorts.push(calls);
    comlink.expose(calls, port);
  }
  return { ...comlink, expose };
});

const { expose } = await vi.importActual<typeof import('comlink')>('comlink');
const apiOfScript = new Map<string, unknown>();
for (const script of ['import', 'pack', 'explore']) {
  await import(`../../src/workers/${script}.worker.ts`);
  apiOfScript.set(script, exposed.pop());
}

/** Runs a worker's real script in this thread, behind a real message channel. */
export class FakeWorker extends EventTarget {
  static running = new Set<FakeWorker>();
  /** Scripts that never answer. */
  static stuck = new Set<string>();
  /** The function that each pack worker has served. */
  static packers = servedOnPorts;
  readonly script: string;
  readonly #port: MessagePort;

  constructor(url: URL) {
    super();
    this.script = /(\w+)\.worker/.exec(url.pathname)![1]!;
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    port1.onmessage = ({ data }) => this.dispatchEvent(new MessageEvent('message', { data }));
    if (!FakeWorker.stuck.has(this.script)) expose(apiOfScript.get(this.script), port2);
    FakeWorker.running.add(this);
  }

  /** Without a message, this is how a browser reports a script that it could not load. */
  static raiseError(script: string, message?: string): void {
    const worker = [...FakeWorker.running].find((each) => each.script === script)!;
    worker.dispatchEvent(Object.assign(new Event('error'), { message }));
  }

  postMessage(message: unknown, transfer: Transferable[]): void {
    this.#port.postMessage(message, transfer);
  }

  terminate(): void {
    this.#port.close();
    FakeWorker.running.delete(this);
  }
}
