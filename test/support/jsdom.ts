import '@testing-library/jest-dom/vitest';
import 'fake-indexeddb/auto';
import { Blob, File } from 'node:buffer';
import { cleanup, configure } from '@testing-library/react';
import { afterEach } from 'vitest';

// jsdom's own Blobs can pass through neither structuredClone nor Response.
Object.assign(globalThis, { Blob, File });

// What Mantine and the router ask of a browser, and jsdom lacks.
const ignore = () => {};
window.matchMedia = (media) => ({
  media,
  matches: false,
  addEventListener: ignore,
  removeEventListener: ignore,
  addListener: ignore,
  removeListener: ignore,
});
window.ResizeObserver = class {
  observe = ignore;
  unobserve = ignore;
  disconnect = ignore;
};
window.scrollTo = ignore;
Element.prototype.scrollIntoView = ignore;

// No style sheet is loaded here, so working out what is hidden would only cost time.
configure({ asyncUtilTimeout: 15_000, defaultHidden: true });

afterEach(() => {
  cleanup();
  sessionStorage.clear();
});
