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

// No style sheet is loaded here, and jsdom's cascade would take most of the time of each query.
window.getComputedStyle = (element) => element.style;

configure({
  asyncUtilTimeout: 20_000,
  // The default prints the whole page for each try that fails, which starves what is waited for.
  getElementError: (message) => new Error(message),
});

afterEach(() => {
  cleanup();
  sessionStorage.clear();
});
