import { ActionIcon, Button, Menu, Text, Tooltip } from '@mantine/core';
import type { ActionIconProps, ButtonProps, MenuItemProps } from '@mantine/core';
import type { MouseEvent, ReactNode } from 'react';

/** What a person may never do is hidden; what they may not do here or now is disabled, with why. */
export type Verdict =
  { state: 'allowed' } | { state: 'disabled'; reason: string } | { state: 'hidden' };

interface ActionProps {
  verdict: Verdict;
  onClick?: () => void;
  children: ReactNode;
}

const reasonOf = (verdict: Verdict) => (verdict.state === 'disabled' ? verdict.reason : undefined);

/** `aria-disabled`, unlike `disabled`, leaves the control and its reason in the keyboard's reach. */
function guard(reason: string | undefined, onClick: ActionProps['onClick']) {
  if (reason === undefined) return { onClick };
  return {
    'aria-disabled': true,
    'aria-description': reason,
    onClick: (event: MouseEvent) => event.preventDefault(),
  };
}

export function ActionButton({
  verdict,
  onClick,
  ...props
}: ActionProps & ButtonProps & { type?: 'submit'; 'aria-label'?: string }) {
  if (verdict.state === 'hidden') return null;
  const reason = reasonOf(verdict);
  return (
    <Tooltip label={reason} disabled={!reason}>
      <Button {...props} mod={{ disabled: !!reason }} {...guard(reason, onClick)} />
    </Tooltip>
  );
}

export function ActionIconButton({
  verdict,
  onClick,
  label,
  ...props
}: ActionProps & ActionIconProps & { label: string }) {
  if (verdict.state === 'hidden') return null;
  const reason = reasonOf(verdict);
  return (
    <Tooltip label={reason ?? label}>
      <ActionIcon
        variant="subtle"
        color="gray"
        aria-label={label}
        bg={reason && 'transparent'}
        {...props}
        mod={{ disabled: !!reason }}
        {...guard(reason, onClick)}
      />
    </Tooltip>
  );
}

export function ActionMenuItem({
  verdict,
  onClick,
  children,
  ...props
}: ActionProps & MenuItemProps) {
  if (verdict.state === 'hidden') return null;
  const reason = reasonOf(verdict);
  const look = reason && { c: 'dimmed', closeMenuOnClick: false, style: { cursor: 'not-allowed' } };
  return (
    <Menu.Item {...props} {...look} {...guard(reason, onClick)}>
      {children}
      {reason && (
        <Text size="xs" maw={240} aria-hidden>
          {reason}
        </Text>
      )}
    </Menu.Item>
  );
}
