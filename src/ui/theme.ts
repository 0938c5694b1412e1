import { createTheme, type CSSVariablesResolver } from '@mantine/core';
import type { FocusEvent } from 'react';

/**
 * Mantine focuses the element marked `data-autofocus` on a timer, which a busy page may run after
 * the person has chosen another field. The mark follows the focus, so that it is not taken back.
 */
function keepFocus({ currentTarget, target }: FocusEvent<HTMLElement>): void {
  if (!currentTarget.contains(target)) return;
  currentTarget.querySelector('[data-autofocus]')?.removeAttribute('data-autofocus');
  target.setAttribute('data-autofocus', '');
}

export const theme = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  primaryColor: 'brand',
  primaryShade: { light: 7, dark: 6 },
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  // prettier-ignore
  colors: {
    brand: ['#f0f1fe', '#e0e3fc', '#c5cafa', '#a9b1f6', '#929bf1', '#757fe8', '#5a62dc', '#4a50c8', '#3d42a6', '#333783'],
    dark: ['#e3e6ed', '#bfc5d2', '#a0a8b8', '#6b7386', '#3b4252', '#2c3240', '#222733', '#191d26', '#12151c', '#0c0e13'],
  },
  headings: {
    fontWeight: '620',
    sizes: {
      h1: { fontSize: '1.4rem', lineHeight: '1.3' },
      h2: { fontSize: '0.95rem', lineHeight: '1.4' },
      h3: { fontSize: '0.875rem', lineHeight: '1.4' },
    },
  },
  // Plain objects, not `Button.extend`, so that a component is loaded only where it is used.
  components: {
    Badge: { defaultProps: { variant: 'light', tt: 'none', fw: 560, radius: 'sm' } },
    Button: { defaultProps: { fw: 560 } },
    Drawer: { defaultProps: { position: 'right', closeButtonProps: { 'aria-label': 'Close' } } },
    Menu: { defaultProps: { shadow: 'md', withInitialFocusPlaceholder: false } },
    Modal: {
      defaultProps: {
        centered: true,
        closeButtonProps: { 'aria-label': 'Close' },
        onFocus: keepFocus,
      },
    },
    PopoverDropdown: { defaultProps: { onFocus: keepFocus } },
    Notification: { defaultProps: { closeButtonProps: { 'aria-label': 'Dismiss' } } },
    Popover: { defaultProps: { shadow: 'md', hideDetached: false } },
    Table: { defaultProps: { fz: 'sm', tabularNums: true } },
    Tooltip: {
      defaultProps: {
        multiline: true,
        maw: 280,
        events: { hover: true, focus: true, touch: true },
      },
    },
  },
});

/** Mantine's own shades of these fall short of WCAG's contrast for small text on white. */
const READABLE_ON_LIGHT = {
  red: '#b42323',
  green: '#1b6b30',
  teal: '#066649',
  yellow: '#7d5200',
  orange: '#9c3d00',
  blue: '#155a9c',
  gray: '#4b5363',
};

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-text': '#1b2030',
    '--mantine-color-dimmed': '#5b6475',
    '--mantine-color-placeholder': '#6b7385',
    '--mantine-color-error': READABLE_ON_LIGHT.red,
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-default-border': '#dde1e9',
    '--canvas': '#f5f6f9',
    '--accent': 'var(--mantine-color-brand-6)',
    '--congestion': '#c8401f',
    ...Object.fromEntries(
      Object.entries(READABLE_ON_LIGHT).flatMap(([name, shade]) => [
        [`--mantine-color-${name}-light-color`, shade],
        [`--mantine-color-${name}-text`, shade],
      ]),
    ),
  },
  dark: {
    '--mantine-color-error': 'var(--mantine-color-red-4)',
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-placeholder': '#929aab',
    '--mantine-color-default-border': 'var(--mantine-color-dark-5)',
    '--mantine-color-brand-light-color': 'var(--mantine-color-brand-2)',
    '--canvas': 'var(--mantine-color-dark-8)',
    '--accent': 'var(--mantine-color-brand-4)',
    '--congestion': '#ff8a5c',
  },
});
